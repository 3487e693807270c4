format_version: 1
source:
  id: newcombe-1998-single
  title: "Newcombe (1998), Stat Med 17:857"
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: newcombe-1998-single-single-clopper-pearson-1of29
    method: single.proportion.clopper_pearson
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {x: 1, n: 29, level: 0.95}
    expected: {lower: "0.0009", upper: "0.1776"}
  - id: newcombe-1998-single-single-clopper-pearson-15of148
    method: single.proportion.clopper_pearson
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {x: 15, n: 148, level: 0.95}
    expected: {lower: "0.0578", upper: "0.1617"}
  - id: newcombe-1998-single-single-mid-p-1of29
    method: single.proportion.mid_p
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {x: 1, n: 29, level: 0.95}
    expected: {lower: "0.0017", upper: "0.1585"}
  - id: newcombe-1998-single-single-mid-p-15of148
    method: single.proportion.mid_p
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {x: 15, n: 148, level: 0.95}
    expected: {lower: "0.0601", upper: "0.1581"}
  - id: newcombe-1998-single-single-wilson-0of20
    method: single.proportion.wilson
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    decimals: 4
    inputs: {x: 0, n: 20, level: 0.95}
    expected: {lower: "0", upper: "0.1611"}
  - id: newcombe-1998-single-single-wilson-1of29
    method: single.proportion.wilson
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {x: 1, n: 29, level: 0.95}
    expected: {lower: "0.0061", upper: "0.1718"}
  - id: newcombe-1998-single-single-wilson-81of263
    method: single.proportion.wilson
    place: as quoted
    found_in: m-Py/propint tests/testthat/test_Single_Proportion_CI.R
    inputs: {x: 81, n: 263, level: 0.95}
    expected: {lower: "0.2553", upper: "0.3662"}
  - id: newcombe-1998-single-single-wilson-cc-0of20
    method: single.proportion.wilson_cc
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {x: 0, n: 20, level: 0.95}
    expected: {upper: "0.2005"}
  - id: newcombe-1998-single-single-wilson-cc-1of29
    method: single.proportion.wilson_cc
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {x: 1, n: 29, level: 0.95}
    expected: {lower: "0.0018", upper: "0.1963"}
