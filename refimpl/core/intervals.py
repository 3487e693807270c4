"""Sides and clipping. An engine gives both limits for one tail probability; the rest is here."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from refimpl.catalog.model import Method
from refimpl.errors import InputError

Values = dict[str, NDArray[Any]]

_HALF = Fraction(1, 2)


def tail_of(options: Mapping[str, Any]) -> Fraction:
    alpha: Fraction = 1 - options["level"]
    return alpha / 2 if options["alternative"] == "two-sided" else alpha


def engine_request(method: Method, options: Mapping[str, Any]) -> tuple[str, dict[str, Any]]:
    """Return the id and the options with which to call an engine."""
    tail = tail_of(options)
    if tail > _HALF and method.below_half == "refuse":
        raise InputError(f"level must be at least 0.5 for a one-sided interval by {method.id}.")
    request = {k: v for k, v in options.items() if k not in ("level", "alternative", "clip")}
    if method.one_sided_as and options["alternative"] != "two-sided":
        return method.one_sided_as, {"tail": tail, **request}
    return method.id, {"tail": 1 - tail if _is_reflected(method, tail) else tail, **request}


@np.errstate(invalid="ignore")  # comparing NaN objects can leave that flag set
def finish_limits(method: Method, options: Mapping[str, Any], values: Values) -> None:
    """Turn an engine's two limits into the interval that was asked for, in place."""
    low, high = method.parameter_range
    lower, upper = values["lower"], values["upper"]
    if _is_reflected(method, tail_of(options)):
        # Data without an estimate can exclude nothing. Limits that merely overflow look the same.
        informative = (values["estimate"] == values["estimate"]) | (upper != high)
        lower[informative], upper[informative] = upper[informative], lower[informative]
    if options["alternative"] != "two-sided":
        side, end = ("lower", low) if options["alternative"] == "less" else ("upper", high)
        # The open side passes the end of the range only to stay beyond a limit that has left it.
        defined = values[side] == values[side]
        limit = (upper if side == "lower" else lower)[defined]
        values[side][defined] = np.where(
            limit < end if side == "lower" else limit > end, limit, end
        )
        values.pop(f"{side}_bracket", None)
    if options["clip"]:
        for limit in (lower, upper):
            _clip(limit, low, high)


def _clip(limit: NDArray[Any], low: float, high: float) -> None:
    if limit.dtype == object:
        limit[:] = [low if value < low else high if value > high else value for value in limit]
    else:
        limit.clip(low, high, out=limit)


def _is_reflected(method: Method, tail: Fraction) -> bool:
    return tail > _HALF and method.below_half == "reflect" and not method.one_sided_as
