format_version: 1
source:
  id: ncss-520
  title: NCSS, Chapter 520, Two Correlated Proportions (McNemar Test)
  note: Model-labelled.
cases:
  - id: ncss-counts-and-proportions
    method: paired.summary.proportions
    place: Example 1, Counts and Proportions
    inputs: {a: 30, b: 6, c: 5, d: 9}
    expected:
      p1: "0.7200"
      p2:
        printed: "0.2800"
        corrected: "0.7000"
        reason: &wrong-margin >-
          The source divides 14, the total of the second row, by 50. The second variable has 35
          events, and the example's later tables print 0.7000.
  - id: ncss-proportions-analysis
    method: paired.summary.proportions
    place: Example 1, Proportions Analysis
    inputs: {a: 30, b: 6, c: 5, d: 9}
    expected:
      p1: "0.7200"
      p2: {printed: "0.2800", corrected: "0.7000", reason: *wrong-margin}
      matching: "0.7800"
      not_matching: "0.2200"
      absolute_difference: "0.0200"
      number_needed_to_treat: "50.0000"
      relative_risk_reduction: "0.0286"
      relative_risk: "1.0286"
      odds_ratio: "1.2000"
  - id: ncss-rates-beside-intervals
    method: paired.summary.proportions
    place: Example 1, Confidence Intervals and Two-Sided Tests of the Difference
    inputs: {a: 30, b: 6, c: 5, d: 9}
    expected: {p1: "0.7200", p2: "0.7000"}
  - id: ncss-nam-rmle-score
    method: paired.difference.tango
    place: Example 1, Confidence Intervals of the Difference, Nam RMLE Score
    inputs: {a: 30, b: 6, c: 5, d: 9, level: 0.95}
    expected: {estimate: "0.0200", lower: "-0.1197", upper: "0.1606"}
  - id: ncss-nam-rmle-score-width
    method: paired.planning.width
    place: Example 1, Confidence Intervals of the Difference, Nam RMLE Score
    inputs: {n: 50, p11: 30/50, p10: 6/50, p01: 5/50, interval: tango, level: 0.95}
    expected: {width: "0.2802"}
  - id: ncss-wilson-score
    method: paired.difference.newcombe
    place: Example 1, Confidence Intervals of the Difference, Wilson Score
    inputs: {a: 30, b: 6, c: 5, d: 9, level: 0.95}
    expected: {estimate: "0.0200", lower: "-0.1145", upper: "0.1537"}
  - id: ncss-wilson-score-width
    method: paired.planning.width
    place: Example 1, Confidence Intervals of the Difference, Wilson Score
    inputs: {n: 50, p11: 30/50, p10: 6/50, p01: 5/50, interval: newcombe, level: 0.95}
    expected: {width: "0.2683"}
  - id: ncss-mcnemar
    method: paired.test.mcnemar
    place: Example 1, Two-Sided Tests of the Difference
    inputs: {a: 30, b: 6, c: 5, d: 9}
    expected: {statistic: "0.091", p_value: "0.7630"}
