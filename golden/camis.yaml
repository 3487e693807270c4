format_version: 1
source:
  id: camis
  title: Worked examples of the CAMIS project
  found_in: PSIAIMS/CAMIS SAS/ci_for_paired_prop.qmd
  note: >-
    Model-labelled.
cases:
  - id: camis-paired-difference-agresti-min-20-15-6-5
    method: paired.difference.agresti_min
    place: worked example
    inputs: {a: 20, b: 15, c: 6, d: 5, level: 0.95}
    expected: {lower: "0.00347", upper: "0.37153"}
  - id: camis-paired-difference-bonett-price-20-15-6-5
    method: paired.difference.bonett_price
    place: worked example
    inputs: {a: 20, b: 15, c: 6, d: 5, level: 0.95}
    expected: {lower: "-0.001006", upper: "0.376006"}
  - id: camis-paired-difference-newcombe-20-15-6-5
    method: paired.difference.newcombe
    place: worked example
    inputs: {a: 20, b: 15, c: 6, d: 5, level: 0.95}
    expected: {lower: "0.002602", upper: "0.369943"}
