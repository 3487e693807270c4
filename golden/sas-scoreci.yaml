format_version: 1
source:
  id: sas-scoreci
  title: Output of Laud's SAS macro SCORECI
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: sas-scoreci-independent-difference-miettinen-nurminen-0of1-167of167-level-90
    method: independent.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval2.csv
    decimals: 9
    inputs: {x1: 0, n1: 1, x2: 167, n2: 167, level: 0.90}
    expected: {lower: "-1", upper: "-0.268691215"}
  - id: sas-scoreci-independent-difference-miettinen-nurminen-0of17-33of33
    method: independent.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval2.csv
    decimals: 9
    inputs: {x1: 0, n1: 17, x2: 33, n2: 33, level: 0.95}
    expected: {lower: "-1", upper: "-0.812625099"}
  - id: sas-scoreci-independent-difference-miettinen-nurminen-0of5-19of19
    method: independent.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval2.csv
    decimals: 9
    inputs: {x1: 0, n1: 5, x2: 19, n2: 19, level: 0.95}
    expected: {lower: "-1", upper: "-0.555032667"}
  - id: sas-scoreci-independent-difference-miettinen-nurminen-0of96-115of115-level-99
    method: independent.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval2.csv
    decimals: 9
    inputs: {x1: 0, n1: 96, x2: 115, n2: 115, level: 0.99}
    expected: {lower: "-1", upper: "-0.935066532"}
  - id: sas-scoreci-independent-difference-miettinen-nurminen-1of1-0of5-level-99
    method: independent.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval2.csv
    decimals: 9
    inputs: {x1: 1, n1: 1, x2: 0, n2: 5, level: 0.99}
    expected: {lower: "-0.140516642", upper: "1"}
  - id: sas-scoreci-independent-difference-miettinen-nurminen-11of11-19of19-level-99
    method: independent.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval2.csv
    inputs: {x1: 11, n1: 11, x2: 19, n2: 19, level: 0.99}
    expected: {lower: "-0.384225634", upper: "0.2653792697"}
  - id: sas-scoreci-independent-difference-miettinen-nurminen-38of38-0of14
    method: independent.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval2.csv
    decimals: 10
    inputs: {x1: 38, n1: 38, x2: 0, n2: 14, level: 0.95}
    expected: {lower: "0.7813903388", upper: "1"}
  - id: sas-scoreci-independent-difference-miettinen-nurminen-39of39-0of228
    method: independent.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval2.csv
    decimals: 10
    inputs: {x1: 39, n1: 39, x2: 0, n2: 228, level: 0.95}
    expected: {lower: "0.9100263824", upper: "1"}
  - id: sas-scoreci-independent-difference-miettinen-nurminen-54of54-9of9-level-99
    method: independent.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval2.csv
    inputs: {x1: 54, n1: 54, x2: 9, n2: 9, level: 0.99}
    expected: {lower: "-0.110992739"}
  - id: sas-scoreci-independent-difference-miettinen-nurminen-7of7-0of5
    method: independent.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval2.csv
    decimals: 9
    inputs: {x1: 7, n1: 7, x2: 0, n2: 5, level: 0.95}
    expected: {lower: "0.482334066", upper: "1"}
  - id: sas-scoreci-stratified-difference-miettinen-nurminen-6of26-10of21
    method: stratified.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval3.csv
    inputs: {x1: [0, 0, 4, 2], n1: [1, 8, 8, 9], x2: [0, 5, 2, 3], n2: [5, 6, 3, 7], level: 0.95}
    expected: {lower: "-0.61742493", upper: "-0.100961688"}
  - id: sas-scoreci-stratified-difference-miettinen-nurminen-10of18-19of21-level-99
    method: stratified.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval3.csv
    inputs: {x1: [0, 1, 0, 9], n1: [1, 3, 5, 9], x2: [10, 4, 5, 0], n2: [10, 5, 5, 1], level: 0.99}
    expected: {lower: "-0.843144775", upper: "-0.05986341"}
  - id: sas-scoreci-stratified-difference-miettinen-nurminen-15of19-15of33-level-90
    method: stratified.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval3.csv
    inputs: {x1: [0, 4, 4, 7], n1: [2, 5, 4, 8], x2: [5, 0, 8, 2], n2: [10, 8, 10, 5], level: 0.90}
    expected: {lower: "0.1250490357", upper: "0.5382876592"}
  - id: sas-scoreci-stratified-difference-miettinen-nurminen-5of15-8of21-level-90
    method: stratified.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval3.csv
    inputs: {x1: [0, 3, 2, 0], n1: [4, 5, 4, 2], x2: [2, 0, 3, 3], n2: [6, 2, 6, 7], level: 0.90}
    expected: {lower: "-0.322590073"}
  - id: sas-scoreci-stratified-difference-miettinen-nurminen-25of27-17of24-level-90
    method: stratified.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval3.csv
    inputs: {x1: [4, 6, 5, 10], n1: [6, 6, 5, 10], x2: [4, 3, 4, 6], n2: [6, 3, 6, 9], level: 0.90}
    expected: {lower: "0.0214701024"}
  - id: sas-scoreci-stratified-difference-miettinen-nurminen-9of16-16of22-level-99
    method: stratified.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval3.csv
    inputs: {x1: [4, 1, 3, 1], n1: [8, 3, 4, 1], x2: [3, 4, 9, 0], n2: [4, 5, 9, 4], level: 0.99}
    expected: {lower: "-0.55386689", upper: "0.2279216448"}
  - id: sas-scoreci-stratified-difference-miettinen-nurminen-11of18-16of31-level-99
    method: stratified.difference.miettinen_nurminen
    place: validation output
    found_in: petelaud/ratesci-sas tests/sasval3.csv
    inputs: {x1: [5, 3, 2, 1], n1: [5, 4, 8, 1], x2: [0, 9, 7, 0], n2: [6, 10, 7, 8], level: 0.99}
    expected: {lower: "-0.328015336", upper: "0.3963527142"}
