import json
from math import isfinite
from typing import TYPE_CHECKING, Annotated, Any

import typer

from refimpl.errors import ComputationError, InputError

if TYPE_CHECKING:
    from refimpl.core.case import Inputs
    from refimpl.core.result import Result


def command(
    method: Annotated[str, typer.Argument(help="An id from `refimpl methods`.")],
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="NAME=VALUE", help="Counts and options: x=3 n=10; for strata, x=3,5 n=10,12."
        ),
    ] = None,
    level: Annotated[str | None, typer.Option(metavar="L", help="By default 0.95.")] = None,
    alternative: Annotated[
        str | None, typer.Option(metavar="SIDE", help="two-sided, less or greater.")
    ] = None,
    null: Annotated[str | None, typer.Option(metavar="VALUE", help="A test's null value.")] = None,
    clip: Annotated[
        bool | None, typer.Option("--clip/--no-clip", help="Keep limits in range, as by default.")
    ] = None,
    digits: Annotated[
        int | None, typer.Option(metavar="N", help="Use mpmath, for this many correct digits.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Compute one method on one table."""
    from refimpl.core.case import make_case, parse_assignments, with_defaults
    from refimpl.core.compute import compute
    from refimpl.core.reasons import NUMERICAL_FAILURE

    inputs = parse_assignments(
        words or [], level=level, alternative=alternative, null=null, clip=clip
    )
    if "digits" in inputs:
        raise InputError("digits is an option: write --digits N.")
    case = make_case(method, inputs)
    result = compute(method, digits=digits, **case.inputs)
    if result.reason == NUMERICAL_FAILURE:
        raise ComputationError(result.reason)
    print((_as_json if as_json else _as_text)(with_defaults(case), result))


def _brackets(result: "Result") -> dict[str, tuple[str, str]]:
    from refimpl.core.result import bracket_text

    return {name: bracket_text(ends, result.digits or 0) for name, ends in result.brackets.items()}


def _as_text(inputs: "Inputs", result: "Result") -> str:
    from refimpl.core.case import inputs_text
    from refimpl.core.result import number_text

    rows = {name: number_text(value, result.digits) for name, value in result.values.items()}
    for name, (low, high) in _brackets(result).items():
        rows[f"{name} is proven in"] = f"[{low}, {high}]"
    if result.reason:
        rows["reason"] = result.reason
    width = max(map(len, rows))
    lines = (f"{name:<{width}}  {text}" for name, text in rows.items())
    return "\n".join([f"{result.method} {inputs_text(inputs)}", *lines])


def _as_json(inputs: "Inputs", result: "Result") -> str:
    from refimpl.core.result import number_text

    def json_value(value: Any) -> Any:
        # JSON has no infinity or NaN, and its readers cut a number down to a float.
        is_plain = isinstance(value, int | float) and isfinite(value)
        return value if is_plain else number_text(value, result.digits)

    content = {"method": result.method, "inputs": inputs, "digits": result.digits}
    content |= {name: json_value(value) for name, value in result.values.items()}
    return json.dumps({**content, "reason": result.reason, "brackets": _brackets(result)}, indent=2)
