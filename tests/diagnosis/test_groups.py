"""`diagnose` on comparisons made here, so that no process need be started."""

import random

import pytest

from diagnosis import wrong_targets
from diagnosis.simulated import CRITERIA, named, printed, run, sweep, target
from refimpl import methods
from refimpl.core.case import UNKNOWN_METHOD, Answer, Case, Printed, with_defaults
from refimpl.core.progress import silent
from refimpl.diagnosis.groups import MOST_EXAMINED, diagnose
from refimpl.evidence.record import Comparison
from refimpl.evidence.renderings.failures import diagnosis_fields
from refimpl.judging.judge import judge_probes
from refimpl.suite.sweep.sizes import all_tables

WILSON = "single.proportion.wilson"
EXACT = "independent.difference.santner_snell"


def test_smallest_worst_and_changed_conclusions():
    shifts = {(1, 4): 0.001, (2, 20): 0.2, (14, 20): 0.03, (15, 20): -0.04, (16, 20): -0.01}
    (group,) = run(
        all_tables(methods(WILSON), ["20", "4"], []),
        lambda c, v: v | {"lower": v["lower"] + shifts.get((c.inputs["x"], c.inputs["n"]), 0)},
    )
    assert (group.cases, group.errors, group.unexplained) == (5, 0, 5)
    assert group.smallest.command == f"{WILSON} x=1 n=4 level=0.95"
    assert (group.worst.inputs["x"], group.worst.quantity) == (2, "lower")
    assert group.worst.error == pytest.approx(0.2)
    # The lower limits of 14, 15 and 16 of 20 are 0.481, 0.531 and 0.584.
    assert (group.changed_conclusions, group.changed_example.inputs["x"]) == (2, 14)


def test_a_lower_limit_printed_as_above_one_excludes_one():
    case = Case("independent.ratio.katz", {"x1": 5, "n1": 10, "x2": 4, "n2": 10})
    (group,) = run([case], lambda _, right: right | {"lower": Printed(">1", 1.0, relation=">")})
    assert group.changed_conclusions == 1


@pytest.mark.parametrize(
    ("seen", "changed"),
    [(0.049, 1), (0.2, 0), (Printed("<0.05", 0.05, relation="<"), 1), (float("nan"), 0)],
)
def test_a_p_value_that_crosses_five_percent(seen, changed):
    case = Case("single.test.exact_binomial", {"x": 5, "n": 5})  # 0.0625
    (group,) = run([case], lambda *_: {"p_value": seen})
    assert group.changed_conclusions == changed


def test_rows_that_never_came_back():
    shared = {}
    rows = [
        Comparison(
            method=UNKNOWN_METHOD,
            inputs=shared,
            case=f"row {row}",
            quantity="",
            subject="target",
            against="float64",
            verdict="error",
        )
        for row in range(3)
    ]
    (group,) = diagnose(rows, lambda *_: "again", silent)
    assert (group.cases, group.errors, group.examined, group.unexplained) == (3, 3, 0, 0)


def test_very_many_failures_are_sampled_alike_each_time():
    cases = all_tables(methods("independent.difference.wald"), ["40x30"], [])
    first, second = (run(cases, target("groups_swapped")) for _ in range(2))
    assert first == second
    assert first[0].cases > 1200
    assert (
        MOST_EXAMINED - 20 < first[0].examined == named(first[0])["groups_swapped"] <= MOST_EXAMINED
    )


def test_equivalent_explanations_are_both_told():
    (group,) = run(sweep("independent.difference.wald"), target("groups_swapped"))
    assert "events and non-events" in group.explanations[0].text


@pytest.mark.slow
def test_a_wrong_estimate_does_not_hide_the_cause_of_the_limits():
    wald = target("wald")
    (group,) = run(
        sweep(WILSON), lambda case, v: wald(case, v) | {"estimate": v["estimate"] + 0.01}
    )
    assert named(group) == {"other_method": group.cases - group.unexplained}
    assert group.explanations[0].cases >= group.results["upper"]
    assert "the limits alone" in group.explanations[0].text


@pytest.mark.slow
@pytest.mark.parametrize("decimals", [2, 3, 4, 6])
def test_printed_results_are_explained_at_their_digits(decimals):
    wald = target("wald")
    (group,) = run(sweep(WILSON), lambda case, values: printed(wald(case, values), decimals))
    assert named(group) == {"other_method": group.cases}


def test_truncation_shows_in_a_printed_column():
    cut = target("truncated")
    (group,) = run(sweep(WILSON), lambda case, values: printed(cut(case, values), 4))
    assert named(group) == {"truncated": group.cases}


def test_censored_p_values_do_not_stand_in_the_way():
    def answer(case, values):
        p = wrong_targets.null_ignored(case.method, **with_defaults(case))["p_value"]
        return {"p_value": Printed("<0.01", 0.01, relation="<") if p < 0.01 else p}

    (group,) = run(sweep("single.test.score"), answer)
    assert named(group) == {"option_ignored": group.cases}


# tern 0.9.11.9000's limits for 10 against 10 at 95%.
TERN = {
    (0, 1): (-0.529797986021752, 0.314589363790906),
    (0, 2): (-0.614961601548347, 0.244764592579545),
    (0, 3): (-0.684427707152355, 0.166495955464318),
    (10, 7): (-0.141321424115493, 0.692181630339889),
    (10, 8): (-0.27891499654714, 0.596836756325739),
    (10, 9): (-0.369443848879694, 0.529729015480219),
}


def test_terns_limits_are_all_reproduced():
    cases = [Case(EXACT, {"x1": x1, "n1": 10, "x2": x2, "n2": 10}) for x1, x2 in TERN]
    (group,) = run(
        cases,
        lambda c, _: dict(
            zip(("lower", "upper"), TERN[c.inputs["x1"], c.inputs["x2"]], strict=True)
        ),
    )
    assert "lost_ties" in named(group)
    assert (group.cases, group.unexplained) == (6, 0)


def test_the_cubic_of_statsmodels_is_recognised():
    counts = {"x1": 7, "n1": 34, "x2": 1, "n2": 34}
    limits = printed({"lower": 0.027325, "upper": 0.343429}, 6)  # statsmodels 0.15.0
    (group,) = run([Case("independent.difference.miettinen_nurminen", counts)], lambda *_: limits)
    assert named(group) == {"wrong_cubic": 1}


FAULTS = {
    "bias": lambda value, right, draw: value + 1e-4,
    "large bias": lambda value, right, draw: value + 0.006,
    "stretched": lambda value, right, draw: value + 0.003 * (value - right["estimate"]),
    "scrambled": lambda value, right, draw: value + draw.uniform(-0.05, 0.05),
    "constant": lambda value, right, draw: 0.0,
}


@pytest.mark.slow
@pytest.mark.parametrize("decimals", [2, 12])
@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("method", [WILSON, "paired.difference.tango"])
def test_faults_without_a_known_cause_stay_unexplained(method, fault, decimals):
    draw = random.Random(1)

    def answer(_, right):
        limits = {name: FAULTS[fault](right[name], right, draw) for name in ("lower", "upper")}
        return printed(limits, decimals)

    for group in run(sweep(method), answer):
        assert (group.explanations, group.unexplained) == ([], group.cases)


def test_an_exact_test_that_gives_no_statistic():
    cases = all_tables(methods("independent.test.barnard"), ["2x3"], [])
    (group,) = run(cases, lambda _, right: {"p_value": right["p_value"] * 0.9})
    assert group.results == {"p_value": 12}


def test_an_error_in_the_diagnosis_does_not_cost_the_run(monkeypatch):
    def probe(_):
        raise OSError("the target cannot be started again")

    monkeypatch.delenv("REFIMPL_DEBUG", raising=False)
    case = Case(WILSON, {"x": 30, "n": 100})
    (comparisons,) = judge_probes([case], [Answer({"lower": 0.1, "upper": 0.9})], CRITERIA)
    (group,) = diagnose(comparisons, lambda *_: "again", silent, probe)
    assert (group.cases, group.interrupted) == (1, "OSError: the target cannot be started again")
    assert "The diagnosis stopped early" in diagnosis_fields(group)[0][1]
