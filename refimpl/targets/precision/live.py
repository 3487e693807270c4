"""Noticing that running software rounds its results."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import isfinite

from refimpl.catalog import BY_ID
from refimpl.catalog.model import LIMITS
from refimpl.catalog.paired.studies import WHOLE_RESULTS
from refimpl.core.case import Answer, Case, Printed
from refimpl.targets.precision.finest import is_full
from refimpl.targets.precision.widest import Widest, Written

LEAST_EVIDENCE = 5
"""It takes this many distinct values, all of them short, to show that a result is rounded."""

# 1 - 0.9999 is 0.0001, but for binary rounding.
_DUST, _MOST_DECIMALS = 3e-16, 10

Column = tuple[str, str]
"""A method and a result. The two limits are one column."""


class Columns:
    """The distinct values of each column, until one of them has all its digits."""

    def __init__(self) -> None:
        self._short: dict[Column, dict[float, Written]] = {}
        self._full: set[Column] = set()

    def observe(
        self,
        cases: Iterable[Case],
        answers: Iterable[Answer],
        is_wanted: Callable[[str], bool] = bool,
    ) -> None:
        for case, answer in zip(cases, answers, strict=True):
            for column, _, value in _finite_values(case, answer):
                if column not in self._full and is_wanted(case.method):
                    written = _written(value)
                    self._short.setdefault(column, {})[value] = written
                    if is_full(written.shape):
                        self._full.add(column)
                        del self._short[column]

    @property
    def undecided(self) -> list[str]:
        """The methods with a column of short values, which may yet be exact, as x/10 is."""
        return list(dict.fromkeys(method for method, _ in self._short))

    def mark_rounded(self, cases: Sequence[Case], answers: list[Answer]) -> list[Answer]:
        formats = {
            (method, name): Widest(short.values(), name == "p_value")
            for (method, name), short in self._short.items()
            if _shows_rounding(short)
        }
        for case, answer in zip(cases, answers, strict=True) if formats else ():
            for column, name, value in list(_finite_values(case, answer)):
                if column in formats:
                    bounded = is_bounded(*column) and case.inputs.get("clip") is not False
                    place = formats[column].place(_written(value), bounded)
                    answer.values[name] = Printed(repr(value), value, float(f"1e{-(place or 0)}"))
        return answers


def is_bounded(method: str, result: str) -> bool:
    """Whether the result's size is at most 1, once clipped."""
    entry = BY_ID[method]
    return entry.parameter_range[1] == 1 if entry.kind == "interval" else result == "p_value"


def _finite_values(case: Case, answer: Answer) -> Iterator[tuple[Column, str, float]]:
    for name, value in answer.values.items():
        if name not in WHOLE_RESULTS and isinstance(value, float) and isfinite(value):
            yield (case.method, LIMITS[0] if name in LIMITS else name), name, value


def _written(value: float) -> Written:
    near = round(value, _MOST_DECIMALS)
    return Written.of(repr(near if near and abs(near - value) <= _DUST else value))


def _shows_rounding(short: dict[float, Written]) -> bool:
    return sum(one.shows_rounding for one in short.values()) >= LEAST_EVIDENCE
