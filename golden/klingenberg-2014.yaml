format_version: 1
source:
  id: klingenberg-2014
  title: Klingenberg (2014)
  found_in: petelaud/ratesci-sas tests/v_scoreci.sas
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: klingenberg-2014-stratified-difference-miettinen-nurminen-39of72-44of84
    method: stratified.difference.miettinen_nurminen
    place: as quoted
    inputs:
      x1: [3, 3, 2, 2, 2, 1, 2, 1, 2, 0, 3, 2, 1, 2, 2, 4, 1, 3, 1, 0, 2]
      n1: [4, 4, 2, 2, 2, 3, 2, 5, 2, 2, 3, 2, 4, 3, 4, 12, 2, 3, 4, 3, 4]
      x2: [1, 8, 2, 2, 0, 2, 2, 4, 2, 2, 3, 0, 1, 2, 4, 3, 2, 1, 2, 0, 1]
      n2: [3, 11, 3, 2, 3, 3, 3, 4, 3, 3, 3, 2, 5, 4, 6, 9, 3, 4, 3, 2, 5]
      level: 0.95
    expected:
      lower:
        printed: "-0.010"
        corrected: "-0.100"
        reason: >-
          Two digits seem to be transposed; the upper limit is reproduced. The corrected value is
          recomputed, not published.
      upper: "0.206"
