format_version: 1
source:
  id: pass-102
  title: PASS Sample Size Software, Chapter 102, Confidence Intervals for the Difference Between Two Correlated Proportions
  note: >-
    Model-labelled. PASS's Pt and Ps are p1 and p2 here. Its reports drop trailing zeros.
cases:
  - id: pass-example-1-pt-0.5-rho-0.51
    method: paired.planning.sample_size
    place: Example 1, Numeric Results
    decimals: 5
    inputs: {width: 0.1, p1: 0.5, p2: 0.41, rho: 0.51, interval: newcombe, level: 0.95}
    expected:
      width: "0.09998"
      n: "371"
      estimate: "0.09"
      lower_width: "0.05044"
      upper_width: "0.04954"
  - id: pass-example-1-pt-0.5-rho-0.62
    method: paired.planning.sample_size
    place: Example 1, Numeric Results
    decimals: 5
    inputs: {width: 0.1, p1: 0.5, p2: 0.41, rho: 0.62, interval: newcombe, level: 0.95}
    expected:
      width: "0.09999"
      n: "289"
      estimate: "0.09"
      lower_width: "0.05050"
      upper_width: "0.04949"
  - id: pass-example-1-pt-0.6-rho-0.51
    method: paired.planning.sample_size
    place: Example 1, Numeric Results
    decimals: 5
    inputs: {width: 0.1, p1: 0.6, p2: 0.41, rho: 0.51, interval: newcombe, level: 0.95}
    expected:
      width: "0.09991"
      n: "364"
      estimate: "0.19"
      lower_width: "0.05094"
      upper_width: "0.04897"
  - id: pass-example-1-pt-0.6-rho-0.62
    method: paired.planning.sample_size
    place: Example 1, Numeric Results
    decimals: 5
    inputs: {width: 0.1, p1: 0.6, p2: 0.41, rho: 0.62, interval: newcombe, level: 0.95}
    expected:
      width: "0.09984"
      n: "284"
      estimate: "0.19"
      lower_width: "0.05104"
      upper_width: "0.04881"
  - id: pass-example-1-pt-0.7-rho-0.51
    method: paired.planning.sample_size
    place: Example 1, Numeric Results
    decimals: 5
    inputs: {width: 0.1, p1: 0.7, p2: 0.41, rho: 0.51, interval: newcombe, level: 0.95}
    expected:
      width: "0.09990"
      n: "343"
      estimate: "0.29"
      lower_width: "0.05149"
      upper_width: "0.04842"
  - id: pass-example-1-undefined-table
    method: paired.planning.sample_size
    place: Example 1, Numeric Results, last row
    inputs: {width: 0.1, p1: 0.7, p2: 0.41, rho: 0.62, interval: newcombe, level: 0.95}
    expected:
      width: "undefined"
      n: "undefined"
      lower_width:
        printed: "0.05149"
        corrected: "undefined"
        reason: >-
          The table is undefined, as the warning below it says: P01 would be -0.0167. Our copy
          repeats the number of the row above, which may be a fault of its extraction.
      upper_width:
        printed: "0.04842"
        corrected: "undefined"
        reason: >-
          The table is undefined, as the warning below it says: P01 would be -0.0167. Our copy
          repeats the number of the row above, which may be a fault of its extraction.
  - id: pass-dropout-pt-0.5-rho-0.51
    method: paired.planning.sample_size
    place: Example 1, Dropout-Inflated Sample Size
    inputs:
      width: 0.1
      p1: 0.5
      p2: 0.41
      rho: 0.51
      interval: newcombe
      level: 0.95
      dropout: 0.2
    expected: {n: "371", n_enrolled: "464", dropouts: "93"}
  - id: pass-dropout-pt-0.5-rho-0.62
    method: paired.planning.sample_size
    place: Example 1, Dropout-Inflated Sample Size
    inputs:
      width: 0.1
      p1: 0.5
      p2: 0.41
      rho: 0.62
      interval: newcombe
      level: 0.95
      dropout: 0.2
    expected: {n: "289", n_enrolled: "362", dropouts: "73"}
  - id: pass-dropout-pt-0.6-rho-0.51
    method: paired.planning.sample_size
    place: Example 1, Dropout-Inflated Sample Size
    inputs:
      width: 0.1
      p1: 0.6
      p2: 0.41
      rho: 0.51
      interval: newcombe
      level: 0.95
      dropout: 0.2
    expected: {n: "364", n_enrolled: "455", dropouts: "91"}
  - id: pass-dropout-pt-0.6-rho-0.62
    method: paired.planning.sample_size
    place: Example 1, Dropout-Inflated Sample Size
    inputs:
      width: 0.1
      p1: 0.6
      p2: 0.41
      rho: 0.62
      interval: newcombe
      level: 0.95
      dropout: 0.2
    expected: {n: "284", n_enrolled: "355", dropouts: "71"}
  - id: pass-dropout-pt-0.7-rho-0.51
    method: paired.planning.sample_size
    place: Example 1, Dropout-Inflated Sample Size
    inputs:
      width: 0.1
      p1: 0.7
      p2: 0.41
      rho: 0.51
      interval: newcombe
      level: 0.95
      dropout: 0.2
    expected: {n: "343", n_enrolled: "429", dropouts: "86"}
  - id: pass-dropout-undefined-table
    method: paired.planning.sample_size
    place: Example 1, Dropout-Inflated Sample Size, last row
    inputs:
      width: 0.1
      p1: 0.7
      p2: 0.41
      rho: 0.62
      interval: newcombe
      level: 0.95
      dropout: 0.2
    expected: {n: "undefined", n_enrolled: "undefined", dropouts: "undefined"}
  - id: pass-example-2-newcombe
    method: paired.planning.width
    place: Example 2, Output
    decimals: 5
    inputs: {n: 50, p11: 0.4, p10: 0.24, p01: 0.04, interval: newcombe, level: 0.95}
    expected: {width: "0.27305", estimate: "0.2", lower_width: "0.14384", upper_width: "0.12921"}
  - id: pass-example-2-quoted-interval
    method: paired.planning.width
    place: Example 2, as quoted from Newcombe (1998)
    inputs: {n: 50, p11: 0.4, p10: 0.24, p01: 0.04, interval: newcombe, level: 0.95}
    expected: {lower: "0.0562", upper: "0.3292", width: "0.273"}
  - id: pass-example-3-wald
    method: paired.planning.width
    place: Example 3, Output
    decimals: 5
    inputs: {n: 50, p10: 0.24, p01: 0.04, interval: wald, level: 0.95}
    expected: {width: "0.27158", estimate: "0.2", standard_error: "0.06928"}
  - id: pass-example-3-quoted-interval
    method: paired.planning.width
    place: Example 3, as quoted from Newcombe (1998)
    inputs: {n: 50, p10: 0.24, p01: 0.04, interval: wald, level: 0.95}
    expected: {lower: "0.0642", upper: "0.3358", width: "0.2716"}
  - id: pass-example-4-wald-cc
    method: paired.planning.width
    place: Example 4, Output
    decimals: 5
    inputs: {n: 50, p10: 0.24, p01: 0.04, interval: wald_cc, level: 0.95}
    expected: {width: "0.31158", estimate: "0.2", standard_error: "0.06928"}
  - id: pass-example-4-quoted-interval
    method: paired.planning.width
    place: Example 4, as quoted from Newcombe (1998)
    inputs: {n: 50, p10: 0.24, p01: 0.04, interval: wald_cc, level: 0.95}
    expected: {lower: "0.0442", upper: "0.3558", width: "0.3116"}
  - id: pass-example-4-quoted-interval-from-counts
    method: paired.difference.wald_cc
    place: Example 4, as quoted from Newcombe (1998)
    inputs: {a: 18, b: 12, c: 2, d: 18, level: 0.95}
    expected: {lower: "0.0442", upper: "0.3558"}
  - id: pass-example-5-agresti-min
    method: paired.planning.width
    place: Example 5, Output
    decimals: 5
    inputs: {n: 86, p10: 0.093023, p01: 0.186047, interval: agresti_min, level: 0.95}
    expected: {width: "0.21946", estimate: "-0.09302", standard_error: "0.05599"}
  - id: pass-example-5-quoted-interval
    method: paired.planning.width
    place: Example 5, as quoted from Agresti and Min (2005)
    inputs: {n: 86, p10: 8/86, p01: 16/86, interval: agresti_min, level: 0.95}
    expected:
      lower:
        printed: "-0.019"
        corrected: "-0.201"
        reason: >-
          The quoted interval is for the opposite contrast. P10 and P01 as given yield its mirror
          image, and PASS prints a negative difference.
      upper:
        printed: "0.201"
        corrected: "0.019"
        reason: >-
          The quoted interval is for the opposite contrast. P10 and P01 as given yield its mirror
          image, and PASS prints a negative difference.
      width: "0.22"
  - id: pass-example-6-bonett-price
    method: paired.planning.width
    place: Example 6, Output
    decimals: 5
    inputs: {n: 200, p10: 0.25, p01: 0.11, interval: bonett_price, level: 0.95}
    expected: {width: "0.1625", estimate: "0.14", standard_error: "0.04145"}
  - id: pass-example-6-quoted-interval
    method: paired.planning.width
    place: Example 6, as quoted from Bonett and Price (2012)
    inputs: {n: 200, p10: 0.25, p01: 0.11, interval: bonett_price, level: 0.95}
    expected:
      lower: "0.057"
      upper: "0.220"
      width:
        printed: "0.163"
        corrected: "0.16250"
        reason: >-
          The text subtracts two rounded limits. PASS's own output is 0.1625 at five decimals, and
          the width itself is just under that.
