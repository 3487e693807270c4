"""Faults that are known by the tables on which they strike, whatever the target then does."""

import re
from collections.abc import Iterator, Sequence
from math import inf, isnan, log

import numpy as np

from refimpl.catalog import Method
from refimpl.catalog.model import LIMITS
from refimpl.core.case import open_side
from refimpl.diagnosis.hypotheses import counts_of
from refimpl.diagnosis.mistakes.products import LARGEST_INTEGER, products
from refimpl.diagnosis.mistakes.strata import cells
from refimpl.diagnosis.patterns.finding import Finding
from refimpl.diagnosis.readings import Number, Reading, without

CHANCE = 1e-3
"""How likely it may be that the failures fall on a fault's tables by chance."""
LEAST_SHARE = 0.8
"""The share of the failures that must lie on those tables."""
LEAST_CASES = 3

_OVERFLOW = re.compile(r"integer overflow|overflow encountered in (scalar|long|int)", re.IGNORECASE)
_NEARLY_ALL = 0.9
_POWERS = range(8, 1, -1)
_ONE_OVER_NEARLY_ZERO = 1e12


def signature(
    method: Method,
    failing: Sequence[Reading],
    passing: Sequence[Reading],
    probed: Sequence[Reading],
) -> Finding | None:
    found = (
        *_overflow(method, failing, passing, probed),
        *_sign_of_zero(method, failing, passing),
        *_search_range(method, failing, passing),
        *_no_edge_rule(method, failing, passing),
        *_zero_cell_in_a_stratum(method, failing, passing),
    )
    return max(found, key=lambda one: len(one.cases), default=None) if failing else None


def _finding(id: str, brief: str, text: str, cases: list[Reading]) -> Finding:
    numbers = [number for reading in cases for number in reading.wrong.values()]
    return Finding(id, brief, text, numbers, cases)


def _has_no_number(reading: Reading) -> bool:
    return all(isnan(number.value) for number in reading.wrong.values())


def _is_no_chance(struck: int, failing: int, spared: int, passing: int) -> bool:
    """As many failures on the tables as would hardly fall there, and most of the failures."""
    if struck < max(LEAST_CASES, LEAST_SHARE * failing):
        return False
    return ((struck + spared) / (failing + passing)) ** struck <= CHANCE


def _sign_of_zero(
    method: Method, failing: Sequence[Reading], passing: Sequence[Reading]
) -> Iterator[Finding]:
    def balanced(reading: Reading, inner: bool = False) -> bool:
        x1, n1, x2, n2 = counts_of(reading.case).values()
        holds = (n1 == n2) & (n1 == x1 + x2) & (n1 > 0)
        return bool(np.any(holds & (x1 * x2 > 0) if inner else holds))

    if "cubic" not in method.traits:
        return
    struck = list(filter(balanced, failing))
    # 0/n against n/n is such a table too, and has faults enough of its own.
    if sum(balanced(reading, inner=True) for reading in struck) >= 2 and _is_no_chance(
        len(struck), len(failing), sum(map(balanced, passing)), len(passing)
    ):
        where = "in a stratum " if method.has_lists else ""
        text = (
            "The closed form of the score's cubic multiplies by the sign of a term that is 0 "
            f"{where}where n1 = n2 = x1 + x2, and sign(0) = 0 then gives 0/0. This is judged from "
            "the tables that fail."
        )
        yield _finding("sign_of_zero", "sign(0) = 0 in the cubic", text, struck)


def _overflow(
    method: Method,
    failing: Sequence[Reading],
    passing: Sequence[Reading],
    probed: Sequence[Reading],
) -> Iterator[Finding]:
    """The target says so, or it fails from just where a product passes 2^31 - 1."""
    candidates = list(products(method))
    further = [reading for reading in probed if reading.wrong or not reading.numbers]
    for product in candidates:
        struck = [r for r in failing if product.of(r.case.inputs) > LARGEST_INTEGER]
        if not struck or len(struck) < LEAST_SHARE * len(failing):
            continue
        good, bad = (
            [product.of(reading.case.inputs) for reading in side]
            for side in ([*passing, *without(probed, further)], [*struck, *further])
        )
        below = max((size for size in good if size <= LARGEST_INTEGER), default=0)
        if 0 < below < LARGEST_INTEGER < min(bad) and (
            len(candidates) * log(min(bad) / below) / log(LARGEST_INTEGER) <= CHANCE
        ):
            text = (
                f"A 32-bit integer overflows: the failures begin just where {product.text} passes "
                f"{LARGEST_INTEGER:,}."
            )
            yield _finding("overflow", "32-bit overflow", text, struck)
    # Beside a number, the warning may be of some other result.
    if warned := [r for r in failing if _OVERFLOW.search(r.message) and _has_no_number(r)]:
        text = "An integer overflows, as the target itself reports."
        yield _finding("overflow", "integer overflow", text, warned)


def _search_range(
    method: Method, failing: Sequence[Reading], passing: Sequence[Reading]
) -> Iterator[Finding]:
    """No answer just where a limit lies beyond a round bound that is short of the range's end."""
    if "roots" not in method.traits or method.kind != "interval":
        return
    failing = list(filter(_has_no_number, failing))
    failed, passed = (
        [_reach(method, one) for one in side] for side in (failing, failing and passing)
    )
    for power in _POWERS:
        struck = [reading for reading, far in zip(failing, failed, strict=True) if far > power]
        inner, spared = (sum(power < far < inf for far in side) for side in (failed, passed))
        if inner >= max(LEAST_CASES, _NEARLY_ALL * (inner + spared)) and _is_no_chance(
            len(struck), len(failing), spared, len(passing)
        ):
            where = f"within {10.0**-power:g} of an end of the parameter's range"
            if method.measure.endswith("ratio"):
                where = f"above {10**power:,} or below {10.0**-power:g}"
            text = (
                f"The search for a limit has too short a range: it fails where a limit is {where}. "
                "This is judged from the tables that fail."
            )
            yield _finding("search_range", "the search's range is too short", text, struck)


def _closed_limits(reading: Reading) -> dict[str, Number]:
    left_open = open_side(reading.case.inputs)
    return {k: number for k, number in reading.numbers.items() if k in LIMITS and k != left_open}


def _reach(method: Method, reading: Reading) -> float:
    """How near to an end of the range a case's limits come, in powers of ten."""
    limits = np.array([number.expected for number in _closed_limits(reading).values()])
    low, high = method.parameter_range
    with np.errstate(all="ignore"):
        gaps = np.minimum(limits - low, 1 / limits if high == inf else high - limits)
        return float(np.fmax.reduce(-np.log10(gaps), initial=0))


def _no_edge_rule(
    method: Method, failing: Sequence[Reading], passing: Sequence[Reading]
) -> Iterator[Finding]:
    """No number, or the reciprocal of a rounding error, where a limit is an end of the range."""

    def is_at_an_end(reading: Reading) -> bool:
        return any(n.expected in method.parameter_range for n in _closed_limits(reading).values())

    if method.kind != "interval":
        return
    lost = [
        r
        for r in failing
        if not any(abs(n.value) < _ONE_OVER_NEARLY_ZERO for n in r.wrong.values())
    ]
    struck = list(filter(is_at_an_end, lost))
    if _is_no_chance(len(struck), len(lost), sum(map(is_at_an_end, passing)), len(passing)):
        text = (
            "There is no rule for tables on which a limit is an end of the parameter's range, and "
            "the formula or the search breaks down there. This is judged from the tables that fail."
        )
        yield _finding("no_edge_rule", "no edge rule", text, struck)


def _zero_cell_in_a_stratum(
    method: Method, failing: Sequence[Reading], passing: Sequence[Reading]
) -> Iterator[Finding]:
    """No number on most tables of which one stratum alone has no finite, positive ratio."""

    def has_zero(reading: Reading) -> bool:
        table = cells(counts_of(reading.case))
        return not (table if method.measure == "odds_ratio" else table[::2]).all()

    if not (method.has_lists and method.measure.endswith("ratio")):
        return
    lost = list(filter(_has_no_number, failing))
    struck, spared = list(filter(has_zero, lost)), sum(map(has_zero, passing))
    if len(struck) >= spared and _is_no_chance(len(struck), len(lost), spared, len(passing)):
        text = (
            "The strata's own ratios are formed first, and one with a zero cell spoils their "
            "mean, though the method has a value. This is judged from the tables that fail."
        )
        yield _finding("zero_cell", "a stratum's zero cell spoils the mean", text, struck)
