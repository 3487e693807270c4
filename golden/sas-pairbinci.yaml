format_version: 1
source:
  id: sas-pairbinci
  title: Output of Laud's SAS macro PAIRBINCI
  found_in: PSIAIMS/CAMIS SAS/ci_for_paired_prop.qmd
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: sas-pairbinci-paired-difference-tango-20-15-6-5
    method: paired.difference.tango
    place: quoted output
    inputs: {a: 20, b: 15, c: 6, d: 5, level: 0.95}
    expected: {lower: "0.000419", upper: "0.377185"}
  - id: sas-pairbinci-paired-ratio-nam-blackwelder-score-20-15-6-5
    method: paired.ratio.nam_blackwelder_score
    place: quoted output
    inputs: {a: 20, b: 15, c: 6, d: 5, level: 0.95}
    expected: {lower: "1.000639", upper: "1.85982"}
