format_version: 1
source:
  id: tang-2010
  title: Tang et al (2010)
  found_in: petelaud/ratesci tests/testthat/test3.R
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: tang-2010-paired-difference-newcombe-8-3-1-2
    method: paired.difference.newcombe
    place: as quoted
    inputs: {a: 8, b: 3, c: 1, d: 2, level: 0.95}
    expected: {lower: "-0.1574", upper: "0.4136"}
  - id: tang-2010-paired-difference-tango-8-3-1-2
    method: paired.difference.tango
    place: as quoted
    inputs: {a: 8, b: 3, c: 1, d: 2, level: 0.95}
    expected: {lower: "-0.1670", upper: "0.4327"}
