"""How far a target's result may lie from the reference."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import isfinite
from typing import Any

from refimpl.catalog import Method, methods
from refimpl.catalog.model import LIMITS
from refimpl.catalog.suites import FIRST_SUITE, LATEST_SUITE
from refimpl.core.accuracy import ENGINE_TOLERANCE
from refimpl.core.numbers import exact
from refimpl.errors import InputError

DEFAULT_TOLERANCE = 5e-5
DEFAULT_RELATIVE_TOLERANCE = 0.01
NEGLIGIBLE_ERROR = 1e-7
"""Ordinary solvers, and 1 - cdf, are this accurate. A smaller error need not be small in ratio."""

ToleranceArgument = float | str | Mapping[str, float | str] | None

_EVERY_METHOD = "*"
_DEFAULT_REASON = "half a unit of the fourth decimal, as reports show; relative above 1"


@dataclass(frozen=True)
class Tolerance:
    value: float
    reason: str
    relative: float | None = None
    """The share of itself to which a small value must be right as well."""
    is_default: bool = False

    def at(self, expected: float) -> "Tolerance":
        """For one p-value, or one limit that cannot be negative."""
        if self.relative is None or not isfinite(expected):
            return self
        narrow = max(self.relative * abs(expected), NEGLIGIBLE_ERROR) / max(1.0, abs(expected))
        if narrow >= self.value:
            return self
        return Tolerance(narrow, f"{percent(self.relative)} of a small value, or 1e-7 if more")


@dataclass(frozen=True)
class Criteria:
    """All that decides the verdict on one case."""

    suite: int
    tolerances: Mapping[str, Tolerance]
    strict: float | None
    """With --strict, the share of itself to which every p-value must be right."""
    options: dict[str, Any]
    """As the command line names them."""

    def tolerance(self, method: Method, quantity: str, expected: float) -> Tolerance:
        usual = self.tolerances[method.id]
        return usual.at(expected) if is_judged_in_ratio(method, quantity) else usual


def is_judged_in_ratio(method: Method, quantity: str) -> bool:
    """A difference near 0 is no smaller a matter than any other, so its ratio means nothing."""
    if method.kind == "interval":
        return quantity in LIMITS and method.parameter_range[0] == 0
    return quantity == "p_value"


def percent(share: float) -> str:
    return f"{100 * share:.6g}%"


def read_criteria(
    suite: int = LATEST_SUITE,
    tolerance: ToleranceArgument = None,
    relative_tolerance: float | str | None = None,
    strict: bool = False,
) -> Criteria:
    """Of two patterns that match a method, the one that matches fewer methods holds."""
    if suite == FIRST_SUITE and (strict or relative_tolerance is not None):
        raise InputError(
            f"--strict and --relative-tolerance are no rules of suite {FIRST_SUITE}, which a "
            f"deviations file of format 1 chooses too. Add --suite {LATEST_SUITE}."
        )
    chosen = None if relative_tolerance is None else _read("relative_tolerance", relative_tolerance)
    relative = chosen or DEFAULT_RELATIVE_TOLERANCE
    default = Tolerance(DEFAULT_TOLERANCE, _DEFAULT_REASON, is_default=True)
    if suite > FIRST_SUITE:
        default = replace(default, relative=relative)
    tolerances = {method.id: default for method in methods()}
    if not isinstance(tolerance, Mapping):
        tolerance = {} if tolerance is None else {_EVERY_METHOD: tolerance}
    words = []
    for pattern in sorted(tolerance, key=lambda pattern: -len(methods(pattern))):
        value = _read("tolerance", tolerance[pattern])
        own = Tolerance(value, "set by the user; relative above 1", chosen)
        tolerances |= {method.id: own for method in methods(pattern)}
        words.append(f"{value}" if pattern == _EVERY_METHOD else f"{pattern}={value}")
    options = {
        "suite": None if suite == LATEST_SUITE else suite,
        "tolerance": words,
        "relative_tolerance": chosen,
        "strict": bool(strict),
    }
    return Criteria(suite, tolerances, relative if strict else None, options)


def _read(name: str, given: float | str) -> float:
    value = float(exact(name, given))
    if not ENGINE_TOLERANCE <= value < 1:
        raise InputError(
            f"{name} must be at least {ENGINE_TOLERANCE}, the accuracy of the reference, "
            f"and below 1, not {given}."
        )
    return value
