format_version: 1
source:
  id: corr-p
  title: >-
    SAS Macros CORR_P and TANGO: Interval Estimation for the Difference Between Correlated
    Proportions in Dependent Samples
  note: >-
    Model-labelled. Our copy lacks the 39 records. The counts are those of the macro's comment
    with b and c exchanged, as the printed difference of +0.20513 requires.
cases:
  - id: corr-p-original-wald
    method: paired.difference.wald
    place: Output 1, Original Wald
    inputs: {a: 18, b: 12, c: 4, d: 5, level: 0.95}
    expected: {estimate: "0.20513", lower: "0.01469", upper: "0.39556"}
  - id: corr-p-revised-wald
    method: paired.difference.bonett_price
    place: Output 1, Revised Wald
    inputs: {a: 18, b: 12, c: 4, d: 5, level: 0.95}
    expected: {estimate: "0.20513", lower: "0.00130", upper: "0.38894"}
  - id: corr-p-tango
    method: paired.difference.tango
    place: Output 1, Tango
    inputs: {a: 18, b: 12, c: 4, d: 5, level: 0.95}
    expected: {estimate: "0.20513", lower: "0.00443", upper: "0.39263"}
