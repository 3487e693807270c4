format_version: 1
source:
  id: newcombe-1998-independent
  title: "Newcombe (1998), Stat Med 17:873"
  found_in: DeepPSP/DBCI test/test-data/newcombee.csv
  note: >-
    Model-labelled. Second-hand: the values were read in the files named, not in the original.
cases:
  - id: newcombe-1998-independent-independent-difference-mee-0of10-0of10
    method: independent.difference.mee
    place: Table II, as quoted
    inputs: {x1: 0, n1: 10, x2: 0, n2: 10, level: 0.95}
    expected: {lower: "-0.2775", upper: "0.2775"}
  - id: newcombe-1998-independent-independent-difference-mee-0of10-0of20
    method: independent.difference.mee
    place: Table II, as quoted
    inputs: {x1: 0, n1: 10, x2: 0, n2: 20, level: 0.95}
    expected: {lower: "-0.1611", upper: "0.2775"}
  - id: newcombe-1998-independent-independent-difference-mee-10of10-0of20
    method: independent.difference.mee
    place: Table II, as quoted
    decimals: 4
    inputs: {x1: 10, n1: 10, x2: 0, n2: 20, level: 0.95}
    expected: {lower: "0.7225", upper: "1.0"}
  - id: newcombe-1998-independent-independent-difference-mee-56of70-48of80
    method: independent.difference.mee
    place: Table II, as quoted
    inputs: {x1: 56, n1: 70, x2: 48, n2: 80, level: 0.95}
    expected: {lower: "0.0533", upper: "0.3377"}
  - id: newcombe-1998-independent-independent-difference-mee-9of10-3of10
    method: independent.difference.mee
    place: Table II, as quoted
    decimals: 4
    inputs: {x1: 9, n1: 10, x2: 3, n2: 10, level: 0.95}
    expected: {lower: "0.1821", upper: "0.837"}
  - id: newcombe-1998-independent-independent-difference-miettinen-nurminen-0of10-0of10
    method: independent.difference.miettinen_nurminen
    place: Table II, as quoted
    inputs: {x1: 0, n1: 10, x2: 0, n2: 10, level: 0.95}
    expected: {lower: "-0.2879", upper: "0.2879"}
  - id: newcombe-1998-independent-independent-difference-miettinen-nurminen-10of10-0of10
    method: independent.difference.miettinen_nurminen
    place: Table II, as quoted
    decimals: 4
    inputs: {x1: 10, n1: 10, x2: 0, n2: 10, level: 0.95}
    expected: {lower: "0.6636", upper: "1.0"}
  - id: newcombe-1998-independent-independent-difference-miettinen-nurminen-10of10-0of20
    method: independent.difference.miettinen_nurminen
    place: Table II, as quoted
    decimals: 4
    inputs: {x1: 10, n1: 10, x2: 0, n2: 20, level: 0.95}
    expected: {lower: "0.7156", upper: "1.0"}
  - id: newcombe-1998-independent-independent-difference-miettinen-nurminen-5of56-0of29
    method: independent.difference.miettinen_nurminen
    place: Table II, as quoted
    inputs: {x1: 5, n1: 56, x2: 0, n2: 29, level: 0.95}
    expected: {lower: "-0.0326", upper: "0.1933"}
  - id: newcombe-1998-independent-independent-difference-miettinen-nurminen-56of70-48of80
    method: independent.difference.miettinen_nurminen
    place: Table II, as quoted
    inputs: {x1: 56, n1: 70, x2: 48, n2: 80, level: 0.95}
    expected: {lower: "0.0528", upper: "0.3382"}
  - id: newcombe-1998-independent-independent-difference-newcombe-0of10-0of10
    method: independent.difference.newcombe
    place: Table II, as quoted
    inputs: {x1: 0, n1: 10, x2: 0, n2: 10, level: 0.95}
    expected: {lower: "-0.2775", upper: "0.2775"}
  - id: newcombe-1998-independent-independent-difference-newcombe-0of10-0of20
    method: independent.difference.newcombe
    place: Table II, as quoted
    inputs: {x1: 0, n1: 10, x2: 0, n2: 20, level: 0.95}
    expected: {lower: "-0.1611", upper: "0.2775"}
  - id: newcombe-1998-independent-independent-difference-newcombe-10of10-0of10
    method: independent.difference.newcombe
    place: Table II, as quoted
    decimals: 4
    inputs: {x1: 10, n1: 10, x2: 0, n2: 10, level: 0.95}
    expected: {lower: "0.6075", upper: "1.0"}
  - id: newcombe-1998-independent-independent-difference-newcombe-6of7-2of7
    method: independent.difference.newcombe
    place: Table II, as quoted
    inputs: {x1: 6, n1: 7, x2: 2, n2: 7, level: 0.95}
    expected: {lower: "0.0582", upper: "0.8062"}
  - id: newcombe-1998-independent-independent-difference-newcombe-9of10-3of10
    method: independent.difference.newcombe
    place: Table II, as quoted
    decimals: 4
    inputs: {x1: 9, n1: 10, x2: 3, n2: 10, level: 0.95}
    expected: {lower: "0.1705", upper: "0.809"}
  - id: newcombe-1998-independent-independent-difference-newcombe-cc-0of10-0of10
    method: independent.difference.newcombe_cc
    place: Table II, as quoted
    inputs: {x1: 0, n1: 10, x2: 0, n2: 10, level: 0.95}
    expected: {lower: "-0.3445", upper: "0.3445"}
  - id: newcombe-1998-independent-independent-difference-newcombe-cc-10of10-0of10
    method: independent.difference.newcombe_cc
    place: Table II, as quoted
    decimals: 4
    inputs: {x1: 10, n1: 10, x2: 0, n2: 10, level: 0.95}
    expected: {lower: "0.5128", upper: "1.0"}
  - id: newcombe-1998-independent-independent-difference-newcombe-cc-5of56-0of29
    method: independent.difference.newcombe_cc
    place: Table II, as quoted
    inputs: {x1: 5, n1: 56, x2: 0, n2: 29, level: 0.95}
    expected: {lower: "-0.0667", upper: "0.2037"}
  - id: newcombe-1998-independent-independent-difference-newcombe-cc-56of70-48of80
    method: independent.difference.newcombe_cc
    place: Table II, as quoted
    inputs: {x1: 56, n1: 70, x2: 48, n2: 80, level: 0.95}
    expected: {lower: "0.0428", upper: "0.3422"}
  - id: newcombe-1998-independent-independent-difference-wald-0of10-0of20
    method: independent.difference.wald
    place: Table II, as quoted
    decimals: 4
    inputs: {x1: 0, n1: 10, x2: 0, n2: 20, level: 0.95}
    expected: {lower: "0.0", upper: "0.0"}
  - id: newcombe-1998-independent-independent-difference-wald-10of10-0of10
    method: independent.difference.wald
    place: Table II, as quoted
    decimals: 4
    inputs: {x1: 10, n1: 10, x2: 0, n2: 10, level: 0.95}
    expected: {lower: "1.0", upper: "1.0"}
  - id: newcombe-1998-independent-independent-difference-wald-5of56-0of29
    method: independent.difference.wald
    place: Table II, as quoted
    decimals: 4
    inputs: {x1: 5, n1: 56, x2: 0, n2: 29, level: 0.95}
    expected: {lower: "0.0146", upper: "0.164"}
  - id: newcombe-1998-independent-independent-difference-wald-56of70-48of80
    method: independent.difference.wald
    place: Table II, as quoted
    inputs: {x1: 56, n1: 70, x2: 48, n2: 80, level: 0.95}
    expected: {lower: "0.0575", upper: "0.3425"}
  - id: newcombe-1998-independent-independent-difference-wald-6of7-2of7
    method: independent.difference.wald
    place: Table II, as quoted
    inputs: {x1: 6, n1: 7, x2: 2, n2: 7, level: 0.95}
    expected: {lower: "0.1481", upper: "0.9947"}
  - id: newcombe-1998-independent-independent-difference-wald-cc-0of10-0of10
    method: independent.difference.wald_cc
    place: Table II, as quoted
    decimals: 4
    inputs: {x1: 0, n1: 10, x2: 0, n2: 10, level: 0.95}
    expected: {lower: "-0.1", upper: "0.1"}
  - id: newcombe-1998-independent-independent-difference-wald-cc-10of10-0of10
    method: independent.difference.wald_cc
    place: Table II, as quoted
    decimals: 4
    inputs: {x1: 10, n1: 10, x2: 0, n2: 10, level: 0.95}
    expected: {lower: "0.9"}
  - id: newcombe-1998-independent-independent-difference-wald-cc-56of70-48of80
    method: independent.difference.wald_cc
    place: Table II, as quoted
    inputs: {x1: 56, n1: 70, x2: 48, n2: 80, level: 0.95}
    expected: {lower: "0.0441", upper: "0.3559"}
  - id: newcombe-1998-independent-independent-difference-wald-cc-6of7-2of7
    method: independent.difference.wald_cc
    place: Table II, as quoted
    inputs: {x1: 6, n1: 7, x2: 2, n2: 7, level: 0.95}
    expected: {lower: "0.0053"}
