format_version: 1
source:
  id: chang-2024
  title: Chang et al (2024)
  found_in: petelaud/ratesci tests/testthat/test3.R
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: chang-2024-paired-difference-newcombe-7-25-2-68
    method: paired.difference.newcombe
    place: as quoted
    inputs: {a: 7, b: 25, c: 2, d: 68, level: 0.95}
    expected: {lower: "0.133", upper: "0.318"}
