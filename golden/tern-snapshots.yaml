format_version: 1
source:
  id: tern-snapshots
  title: Test snapshots of the R package tern
  found_in: insightsengineering/tern tests/testthat/_snaps/prop_diff.md
  note: >-
    Model-labelled.
cases:
  - id: tern-snapshots-independent-difference-hauck-anderson-3of4-1of2-level-90
    method: independent.difference.hauck_anderson
    place: test snapshot, said to match SAS
    inputs: {x1: 3, n1: 4, x2: 1, n2: 2, level: 0.90}
    expected: {lower: "-0.9195011", upper: "1.0000000"}
  - id: tern-snapshots-independent-difference-newcombe-1of2-1of2-level-60
    method: independent.difference.newcombe
    place: test snapshot, said to match SAS
    inputs: {x1: 1, n1: 2, x2: 1, n2: 2, level: 0.60}
    expected: {lower: "-0.361619", upper: "0.361619"}
  - id: tern-snapshots-independent-difference-newcombe-3of4-1of2-level-90
    method: independent.difference.newcombe
    place: test snapshot, said to match SAS
    inputs: {x1: 3, n1: 4, x2: 1, n2: 2, level: 0.90}
    expected: {lower: "-0.2966681", upper: "0.6750199"}
  - id: tern-snapshots-independent-difference-wald-1of2-1of2-level-60
    method: independent.difference.wald
    place: test snapshot
    inputs: {x1: 1, n1: 2, x2: 1, n2: 2, level: 0.60}
    expected: {lower: "-0.4208106", upper: "0.4208106"}
  - id: tern-snapshots-independent-difference-wald-cc-1of2-1of2-level-60
    method: independent.difference.wald_cc
    place: test snapshot
    inputs: {x1: 1, n1: 2, x2: 1, n2: 2, level: 0.60}
    expected: {lower: "-0.9208106", upper: "0.9208106"}
  - id: tern-snapshots-independent-difference-wald-cc-4of4-2of2-level-90
    method: independent.difference.wald_cc
    place: test snapshot
    inputs: {x1: 4, n1: 4, x2: 2, n2: 2, level: 0.90}
    expected: {lower: "-0.375", upper: "0.375"}
  - id: tern-snapshots-stratified-difference-cmh-17of42-32of58-level-90
    method: stratified.difference.cmh
    place: test snapshot
    inputs:
      x1: [3, 2, 1, 8, 2, 1]
      n1: [8, 9, 4, 9, 6, 6]
      x2: [1, 8, 3, 4, 9, 7]
      n2: [4, 11, 8, 11, 13, 11]
      level: 0.90
    expected: {estimate: "-0.1376866", lower: "-0.285363076", upper: "0.009989872"}
  - id: tern-snapshots-stratified-difference-cmh-sato-17of42-32of58-level-90
    method: stratified.difference.cmh_sato
    place: test snapshot
    inputs:
      x1: [3, 2, 1, 8, 2, 1]
      n1: [8, 9, 4, 9, 6, 6]
      x2: [1, 8, 3, 4, 9, 7]
      n2: [4, 11, 8, 11, 13, 11]
      level: 0.90
    expected: {lower: "-0.31541846", upper: "0.04004526"}
  - id: tern-snapshots-stratified-difference-newcombe-30of40-20of40
    method: stratified.difference.newcombe
    place: test snapshot, said to match SAS
    inputs:
      x1: [8, 4, 2, 5, 6, 5]
      n1: [9, 4, 5, 7, 7, 8]
      x2: [3, 6, 2, 3, 3, 3]
      n2: [6, 12, 5, 4, 8, 5]
      level: 0.95
    expected: {estimate: "0.25390590", lower: "0.03467969", upper: "0.44544132"}
