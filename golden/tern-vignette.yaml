format_version: 1
source:
  id: tern-vignette
  title: tern's vignette on the unconditional exact confidence interval for a difference in proportions
  note: >-
    Model-labelled. Our copy has no title. The values of SAS and of Santner and Snell (1980) are
    second-hand, as the vignette quotes them.
cases:
  - id: tern-example-1
    method: independent.difference.santner_snell
    place: Example 1, tern's output
    inputs: {x1: 40, n1: 78, x2: 5, n2: 17, level: 0.95}
    expected: {estimate: "0.2187029", lower: "-0.04659335", upper: "0.46760887"}
  - id: tern-example-1-sas
    method: independent.difference.santner_snell
    place: Example 1, expected from SAS
    inputs: {x1: 40, n1: 78, x2: 5, n2: 17, level: 0.95}
    expected: {estimate: "0.2187", lower: "-0.0466", upper: "0.4676"}
  - id: tern-example-2
    method: independent.difference.santner_snell
    place: Example 2, tern's output
    inputs: {x1: 27, n1: 57, x2: 3, n2: 3, level: 0.95}
    expected:
      estimate: "-0.5263158"
      lower:
        printed: "-0.9056315"
        corrected: "-0.9057007"
        reason: >-
          The supremum lies on the edge of the nuisance range, which tern's local search does not
          reach. SAS prints -0.9057.
      upper:
        printed: "0.1196765"
        tolerance: "1e-6"
        reason: tern seeks its roots to within 1e-6
  - id: tern-example-2-sas
    method: independent.difference.santner_snell
    place: Example 2, expected from SAS
    inputs: {x1: 27, n1: 57, x2: 3, n2: 3, level: 0.95}
    expected: {estimate: "-0.5263", lower: "-0.9057", upper: "0.1197"}
  - id: tern-example-3
    method: independent.difference.santner_snell
    place: Example 3, tern's output
    inputs: {x1: 27, n1: 57, x2: 3, n2: 3, level: 0.99}
    expected:
      estimate: "-0.5263158"
      lower:
        printed: "-0.9585202"
        corrected: "-0.9585998"
        reason: >-
          The supremum lies on the edge of the nuisance range, which tern's local search does not
          reach. SAS prints -0.9586.
      upper: "0.2677000"
  - id: tern-example-3-sas
    method: independent.difference.santner_snell
    place: Example 3, expected from SAS
    inputs: {x1: 27, n1: 57, x2: 3, n2: 3, level: 0.99}
    expected: {estimate: "-0.5263", lower: "-0.9586", upper: "0.2677"}
  - id: tern-example-4
    method: independent.difference.santner_snell
    place: Example 4, tern's output
    inputs: {x1: 0, n1: 2, x2: 2, n2: 2, level: 0.90}
    decimals: 7
    expected: {estimate: "-1", lower: "-1.00000000", upper: "0.05425839"}
  - id: tern-example-4-santner-snell
    method: independent.difference.santner_snell
    place: Example 4, expected from Santner and Snell (1980), section 4
    inputs: {x1: 0, n1: 2, x2: 2, n2: 2, level: 0.90}
    decimals: 4
    expected: {estimate: "-1", lower: "-1", upper: "0.0543"}
