"""Is a planning scenario a possible 2x2 table? Decided in exact arithmetic."""

from collections.abc import Mapping
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from fractions import Fraction
from typing import Any

from refimpl.core.numbers import plain
from refimpl.errors import InputError

MARGINAL = ("p1", "p2", "rho")
JOINT = ("p11", "p10", "p01")

_SHOWN_STEP = Decimal("0.000001")


class InfeasibleError(InputError):
    """Each value is possible, but together they make no table."""


def check_scenario(options: Mapping[str, Any]) -> None:
    marginal = [name for name in MARGINAL if options[name] is not None]
    joint = [name for name in JOINT if options[name] is not None]
    if bool(marginal) == bool(joint):
        raise InputError(
            "give either the marginal input (p1, p2, rho) or the joint input (p11, p10, p01)."
        )
    uses_p11 = options["interval"].endswith(".newcombe")
    needed = MARGINAL if marginal else JOINT if uses_p11 else JOINT[1:]
    if missing := [name for name in needed if options[name] is None]:
        raise InputError(
            f"{', '.join(missing)} is missing: {options['interval']} needs {', '.join(needed)}."
        )
    if marginal:
        _check_correlation(*(options[name] for name in MARGINAL))
    else:
        _check_cells({name: options[name] for name in joint})


def _check_correlation(p1: Fraction, p2: Fraction, rho: Fraction) -> None:
    odds1, odds2 = p1 / (1 - p1), p2 / (1 - p2)
    low_squared = min(odds1 * odds2, 1 / (odds1 * odds2))
    high_squared = min(odds1 / odds2, odds2 / odds1)
    if rho**2 > (high_squared if rho > 0 else low_squared):
        # Rounded inwards, so that both ends as shown are feasible.
        low = (-_root(low_squared)).quantize(_SHOWN_STEP, ROUND_CEILING)
        high = _root(high_squared).quantize(_SHOWN_STEP, ROUND_FLOOR)
        raise InfeasibleError(
            f"rho={plain(rho)} makes a cell probability negative at p1={plain(p1)}, "
            f"p2={plain(p2)}. rho must lie between {low} and {high}."
        )


def _root(square: Fraction) -> Decimal:
    return (Decimal(square.numerator) / square.denominator).sqrt()


def _check_cells(cells: Mapping[str, Fraction]) -> None:
    if (total := sum(cells.values(), Fraction(0))) <= 1:
        return
    name = "p11" if "p11" in cells and total - cells["p11"] <= 1 else "p10"
    room = 1 - (total - cells[name])
    mend = f" With the others as given, {name} must lie between 0 and {plain(room)}."
    raise InfeasibleError(
        f"{' + '.join(cells)} is {plain(total)}, and must be at most 1.{mend if room >= 0 else ''}"
    )
