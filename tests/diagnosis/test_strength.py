"""Our own sweep catches every mistake and rival that applies, for every method."""

import pytest

import refimpl
from refimpl.core.batch import compute_cases
from refimpl.core.case import Answer
from refimpl.core.progress import silent
from refimpl.diagnosis.hypotheses import Recomputer
from refimpl.diagnosis.strength import as_computed, is_told_apart, measure_strength, suspects
from refimpl.judging.target_verdicts import Judged, judge_answer
from refimpl.judging.tolerances import read_criteria
from refimpl.suite.sweep.cases import sweep_cases

CRITERIA = read_criteria()
QUICK = ("single.proportion.wilson", "independent.test.pearson")


def strength_of(cases):
    judged = [
        Judged(case, answer, right, judge_answer(case, answer, right, CRITERIA))
        for case, right in zip(cases, compute_cases(cases), strict=True)
        for answer in [Answer(dict(right.values))]
    ]
    assert [one.case for one in judged if one.reference.failed] == []
    (strength,) = measure_strength(judged, CRITERIA, silent)
    return strength


@pytest.mark.parametrize(
    "method",
    [m if m.id in QUICK else pytest.param(m, marks=pytest.mark.slow) for m in refimpl.methods()],
    ids=lambda method: method.id,
)
def test_the_quick_sweep_misses_nothing(method):
    strength = strength_of(sweep_cases([method], thorough=False, seed=1))
    assert strength.missed == []
    assert strength.caught > 0


@pytest.mark.slow
@pytest.mark.parametrize("id", QUICK)
def test_what_is_left_out_changes_nothing_on_other_tables_either(id):
    (method,) = refimpl.methods(id)
    correct = Recomputer(quick_only=True)
    others = sweep_cases([method], thorough=False, seed=2)
    readings = as_computed(method, others, set(method.results), correct, CRITERIA)
    applying = sum(
        any(map(is_told_apart, readings, one.distort(correct)(readings)))
        for one in suspects(method)
    )
    assert strength_of(sweep_cases([method], thorough=False, seed=1)).caught == applying


def test_a_sweep_without_the_middle_misses_the_dropped_correction():
    cases = refimpl.cases("single.proportion.wilson_cc")
    strength = strength_of([case for case in cases if 2 * case.inputs["x"] != case.inputs["n"]])
    assert [one.id for one in strength.missed] == ["correction_dropped"]


def test_a_rival_that_is_the_same_method_under_the_options_used_is_left_out():
    cases = refimpl.cases("single.proportion.clopper_pearson")
    one_sided = strength_of([case for case in cases if "alternative" in case.inputs])
    assert "single.proportion.blaker" not in [one.id for one in one_sided.missed]
