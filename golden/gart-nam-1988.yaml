format_version: 1
source:
  id: gart-nam-1988
  title: Gart and Nam (1988)
  found_in: petelaud/ratesci-sas tests/v_scoreci.sas
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: gart-nam-1988-independent-ratio-koopman-8of15-4of15
    method: independent.ratio.koopman
    place: as quoted
    inputs: {x1: 8, n1: 15, x2: 4, n2: 15, level: 0.95}
    expected: {lower: "0.815", upper: "5.34"}
