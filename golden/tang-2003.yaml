format_version: 1
source:
  id: tang-2003
  title: Tang et al (2003)
  found_in: petelaud/ratesci tests/testthat/test3.R
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: tang-2003-paired-ratio-nam-blackwelder-score-43-0-1-0-level-90
    method: paired.ratio.nam_blackwelder_score
    place: Table II, as quoted
    inputs: {a: 43, b: 0, c: 1, d: 0, level: 0.90}
    expected: {lower: "0.904"}
  - id: tang-2003-paired-ratio-nam-blackwelder-score-446-5-16-690-level-90
    method: paired.ratio.nam_blackwelder_score
    place: Table II, as quoted
    inputs: {a: 446, b: 5, c: 16, d: 690, level: 0.90}
    expected: {lower: "0.958"}
