"""Lists of values for each parameter, and their combinations: what `plan` and `coverage` share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice, product
from math import prod
from textwrap import fill
from typing import Any

from refimpl.catalog.model import Option
from refimpl.core.case import Scalar
from refimpl.core.numbers import exact, plain
from refimpl.core.options import read_option
from refimpl.errors import InputError

MOST_VALUES = 10_001
MOST_REASONS_SHOWN = 10
LINE_LENGTH = 100

Point = dict[str, Scalar]
"""One value for each parameter, ready for JSON."""
Grid = dict[str, list[Scalar]]


def read_values(option: Option, given: Any) -> list[Scalar]:
    """Check a value, a list, or text such as `10,20` and `0.1:0.5:0.1`. Repeats count once."""
    is_list = isinstance(given, Iterable) and getattr(given, "ndim", 1) != 0
    items = given.split(",") if isinstance(given, str) else given if is_list else [given]
    expanded = (value for item in items for value in _expand(option, item))
    values = list(islice(expanded, MOST_VALUES + 1))
    if not values:
        raise InputError(f"{option.name} has no values. Give at least one.")
    if len(values) > MOST_VALUES:
        raise InputError(f"{option.name} has more than {MOST_VALUES:,} values. Give fewer.")
    checked = (read_option(option, value) for value in values)
    return list(dict.fromkeys(plain(v) if isinstance(v, Fraction) else v for v in checked))


def _expand(option: Option, item: Any) -> Iterator[Any]:
    if not (isinstance(item, str) and ":" in item and option.kind in ("number", "whole")):
        return iter([item.strip() if isinstance(item, str) else item])
    parts = item.split(":")
    if len(parts) == 2 and option.kind == "whole":
        parts.append("1")
    if len(parts) == 3 and all(parts):
        start, stop, step = (exact(option.name, part) for part in parts)
        # A step beyond the span is most likely start:step:stop, which must not pass as one value.
        if 0 < step <= stop - start:
            return (start + index * step for index in range((stop - start) // step + 1))
    example = "10:100:10" if option.kind == "whole" else "0.1:0.9:0.05"
    raise InputError(
        f"cannot read the range {option.name}={item[:60]}. Write start:stop:step, as in "
        f"{example}, with a step above 0 and no larger than stop - start."
    )


def count_points(grid: Mapping[str, Sequence[Scalar]]) -> int:
    return prod(map(len, grid.values()))


def check_rows(rows: int, most: int) -> None:
    if rows > most:
        raise InputError(
            f"the lists make {rows:,} combinations, and the limit is {most:,}. Give fewer values."
        )


def points(grid: Mapping[str, Sequence[Scalar]]) -> list[Point]:
    """Every combination, with the last parameter changing fastest."""
    return [dict(zip(grid, values, strict=True)) for values in product(*grid.values())]


def varying(grid: Mapping[str, Sequence[Scalar]]) -> list[str]:
    return [name for name, values in grid.items() if len(values) > 1]


def percent(value: Scalar) -> str:
    """0.975 as 97.5%, with no error from binary arithmetic."""
    return f"{float(100 * exact('value', value)):.15g}%"


def listed(title: str, items: Iterable[str]) -> str:
    lines = (fill(f"  {item}", LINE_LENGTH, subsequent_indent="    ") for item in items)
    return "\n".join([title, *lines])


def infeasible_text(reasons: Iterable[str | None]) -> str:
    """Each reason once; nothing if every combination was computed."""
    distinct = list(dict.fromkeys(filter(None, reasons)))
    if (more := len(distinct) - MOST_REASONS_SHOWN) > 0:
        distinct[MOST_REASONS_SHOWN:] = [f"And {more:,} more; --csv and --json give every reason."]
    return listed("Infeasible", distinct) if distinct else ""
