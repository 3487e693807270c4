"""Confirmation, with a stand-in for the mpmath engine."""

from math import nan

import pytest

from refimpl.core.batch import Reference
from refimpl.core.case import Answer, Case
from refimpl.judging import confirmation
from refimpl.judging.engines import EngineAnswer
from refimpl.judging.target_verdicts import Judged, judge_answer
from refimpl.judging.tolerances import read_criteria

SCORE, BARNARD = "single.test.score", "independent.test.barnard"
CRITERIA = read_criteria()
BRACKET = ("0.49", "0.51")


def answered(p_value, method=SCORE, **counts):
    case, answer = Case(method, counts or {"n": 9}), Answer({"statistic": 1.0, "p_value": p_value})
    reference = Reference({"statistic": 1.0, "p_value": 0.5})
    return Judged(case, answer, reference, judge_answer(case, answer, reference, CRITERIA))


@pytest.fixture
def confirm(monkeypatch):
    def run(judged, p_value="0.50", progress=lambda *_: None):
        def ask(case, digits):
            assert digits > 15
            values = {"statistic": "1.0", "p_value": p_value} if p_value else {}
            return EngineAnswer("mpmath", digits, values, {"p_value": BRACKET}, "its reason")

        monkeypatch.setattr(confirmation, "ask_engine", ask)
        return confirmation.confirm(judged, CRITERIA, progress)

    return run


def is_confirmed(one):
    return one.comparisons[0].against == "mpmath"


def test_a_failure_is_judged_again_and_a_pass_is_not(confirm):
    judged, calls = [answered(0.6), answered(0.5), answered(0.7)], []
    (found,) = confirm(judged, progress=lambda *call: calls.append(call))
    assert (found.method, found.disagreements, found.confirmed) == (SCORE, 2, 2)
    assert found.selection == "all"
    assert list(map(is_confirmed, judged)) == [True, False, True]
    _, again = judged[0].comparisons
    assert (again.verdict, again.expected, again.bracket) == ("fail", "0.50", BRACKET)
    assert calls == [(f"Confirming {SCORE}", done, 2) for done in (1, 2)]


def test_a_fault_of_float64_is_ours(confirm):
    one = answered(0.6)
    (found,) = confirm([one], "0.6")
    _, target, ours = one.comparisons
    assert (target.verdict, ours.verdict, ours.subject) == ("pass", "fail", "float64")
    assert (ours.observed, ours.expected, "own engines" in ours.note) == ("0.5", "0.6", True)
    assert (found.confirmed, found.selection.startswith("all; 1 could not")) == (0, True)


def test_a_failure_stands_where_mpmath_has_no_answer(confirm):
    one = answered(0.6)
    assert confirm([one], None)[0].confirmed == 0
    notes = [(c.verdict, "its reason" in c.note) for c in one.comparisons]
    assert notes == [("pass", False), ("fail", True)]


@pytest.mark.parametrize("count", [150, 151, 300])
def test_of_many_the_worst_the_smallest_and_a_spread_are_confirmed(confirm, count):
    judged = [answered(0.6 + i / 1000, n=5 if i == 1 else 9) for i in range(count - 1)]
    judged.append(answered(nan, n=2))
    (found,) = confirm(judged)
    assert (found.disagreements, found.confirmed) == (count, 150)
    assert ("129 evenly" in found.selection) == (count > 150)
    assert sum(map(is_confirmed, judged)) == 150
    assert all(map(is_confirmed, [judged[1], *judged[-20:]]))
    assert any(map(is_confirmed, judged[2:10]))


@pytest.mark.parametrize("large", [3, 4])
def test_of_costly_tables_only_the_three_worst_are_confirmed(confirm, large):
    judged = [answered(0.6 + i / 100, BARNARD, n1=100, n2=100 + i) for i in range(large + 1)]
    (found,) = confirm(judged)
    assert (found.confirmed, is_confirmed(judged[1])) == (4, large == 3)
    assert found.selection.startswith("all of those with up to 200") == (large == 4)
    assert (found.selection == "all") == (large == 3)


def test_where_mpmath_has_no_value_it_says_why(confirm):
    one = answered(0.6)
    confirm([one], "nan")
    assert [(c.verdict, c.note) for c in one.comparisons][1] == ("undefined", "its reason")


def test_those_left_unconfirmed_are_counted(confirm):
    judged = [answered(0.6), answered(0.6), answered(0.6)]
    judged[0].reference.values["p_value"] = 0.4
    assert "; 1 could not" in confirm(judged)[0].selection
