format_version: 1
source:
  id: fagerland-2014
  title: Fagerland et al (2014), Stat Med
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: fagerland-2014-paired-difference-bonett-price-1-1-7-12
    method: paired.difference.bonett_price
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {a: 1, b: 1, c: 7, d: 12, level: 0.95}
    expected: {lower: "-0.508", upper: "-0.013"}
  - id: fagerland-2014-paired-difference-newcombe-1-1-7-12
    method: paired.difference.newcombe
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {a: 1, b: 1, c: 7, d: 12, level: 0.95}
    expected: {lower: "-0.507", upper: "-0.026"}
  - id: fagerland-2014-paired-difference-tango-1-1-7-12
    method: paired.difference.tango
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {a: 1, b: 1, c: 7, d: 12, level: 0.95}
    expected: {lower: "-0.517", upper: "-0.026"}
  - id: fagerland-2014-paired-difference-wald-1-1-7-12
    method: paired.difference.wald
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {a: 1, b: 1, c: 7, d: 12, level: 0.95}
    expected: {lower: "-0.520", upper: "-0.052"}
  - id: fagerland-2014-paired-odds-ratio-exact-1-1-7-12
    method: paired.odds_ratio.exact
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {a: 1, b: 1, c: 7, d: 12, level: 0.95}
    expected: {lower: "0.003", upper: "1.112"}
  - id: fagerland-2014-paired-odds-ratio-mid-p-1-1-7-12
    method: paired.odds_ratio.mid_p
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {a: 1, b: 1, c: 7, d: 12, level: 0.95}
    expected: {lower: "0.006", upper: "0.924"}
  - id: fagerland-2014-paired-odds-ratio-wilson-1-1-7-12
    method: paired.odds_ratio.wilson
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {a: 1, b: 1, c: 7, d: 12, level: 0.95}
    expected: {lower: "0.023", upper: "0.890"}
  - id: fagerland-2014-paired-ratio-bonett-price-1-1-7-12
    method: paired.ratio.bonett_price
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {a: 1, b: 1, c: 7, d: 12, level: 0.95}
    expected: {lower: "0.068", upper: "0.923"}
  - id: fagerland-2014-paired-ratio-log-wald-1-1-7-12
    method: paired.ratio.log_wald
    place: as quoted
    found_in: petelaud/ratesci tests/testthat/test3.R
    inputs: {a: 1, b: 1, c: 7, d: 12, level: 0.95}
    expected: {lower: "0.063", upper: "1.000"}
  - id: fagerland-2014-paired-ratio-nam-blackwelder-score-1-1-7-12
    method: paired.ratio.nam_blackwelder_score
    place: as quoted
    found_in: petelaud/ratesci-sas tests/v_pairbinci.sas
    inputs: {a: 1, b: 1, c: 7, d: 12, level: 0.95}
    expected: {lower: "0.065", upper: "0.907"}
