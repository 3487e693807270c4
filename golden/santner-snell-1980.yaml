format_version: 1
source:
  id: santner-snell-1980
  title: Santner and Snell (1980), JASA
  found_in: insightsengineering/tern tests/testthat/test-prop_diff.R
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: santner-snell-1980-independent-difference-santner-snell-0of2-2of2-level-90
    method: independent.difference.santner_snell
    place: as quoted
    decimals: 4
    inputs: {x1: 0, n1: 2, x2: 2, n2: 2, level: 0.90}
    expected: {lower: "-1", upper: "0.0543"}
