format_version: 1
source:
  id: gart-nam-1990
  title: Gart and Nam (1990)
  found_in: petelaud/ratesci tests/testthat/test3.R
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: gart-nam-1990-independent-difference-mee-7of25-2of25
    method: independent.difference.mee
    place: as quoted
    inputs: {x1: 7, n1: 25, x2: 2, n2: 25, level: 0.95}
    expected: {lower: "-0.014", upper: "0.412"}
