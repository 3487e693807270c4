from decimal import Decimal
from fractions import Fraction

import pytest

from judging.targets import case_of
from refimpl.core.accuracy import ENGINE_TOLERANCE, ENGINE_TOLERANCE_REASON
from refimpl.core.case import Case
from refimpl.core.reasons import NUMERICAL_FAILURE
from refimpl.core.result import Result
from refimpl.judging import engines
from refimpl.judging.engines import EngineAnswer, ask_engine, compare_engines

CASE = Case("single.test.score", {"x": 1, "n": 3}, "an id", "a page")


@pytest.mark.parametrize(
    ("fast", "precise", "verdict", "error", "digits", "note"),
    [
        ("0.5", "0.5000000000004", "pass", 8e-13, 12.1, ""),
        ("1.001e-20", "1e-20", "fail", 1e-3, 3, ""),
        ("nan", "nan", "undefined", None, None, "mpmath's reason"),
        ("0.5", "nan", "fail", None, None, ""),
        ("inf", "inf", "pass", None, None, ""),
        (None, "0.5", "error", None, None, "float64's reason"),
        ("0.5", None, "error", None, None, "mpmath's reason"),
    ],
)
def test_one_engine_against_the_other(fast, precise, verdict, error, digits, note):
    answers = [
        EngineAnswer(engine, None, {"p_value": text} if text else {}, reason=f"{engine}'s reason")
        for engine, text in (("float64", fast), ("mpmath", precise))
    ]
    answers[1].brackets = {"p_value": ("0", "1")}
    one = compare_engines(CASE, "p_value", *answers)
    assert (one.verdict, one.correct_digits, one.note) == (verdict, digits, note)
    assert one.error == (error and pytest.approx(error, rel=1e-3, abs=0))
    assert (one.subject, one.observed) == ("float64", fast)
    assert (one.against, one.expected, one.bracket) == ("mpmath", precise, ("0", "1"))
    assert (one.tolerance, one.tolerance_reason) == (ENGINE_TOLERANCE, ENGINE_TOLERANCE_REASON)
    assert (Case(one.method, one.inputs, one.case, one.source), one.quantity) == (CASE, "p_value")


def test_mpmath_is_uncertain_in_its_last_digit():
    answer = EngineAnswer("mpmath", 20)
    assert answer.uncertainty("lower", Decimal(-3)) == Fraction(3, 10**19)
    assert answer.uncertainty("lower", Decimal("inf")) == 0


def test_a_proven_result_comes_with_its_bracket():
    answer = ask_engine(case_of("independent.test.barnard", "x1=1 n1=1 x2=0 n2=1"), 5)
    low, high = answer.brackets["p_value"]
    assert float(low) <= float(answer.values["p_value"]) == 0.5 <= float(high)
    assert answer.reason == ""


def test_an_engine_that_refuses_or_fails_gives_a_reason_and_no_values(monkeypatch):
    refused = ask_engine(Case(CASE.method, {"x": 4, "n": 3}), None)
    assert (refused.values, "exceeds" in refused.reason, refused.infeasible) == ({}, True, False)
    broken = Result(CASE.method, {"p_value": 0.5}, NUMERICAL_FAILURE)
    monkeypatch.setattr(engines, "compute", lambda *_, **__: broken)
    assert ask_engine(CASE, None) == EngineAnswer("float64", None, reason=NUMERICAL_FAILURE)


def test_mpmath_gives_the_digits_that_were_asked_for():
    wald = Case("single.proportion.wald", CASE.inputs)
    assert ask_engine(wald, 30).values["estimate"] == "0." + "3" * 30
