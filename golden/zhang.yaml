format_version: 1
source:
  id: zhang
  title: Kaijun Zhang and Sheng Zhang, A SAS Macro Application on Confidence Intervals for Binominal Proportion
  note: >-
    Model-labelled. Table 1 clips some Wald limits and not others, so each Wald case says which.
cases:
  - id: zhang-table-1-left-movement-visit-2-wald
    method: single.proportion.wald
    place: Table 1, left movement, visit 2, Wald
    inputs: {x: 39, n: 40, level: 0.95, clip: true}
    expected: {estimate: "0.975", lower: "0.92662", upper: "1.00000"}
  - id: zhang-table-1-left-movement-visit-2-wilson
    method: single.proportion.wilson
    place: Table 1, left movement, visit 2, Wilson Score
    inputs: {x: 39, n: 40, level: 0.95}
    expected: {estimate: "0.975", lower: "0.87119", upper: "0.99557"}
  - id: zhang-table-1-left-movement-visit-2-clopper-pearson
    method: single.proportion.clopper_pearson
    place: Table 1, left movement, visit 2, Exact
    inputs: {x: 39, n: 40, level: 0.95}
    expected: {estimate: "0.975", lower: "0.86841", upper: "0.99937"}
  - id: zhang-table-1-left-detachment-visit-2-wald
    method: single.proportion.wald
    place: Table 1, left detachment, visit 2, Wald
    inputs: {x: 1, n: 40, level: 0.95, clip: false}
    expected: {estimate: "0.025", lower: "-0.02338", upper: "0.07338"}
  - id: zhang-table-1-left-detachment-visit-2-wilson
    method: single.proportion.wilson
    place: Table 1, left detachment, visit 2, Wilson Score
    inputs: {x: 1, n: 40, level: 0.95}
    expected: {estimate: "0.025", lower: "0.00443", upper: "0.12881"}
  - id: zhang-table-1-left-detachment-visit-2-clopper-pearson
    method: single.proportion.clopper_pearson
    place: Table 1, left detachment, visit 2, Exact
    inputs: {x: 1, n: 40, level: 0.95}
    expected: {estimate: "0.025", lower: "0.00063", upper: "0.13159"}
  - id: zhang-table-1-left-movement-visit-3-wald
    method: single.proportion.wald
    place: Table 1, left movement, visit 3, Wald
    inputs: {x: 38, n: 40, level: 0.95, clip: true}
    expected: {estimate: "0.950", lower: "0.88246", upper: "1.00000"}
  - id: zhang-table-1-left-movement-visit-3-wilson
    method: single.proportion.wilson
    place: Table 1, left movement, visit 3, Wilson Score
    inputs: {x: 38, n: 40, level: 0.95}
    expected: {estimate: "0.950", lower: "0.83496", upper: "0.98618"}
  - id: zhang-table-1-left-movement-visit-3-clopper-pearson
    method: single.proportion.clopper_pearson
    place: Table 1, left movement, visit 3, Exact
    inputs: {x: 38, n: 40, level: 0.95}
    expected: {estimate: "0.950", lower: "0.83080", upper: "0.99389"}
  - id: zhang-table-1-left-detachment-visit-3-wald
    method: single.proportion.wald
    place: Table 1, left detachment, visit 3, Wald
    inputs: {x: 2, n: 40, level: 0.95, clip: false}
    expected: {estimate: "0.050", lower: "-0.01754", upper: "0.11754"}
  - id: zhang-table-1-left-detachment-visit-3-wilson
    method: single.proportion.wilson
    place: Table 1, left detachment, visit 3, Wilson Score
    inputs: {x: 2, n: 40, level: 0.95}
    expected: {estimate: "0.050", lower: "0.01382", upper: "0.16504"}
  - id: zhang-table-1-left-detachment-visit-3-clopper-pearson
    method: single.proportion.clopper_pearson
    place: Table 1, left detachment, visit 3, Exact
    inputs: {x: 2, n: 40, level: 0.95}
    expected: {estimate: "0.050", lower: "0.00611", upper: "0.16920"}
  - id: zhang-table-1-left-movement-visit-4-wald
    method: single.proportion.wald
    place: Table 1, left movement, visit 4, Wald
    inputs: {x: 37, n: 40, level: 0.95, clip: true}
    expected: {estimate: "0.925", lower: "0.84338", upper: "1.00000"}
  - id: zhang-table-1-left-movement-visit-4-wilson
    method: single.proportion.wilson
    place: Table 1, left movement, visit 4, Wilson Score
    inputs: {x: 37, n: 40, level: 0.95}
    expected: {estimate: "0.925", lower: "0.80136", upper: "0.97416"}
  - id: zhang-table-1-left-movement-visit-4-clopper-pearson
    method: single.proportion.clopper_pearson
    place: Table 1, left movement, visit 4, Exact
    inputs: {x: 37, n: 40, level: 0.95}
    expected: {estimate: "0.925", lower: "0.79614", upper: "0.98426"}
  - id: zhang-table-1-left-detachment-visit-4-wald
    method: single.proportion.wald
    place: Table 1, left detachment, visit 4, Wald
    inputs: {x: 3, n: 40, level: 0.95, clip: false}
    expected: {estimate: "0.075", lower: "-0.00662", upper: "0.15662"}
  - id: zhang-table-1-left-detachment-visit-4-wilson
    method: single.proportion.wilson
    place: Table 1, left detachment, visit 4, Wilson Score
    inputs: {x: 3, n: 40, level: 0.95}
    expected: {estimate: "0.075", lower: "0.02584", upper: "0.19864"}
  - id: zhang-table-1-left-detachment-visit-4-clopper-pearson
    method: single.proportion.clopper_pearson
    place: Table 1, left detachment, visit 4, Exact
    inputs: {x: 3, n: 40, level: 0.95}
    expected: {estimate: "0.075", lower: "0.01574", upper: "0.20386"}
  - id: zhang-table-1-right-movement-visit-2-wald
    method: single.proportion.wald
    place: Table 1, right movement, visit 2, Wald
    inputs: {x: 39, n: 40, level: 0.95, clip: true}
    expected: {estimate: "0.975", lower: "0.92662", upper: "1.00000"}
  - id: zhang-table-1-right-movement-visit-2-wilson
    method: single.proportion.wilson
    place: Table 1, right movement, visit 2, Wilson Score
    inputs: {x: 39, n: 40, level: 0.95}
    expected: {estimate: "0.975", lower: "0.87119", upper: "0.99557"}
  - id: zhang-table-1-right-movement-visit-2-clopper-pearson
    method: single.proportion.clopper_pearson
    place: Table 1, right movement, visit 2, Exact
    inputs: {x: 39, n: 40, level: 0.95}
    expected: {estimate: "0.975", lower: "0.86841", upper: "0.99937"}
  - id: zhang-table-1-right-detachment-visit-2-wald
    method: single.proportion.wald
    place: Table 1, right detachment, visit 2, Wald
    inputs: {x: 1, n: 40, level: 0.95, clip: false}
    expected: {estimate: "0.025", lower: "-0.02338", upper: "0.07338"}
  - id: zhang-table-1-right-detachment-visit-2-wilson
    method: single.proportion.wilson
    place: Table 1, right detachment, visit 2, Wilson Score
    inputs: {x: 1, n: 40, level: 0.95}
    expected: {estimate: "0.025", lower: "0.00443", upper: "0.12881"}
  - id: zhang-table-1-right-detachment-visit-2-clopper-pearson
    method: single.proportion.clopper_pearson
    place: Table 1, right detachment, visit 2, Exact
    inputs: {x: 1, n: 40, level: 0.95}
    expected: {estimate: "0.025", lower: "0.00063", upper: "0.13159"}
  - id: zhang-table-1-right-movement-visit-3-wald
    method: single.proportion.wald
    place: Table 1, right movement, visit 3, Wald
    inputs: {x: 38, n: 40, level: 0.95, clip: false}
    expected: {estimate: "0.950", lower: "0.88246", upper: "1.01754"}
  - id: zhang-table-1-right-movement-visit-3-wilson
    method: single.proportion.wilson
    place: Table 1, right movement, visit 3, Wilson Score
    inputs: {x: 38, n: 40, level: 0.95}
    expected: {estimate: "0.950", lower: "0.83496", upper: "0.98618"}
  - id: zhang-table-1-right-movement-visit-3-clopper-pearson
    method: single.proportion.clopper_pearson
    place: Table 1, right movement, visit 3, Exact
    inputs: {x: 38, n: 40, level: 0.95}
    expected: {estimate: "0.950", lower: "0.83080", upper: "0.99389"}
  - id: zhang-table-1-right-detachment-visit-3-wald
    method: single.proportion.wald
    place: Table 1, right detachment, visit 3, Wald
    inputs: {x: 2, n: 40, level: 0.95, clip: false}
    expected: {estimate: "0.050", lower: "-0.01754", upper: "0.11754"}
  - id: zhang-table-1-right-detachment-visit-3-wilson
    method: single.proportion.wilson
    place: Table 1, right detachment, visit 3, Wilson Score
    inputs: {x: 2, n: 40, level: 0.95}
    expected: {estimate: "0.050", lower: "0.01382", upper: "0.16504"}
  - id: zhang-table-1-right-detachment-visit-3-clopper-pearson
    method: single.proportion.clopper_pearson
    place: Table 1, right detachment, visit 3, Exact
    inputs: {x: 2, n: 40, level: 0.95}
    expected: {estimate: "0.050", lower: "0.00611", upper: "0.16920"}
  - id: zhang-table-1-right-movement-visit-4-wald
    method: single.proportion.wald
    place: Table 1, right movement, visit 4, Wald
    inputs: {x: 37, n: 40, level: 0.95, clip: false}
    expected: {estimate: "0.925", lower: "0.84338", upper: "1.00662"}
  - id: zhang-table-1-right-movement-visit-4-wilson
    method: single.proportion.wilson
    place: Table 1, right movement, visit 4, Wilson Score
    inputs: {x: 37, n: 40, level: 0.95}
    expected: {estimate: "0.925", lower: "0.80136", upper: "0.97416"}
  - id: zhang-table-1-right-movement-visit-4-clopper-pearson
    method: single.proportion.clopper_pearson
    place: Table 1, right movement, visit 4, Exact
    inputs: {x: 37, n: 40, level: 0.95}
    expected: {estimate: "0.925", lower: "0.79614", upper: "0.98426"}
  - id: zhang-table-1-right-detachment-visit-4-wald
    method: single.proportion.wald
    place: Table 1, right detachment, visit 4, Wald
    inputs: {x: 3, n: 40, level: 0.95, clip: false}
    expected: {estimate: "0.075", lower: "-0.00662", upper: "0.15662"}
  - id: zhang-table-1-right-detachment-visit-4-wilson
    method: single.proportion.wilson
    place: Table 1, right detachment, visit 4, Wilson Score
    inputs: {x: 3, n: 40, level: 0.95}
    expected: {estimate: "0.075", lower: "0.02584", upper: "0.19864"}
  - id: zhang-table-1-right-detachment-visit-4-clopper-pearson
    method: single.proportion.clopper_pearson
    place: Table 1, right detachment, visit 4, Exact
    inputs: {x: 3, n: 40, level: 0.95}
    expected: {estimate: "0.075", lower: "0.01574", upper: "0.20386"}
  - id: zhang-table-2-visit-2
    method: single.proportion.clopper_pearson
    place: Table 2, visit 2 (SAS PROC FREQ)
    inputs: {x: 39, n: 40, level: 0.95}
    expected: {lower: "0.8684", upper: "0.9994"}
  - id: zhang-table-2-visit-3
    method: single.proportion.clopper_pearson
    place: Table 2, visit 3 (SAS PROC FREQ)
    inputs: {x: 38, n: 40, level: 0.95}
    expected: {lower: "0.8308", upper: "0.9939"}
  - id: zhang-table-2-visit-4
    method: single.proportion.clopper_pearson
    place: Table 2, visit 4 (SAS PROC FREQ)
    inputs: {x: 37, n: 40, level: 0.95}
    expected: {lower: "0.7961", upper: "0.9843"}
