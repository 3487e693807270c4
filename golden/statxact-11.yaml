format_version: 1
source:
  id: statxact-11
  title: Output of StatXact 11
  found_in: cran/exact2x2 inst/slowTests/test_StatXact.R
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: statxact-11-independent-difference-chan-zhang-13of13-0of7
    method: independent.difference.chan_zhang
    place: quoted output
    decimals: 4
    inputs: {x1: 13, n1: 13, x2: 0, n2: 7, level: 0.95}
    expected: {lower: "0.5904", upper: "1.000"}
  - id: statxact-11-independent-difference-chan-zhang-6of13-2of7
    method: independent.difference.chan_zhang
    place: quoted output
    inputs: {x1: 6, n1: 13, x2: 2, n2: 7, level: 0.95}
    expected: {lower: "-0.3108", upper: "0.5787"}
