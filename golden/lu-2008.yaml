format_version: 1
source:
  id: lu-2008
  title: Lu (2008)
  found_in: petelaud/ratesci-sas tests/v_scoreci.sas
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: lu-2008-stratified-difference-miettinen-nurminen-25of50-6of50
    method: stratified.difference.miettinen_nurminen
    place: as quoted
    inputs: {x1: [3, 4, 18], n1: [5, 10, 35], x2: [1, 3, 2], n2: [15, 10, 25], level: 0.95}
    expected: {lower: "0.1963", upper: "0.5381"}
