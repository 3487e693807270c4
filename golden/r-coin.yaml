format_version: 1
source:
  id: r-coin
  title: Output of mh_test in the R package coin
  found_in: PSIAIMS/CAMIS _freeze/R/mcnemar/execute-results/html.json
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: r-coin-paired-test-mcnemar-exact-212-144-256-707
    method: paired.test.mcnemar_exact
    place: rendered output
    inputs: {a: 212, b: 144, c: 256, d: 707}
    expected: {p_value: "2.331e-08"}
