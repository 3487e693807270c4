format_version: 1
source:
  id: newcombe-1998-paired
  title: "Newcombe (1998), Stat Med 17:2635"
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: newcombe-1998-paired-paired-difference-newcombe-0-30-0-0
    method: paired.difference.newcombe
    place: Table III, as quoted
    found_in: m-Py/propint tests/testthat/test_Two_Dependent_Props_CI.R
    decimals: 4
    inputs: {a: 0, b: 30, c: 0, d: 0, level: 0.95}
    expected: {lower: "0.8395", upper: "1.0"}
  - id: newcombe-1998-paired-paired-difference-newcombe-18-12-2-18
    method: paired.difference.newcombe
    place: Table III, as quoted
    found_in: m-Py/propint tests/testthat/test_Two_Dependent_Props_CI.R
    inputs: {a: 18, b: 12, c: 2, d: 18, level: 0.95}
    expected: {lower: "0.0562", upper: "0.3290"}
  - id: newcombe-1998-paired-paired-difference-newcombe-20-12-2-16
    method: paired.difference.newcombe
    place: Table III, as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {a: 20, b: 12, c: 2, d: 16, level: 0.95}
    expected: {lower: "0.0562", upper: "0.3292"}
  - id: newcombe-1998-paired-paired-difference-newcombe-36-12-2-0
    method: paired.difference.newcombe
    place: Table III, as quoted
    found_in: m-Py/propint tests/testthat/test_Two_Dependent_Props_CI.R
    inputs: {a: 36, b: 12, c: 2, d: 0, level: 0.95}
    expected: {lower: "0.0569", upper: "0.3404"}
  - id: newcombe-1998-paired-paired-difference-newcombe-53-0-0-1
    method: paired.difference.newcombe
    place: Table III, as quoted
    found_in: m-Py/propint tests/testthat/test_Two_Dependent_Props_CI.R
    inputs: {a: 53, b: 0, c: 0, d: 1, level: 0.95}
    expected: {lower: "-0.0729", upper: "0.0729"}
