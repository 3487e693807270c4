format_version: 1
source:
  id: agresti-min-2005
  title: Agresti and Min (2005)
  found_in: petelaud/ratesci tests/testthat/test3.R
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: agresti-min-2005-paired-difference-tango-53-16-8-9
    method: paired.difference.tango
    place: as quoted
    inputs: {a: 53, b: 16, c: 8, d: 9, level: 0.95}
    expected: {lower: "-0.020", upper: "0.207"}
