import json

import pytest

from refimpl import InputError, compute, identify
from refimpl.core.batch import compute_cases
from refimpl.core.case import parse_assignments

EXACT = "independent.difference.santner_snell"
NINE_THREE = {"x1": 9, "n1": 10, "x2": 3, "n2": 10}
WORDS = ["x1=9", "n1=10", "x2=3", "n2=10"]


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


def plain(**given):
    return [one.method for one in identify(**given).matches if one.is_plain]


def test_the_interval_that_sas_prints(capfd):
    assert plain(**NINE_THREE, lower="0.1268", upper="0.8853") == [EXACT]
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("given", "method"),
    [
        ({"x": 12, "n": 77, "lower": 0.0899, "upper": 0.2545}, "single.proportion.agresti_coull"),
        (
            {"x": 12, "n": 77, "lower": "8.99%", "upper": "25.45%"},
            "single.proportion.agresti_coull",
        ),
        ({"a": 18, "b": 12, "c": 4, "d": 5, "lower": "0.0044258"}, "paired.difference.tango"),
        ({"a": 30, "b": 6, "c": 5, "d": 9, "upper": "4.97057"}, "paired.odds_ratio.exact"),
        ({"x": 63, "n": 228, "null": 0.19, "p_value": "0.001924"}, "single.test.exact_binomial"),
        # By hand: (12 - 4)^2/16.
        (
            {"a": 18, "b": 12, "c": 4, "d": 5, "statistic": "4.00", "p_value": "<0.05"},
            "paired.test.mcnemar",
        ),
    ],
)
def test_each_design_and_each_kind_of_result(given, method):
    assert plain(**given) == [method]


def test_strata():
    # Two equal strata pool to 0.6 -/+ 1.959964 sqrt(0.3/20).
    strata = {name: [count, count] for name, count in NINE_THREE.items()}
    assert "stratified.difference.cmh" in plain(**strata, lower="0.35995", upper="0.84005")


def test_trailing_zeros_count():
    wilson = "single.proportion.wilson"  # 0.236593
    assert wilson in plain(x=5, n=10, lower="0.24")
    assert wilson not in plain(x=5, n=10, lower="0.240")


@pytest.mark.parametrize(
    ("printed", "matches"), [("0.062", True), ("0.063", True), ("0.064", False)]
)
def test_a_value_halfway_matches_either_neighbour(printed, matches):
    assert bool(plain(x=5, n=5, p_value=printed)) == matches  # 2/32 = 0.0625


def test_a_tiny_p_value_is_judged_by_its_own_digits():
    assert plain(x=60, n=60, p_value="1.73e-18") == ["single.test.exact_binomial"]  # 2^-59
    assert plain(x=60, n=60, p_value="1.75e-18") == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("given", "method", "changes", "explanation"),
    [
        ({"x": 0, "n": 18, "upper": "0.254985"}, "clopper_pearson", {"level": 0.99}, ""),
        ({"x": 38, "n": 40, "upper": "1.01754"}, "wald", {"clip": False}, ""),
        (
            {"x": 63, "n": 228, "null": 0.19, "p_value": "0.00168289"},
            "exact_binomial",
            {"two_sided": "smaller_probabilities"},
            "",
        ),
        (
            {**NINE_THREE, "lower": "-0.8853", "upper": "-0.1268"},
            "santner_snell",
            {},
            "groups_swapped",
        ),
        ({**NINE_THREE, "lower": "12.68", "upper": "88.53"}, "santner_snell", {}, "percent"),
        (
            {**NINE_THREE, "lower": "0.149501", "upper": "0.885332"},
            "santner_snell",
            {},
            "lost_ties",
        ),
        ({"x": 5, "n": 10, "lower": "0.2365", "upper": "0.7634"}, "wilson", {}, "truncated"),
    ],
)
def test_matches_under_a_change(given, method, changes, explanation):
    best = identify(**given).matches[0]
    assert best.method.endswith(f".{method}")
    assert (best.changes, best.explanation, best.is_plain) == (changes, explanation, False)


def test_plain_matches_come_first():
    matches = identify(x=5, n=10, lower="0.2").matches
    order = [one.is_plain for one in matches]
    assert order == sorted(order, reverse=True)
    assert order[0]


def test_a_given_level_is_kept():
    assert plain(x=0, n=18, upper="0.254985", level=0.99) == ["single.proportion.clopper_pearson"]
    assert identify(x=0, n=18, upper="0.254985", level=0.9).nearest


def test_nearest_misses(cli):
    run = cli("identify", *WORDS, "lower=0.1271", "upper=0.8853")
    lines = run.out.splitlines()
    assert (run.status, lines[0]) == (1, "No method gives these results.")
    assert EXACT in lines[2]
    assert "off by 0.00033" in lines[2]


def test_methods_too_large_are_named(cli):
    run = cli("identify", "x1=3600", "n1=120000", "x2=1200", "n2=40000", "lower=-0.0019")
    assert run.status == 0
    assert f"Skipped {EXACT}: it takes at most 100,000 subjects." in run.out


def test_json(cli):
    run = cli("identify", "a=1", "b=6", "c=0", "d=2", "upper=inf", "--level", "0.9", "--json")
    first = json.loads(run.out, parse_constant=pytest.fail)["matches"][0]
    assert (first["values"]["upper"], first["inputs"]["level"], first["changes"]) == (
        "inf",
        0.9,
        {},
    )


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"x": 3, "n": 10}, "give a printed result"),
        ({"x": 3, "n": 10, "estimate": 0.3}, "give a printed result"),
        ({"x": 3, "lower": 0.1}, "the counts must be"),
        ({"x": 3, "n": 10, "a": 1, "lower": 0.1}, "the counts must be"),
        ({"x": 30, "n": 10, "lower": 0.1}, "exceeds n"),
        ({"x": 3, "n": 10, "lowr": 0.1}, "Did you mean lower"),
        ({"x": 3, "n": 10, "lower": "0,1"}, "decimal mark"),
        ({"x": 3, "n": 10, "lower": "nan"}, "must be a number"),
        ({"x": 3, "n": 10, "lower": "1e999"}, "out of range"),
        ({"x": 3, "n": 10, "lower": "0e99999999999"}, "must be a number"),
        ({"x": 3, "n": 10, "lower": 0.1, "level": 95}, "level=0.95"),
        ({"x": 3, "n": 10, "lower": 0.1, "p_value": 0.3}, "one at a time"),
        ({"x": 0, "n": 0, "lower": 0.1}, "no observations"),
        ({"x": 3, "n": 10**12, "lower": 0.1}, "takes at most"),
    ],
)
def test_bad_input_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        identify(**given)


@pytest.mark.parametrize(
    ("question", "method", "changes", "explanation"),
    [
        ("x1=350 n1=400 x2=25 n2=25 p_value=0.1183", "independent.test.yates", {}, ""),
        slow(
            "x1=3200 n1=3206 x2=885 n2=891 lower=0.9636962 upper=13.5569691",
            "independent.odds_ratio.exact",
            {},
            "loose_solver",
        ),
        (
            "x1=28 n1=126 x2=23 n2=117 estimate=1.166956 lower=0.6003772 upper=2.2856647",
            "independent.odds_ratio.exact",
            {},
            "loose_solver+other_estimate",
        ),
        slow(
            "x1=20,8 n1=40,12 x2=25,4 n2=49,10 lower=-0.1376 upper=0.2241",
            "stratified.difference.summary_score",
            {},
            "",
        ),
        slow(
            "x1=24,23,23 n1=39,39,38 x2=16,16,17 n2=40,39,40 lower=0.063399 upper=0.313960",
            "stratified.difference.miettinen_nurminen",
            {"weights": "size"},
            "",
        ),
        slow(
            "x1=8,4,2,5,6,5 n1=9,4,5,7,7,8 x2=3,6,2,3,3,3 n2=6,12,5,4,8,5 "
            "lower=0.0392 upper=0.4502",
            "stratified.difference.newcombe",
            {"weights": "iterated"},
            "",
        ),
        slow(
            "x1=0,3,6,5,2 n1=6,6,6,6,2 x2=0,0,2,6,5 n2=5,6,6,6,5 lower=1.026713 upper=47.725133",
            "stratified.odds_ratio.mantel_haenszel",
            {},
            "",
        ),
        ("x=5,6,10,12 n=40,35,38,39 p_value=0.03034", "ordered.test.cochran_armitage", {}, ""),
        (
            "x=5,6,10,12 n=40,35,38,39 scores=10,20,40,80 p_value=0.0394",
            "ordered.test.cochran_armitage",
            {},
            "",
        ),
        ("x=1 n=103 lower=0.00049787 upper=0.0518404", "single.proportion.sterne", {}, ""),
        slow(
            "x1=5829225 n1=11521918 x2=5760959 n2=11521918 p_value=6.1262127e-178",
            "independent.test.fisher",
            {},
            "",
        ),
    ],
)
def test_questions_from_public_reports(question, method, changes, explanation):
    best = identify(**parse_assignments(question.split())).matches[0]
    assert (best.method, best.changes, best.explanation) == (method, changes, explanation)


def test_a_loose_match_is_labelled_and_has_a_limit(cli):
    counts = ["x=3", "n=40", "lower=0.01574"]  # Clopper-Pearson's upper limit is 0.2038647
    assert "ordinary solver's tolerance" in cli("identify", *counts, "upper=0.20396").out
    assert cli("identify", *counts, "upper=0.20406").status == 1


@pytest.mark.slow
def test_near_misses_are_of_the_same_kind_or_not_shown():
    counts = {"x1": [0, 3, 6], "n1": [6, 6, 6], "x2": [0, 0, 2], "n2": [5, 6, 6]}
    nearest = identify(**counts, lower="1.311", upper="15.52").nearest
    assert nearest
    assert all("ratio" in one.method for one in nearest)
    assert identify(x=3, n=40, lower="0.611", upper="0.833").nearest == []


@pytest.mark.slow
def test_a_slow_method_is_computed_only_where_it_may_match(monkeypatch):
    asked = []

    def counting(cases):
        asked.extend(case for case in cases if case.method.endswith("difference.chan_zhang"))
        return compute_cases(cases)

    monkeypatch.setattr("refimpl.diagnosis.hypotheses.compute_cases", counting)
    counts = {"x1": 20, "n1": 50, "x2": 6, "n2": 30}
    right = compute("independent.difference.chan_zhang", **counts, level=0.9)
    found = identify(**counts, lower=f"{right.lower:.6f}", upper=f"{right.upper:.6f}")
    assert (found.matches[0].method, found.matches[0].changes) == (right.method, {"level": 0.9})
    assert len(asked) <= 3
    asked.clear()
    identify(**counts, lower="0.911", upper="4.522")
    assert asked == []
