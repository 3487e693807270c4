format_version: 1
source:
  id: lecoutre-2016
  title: Lecoutre (2016)
  found_in: petelaud/ratesci tests/testthat/test3.R
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: lecoutre-2016-single-blaker-2of123
    method: single.proportion.blaker
    place: as quoted
    inputs: {x: 2, n: 123, level: 0.95}
    expected: {lower: "0.0029", upper: "0.0575"}
