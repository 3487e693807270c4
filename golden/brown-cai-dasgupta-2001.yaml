format_version: 1
source:
  id: brown-cai-dasgupta-2001
  title: Brown Cai and DasGupta (2001)
  found_in: petelaud/ratesci tests/testthat/test3.R
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: brown-cai-dasgupta-2001-single-jeffreys-0of20
    method: single.proportion.jeffreys
    place: as quoted
    decimals: 3
    inputs: {x: 0, n: 20, level: 0.95}
    expected: {lower: "0.00", upper: "0.117"}
