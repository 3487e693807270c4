"""Which results differ, in which direction, and whether that matters in a trial."""

from collections import Counter
from collections.abc import Sequence
from math import isnan

from refimpl.catalog import Method
from refimpl.catalog.model import LIMITS
from refimpl.core.case import number, subjects
from refimpl.diagnosis.readings import Compared, read_number
from refimpl.evidence.failures import TRIAL_SIZES
from refimpl.evidence.record import Comparison
from refimpl.judging.no_value import SIGNIFICANCE

_TRIAL_LEVELS = (0.8, 0.999)


def wrong_results(cases: Sequence[Compared]) -> dict[str, int]:
    wrong = Counter(one.quantity for case in cases for one in case if one.verdict == "fail")
    return dict(wrong.most_common())


def directions(cases: Sequence[Compared]) -> dict[str, int]:
    return dict(Counter(filter(None, map(_direction, cases))).most_common())


def _direction(case: Compared) -> str | None:
    words = set()
    for one in case:
        if one.verdict != "fail" or not (one.observed and one.expected):
            continue
        excess = read_number(one.observed)[1] - float(one.expected)
        if one.quantity in (*LIMITS, "p_value") and isnan(excess):
            return None
        if one.quantity in LIMITS:
            words.add("wider" if (excess > 0) == (one.quantity == "upper") else "narrower")
        elif one.quantity == "p_value":
            words.add("larger" if excess > 0 else "smaller")
    return "shifted" if len(words) > 1 else next(iter(words), None)


def is_like_a_trial(method: Method, case: Compared) -> bool:
    level = number(case[0].inputs.get("level", 0.95))
    return (
        TRIAL_SIZES[0] <= subjects(method, case[0].inputs) <= TRIAL_SIZES[1]
        and _TRIAL_LEVELS[0] <= level <= _TRIAL_LEVELS[1]
    )


def changed_conclusion(method: Method | None, case: Compared) -> Comparison | None:
    """The result that lies on the wrong side, if the case's conclusion is not the reference's."""
    if method is None or method.kind not in ("interval", "test"):
        return None
    names = LIMITS if method.kind == "interval" else ("p_value",)
    threshold = method.no_effect if method.kind == "interval" else SIGNIFICANCE
    should_reject = does_reject = False
    culprit = None
    for one in case:
        if one.quantity not in names or not (one.expected and one.observed):
            continue
        expected = float(one.expected)
        relation, observed = read_number(one.observed) if one.verdict == "fail" else ("=", expected)
        if isnan(expected) or isnan(observed):
            return None
        if (relation == "<" and observed > threshold) or (relation == ">" and observed < threshold):
            return None  # the bound leaves the conclusion open
        sign = -1 if one.quantity == "lower" else 1
        should = sign * expected < sign * threshold
        does = sign * observed < sign * threshold or relation == ("<" if sign > 0 else ">")
        should_reject, does_reject = should_reject or should, does_reject or does
        if should != does:
            culprit = one
    return culprit if should_reject != does_reject else None
