format_version: 1
source:
  id: delrocco-2022
  title: DelRocco et al (2022)
  found_in: petelaud/ratesci tests/testthat/test3.R
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: delrocco-2022-paired-ratio-mover-wilson-1-1-7-12
    method: paired.ratio.mover_wilson
    place: as quoted
    inputs: {a: 1, b: 1, c: 7, d: 12, level: 0.95}
    expected: {lower: "0.0686", upper: "0.8695"}
  - id: delrocco-2022-paired-ratio-nam-blackwelder-score-1-1-7-12
    method: paired.ratio.nam_blackwelder_score
    place: as quoted
    inputs: {a: 1, b: 1, c: 7, d: 12, level: 0.95}
    expected: {lower: "0.0653", upper: "0.9069"}
