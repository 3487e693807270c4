format_version: 1
source:
  id: ratesci-tests
  title: Tests of the R package ratesci
  found_in: petelaud/ratesci tests/testthat/test3.R
  note: >-
    Model-labelled.
cases:
  - id: ratesci-tests-paired-ratio-nam-blackwelder-score-43-0-1-0-level-90
    method: paired.ratio.nam_blackwelder_score
    place: expected value of a test
    inputs: {a: 43, b: 0, c: 1, d: 0, level: 0.90}
    expected: {upper: "1.039"}
  - id: ratesci-tests-paired-ratio-nam-blackwelder-score-446-5-16-690-level-90
    method: paired.ratio.nam_blackwelder_score
    place: expected value of a test
    inputs: {a: 446, b: 5, c: 16, d: 690, level: 0.90}
    expected: {upper: "0.992"}
