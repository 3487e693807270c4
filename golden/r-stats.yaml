format_version: 1
source:
  id: r-stats
  title: Output of R's mcnemar.test
  found_in: PSIAIMS/CAMIS _freeze/R/mcnemar/execute-results/html.json
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: r-stats-paired-test-mcnemar-212-144-256-707
    method: paired.test.mcnemar
    place: rendered output
    inputs: {a: 212, b: 144, c: 256, d: 707}
    expected: {statistic: "31.36", p_value: "2.144e-08"}
  - id: r-stats-paired-test-mcnemar-cc-212-144-256-707
    method: paired.test.mcnemar_cc
    place: rendered output
    inputs: {a: 212, b: 144, c: 256, d: 707}
    expected: {statistic: "30.802", p_value: "2.857e-08"}
