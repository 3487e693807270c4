format_version: 1
source:
  id: melikov-mosier-2025
  title: Melikov and Mosier (2025), PharmaSUG SA-198
  found_in: insightsengineering/tern tests/testthat/test-prop_diff.R
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: melikov-mosier-2025-stratified-difference-miettinen-nurminen-6of50-25of50
    method: stratified.difference.miettinen_nurminen
    place: as quoted
    inputs: {x1: [1, 3, 2], n1: [15, 10, 25], x2: [3, 4, 18], n2: [5, 10, 35], level: 0.95}
    expected:
      estimate: "-0.37857"
      lower: "-0.5381"
      upper:
        printed: "-0.1962"
        corrected: "-0.1963"
        reason: >-
          The last digit is off by one. Lu (2008) prints 0.1963 for the same strata with the
          groups exchanged.
