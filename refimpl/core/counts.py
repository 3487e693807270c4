"""Checking counts, and laying them out as one table a row."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from refimpl.catalog.model import Method
from refimpl.core.numbers import LARGEST_EXPONENT, exact
from refimpl.errors import InputError

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

TOTAL_OF = {"x": "n", "x1": "n1", "x2": "n2"}
# Converting a million int64 counts costs as much as a Wald interval; the engine does it by blocks.
_LARGEST_KEPT_INTEGER = 2**31
_TOO_LARGE = 10.0 ** (LARGEST_EXPONENT + 1)
_BITS_OF_TOO_LARGE = int(np.float64(_TOO_LARGE).view(np.uint64))


@dataclass(frozen=True)
class Tables:
    """Checked counts: one table a row, with a second axis for strata or ordered groups."""

    shape: tuple[int, ...]
    """The shape of each result."""
    counts: dict[str, Floats]
    """float64, or int64 too small to overflow in a sum or a product of two."""
    written: dict[str, NDArray[Any]]
    """The same counts as they were given, for the engine that reads them exactly."""

    def take(self, rows: NDArray[Any]) -> "Tables":
        counts = {name: values[rows] for name, values in self.counts.items()}
        written = {name: values[rows] for name, values in self.written.items()}
        return Tables((len(rows),), counts, written)


def read_tables(
    method: Method, inputs: Mapping[str, Any], option_shapes: Mapping[str, tuple[int, ...]]
) -> Tables:
    """Check the counts and broadcast them against each other and against array options."""
    _check_containers(inputs)
    written = {name: _array(method, name, inputs[name]) for name in method.counts}
    strata = _list_axis(method, written) if method.has_lists else ()
    shapes = {name: values.shape[: values.ndim - len(strata)] for name, values in written.items()}
    shapes.update(option_shapes)
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        found = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
        raise InputError(f"the arrays must have the same shape, or broadcast: {found}.") from None

    def as_rows(values: NDArray[Any]) -> NDArray[Any]:
        return np.broadcast_to(values, shape + strata).reshape(-1, *strata)

    rows = {name: as_rows(values) for name, values in written.items()}
    if _are_right_as_integers(written):
        return Tables(shape, rows, rows)
    counts = {name: as_rows(_checked(method, name, values)) for name, values in written.items()}
    tables = Tables(shape, counts, rows)
    for events, total in TOTAL_OF.items():
        if events in counts:
            _check_order(events, total, tables)
    return tables


def table_sizes(method: Method, counts: Mapping[str, Floats]) -> Floats:
    """The number of subjects, or of pairs, in each table."""
    first, *rest = (counts[name] for name in method.counts if name not in TOTAL_OF)
    sizes: Floats = sum(rest, first)
    return sizes.sum(axis=-1) if method.has_lists else sizes


def empty_tables(method: Method, counts: Mapping[str, Floats]) -> Mask:
    """Tables with a group of nobody, on which no method has a value."""
    if "n1" in counts:
        empty: Mask = (counts["n1"] == 0) | (counts["n2"] == 0)
        return np.asarray(empty.all(axis=-1)) if method.has_lists else empty
    return np.asarray(table_sizes(method, counts) == 0)


def _check_containers(inputs: Mapping[str, Any]) -> None:
    """Refuse what would silently change its meaning as a plain array."""
    indexes: dict[str, Any] = {}
    for name, value in inputs.items():
        if np.ma.is_masked(value):
            raise InputError(f"{name} has masked values. Leave those tables out.")
        if hasattr(index := getattr(value, "index", None), "equals"):
            indexes[name] = index
    for (first, one), (second, other) in combinations(indexes.items(), 2):
        if not one.equals(other) and len(one) == len(other) and set(one) == set(other):
            raise InputError(
                f"{first} and {second} have the same index labels in another order, and arrays are "
                f"matched by position. Align them with {second}.reindex({first}.index), or give "
                ".to_numpy() of each."
            )


def _array(method: Method, name: str, value: Any) -> NDArray[Any]:
    try:
        return np.asarray(value)
    except ValueError:
        hint = f" Pad them with empty {method.listed_over[1]}." if method.has_lists else ""
        raise InputError(f"the rows of {name} differ in length.{hint}") from None


def _list_axis(method: Method, written: Mapping[str, NDArray[Any]]) -> tuple[int]:
    item, items = method.listed_over
    for name, values in written.items():
        if not values.ndim:
            raise InputError(f"{name} must be a list, with one count for each {item}.")
    lengths = {name: values.shape[-1] for name, values in written.items()}
    if len(set(lengths.values())) > 1 or 0 in lengths.values():
        found = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise InputError(f"every count needs the same number of {items}, at least one: {found}.")
    return (max(lengths.values()),)


def _are_right_as_integers(written: Mapping[str, NDArray[Any]]) -> bool:
    """Every check, in one pass for each count, if all are int64 and far from overflow."""
    return all(values.dtype == np.int64 for values in written.values()) and all(
        (values.view(np.uint64) <= written[TOTAL_OF[name]].view(np.uint64)).all()
        if name in TOTAL_OF
        else _bits_below(values, _LARGEST_KEPT_INTEGER)
        for name, values in written.items()
    )


def _checked(method: Method, name: str, values: NDArray[Any]) -> Floats:
    if _is_binary(values):
        floats = values.astype(np.float64, copy=False)
    else:
        floats = np.array([_rounded(method, name, item) for item in values.flat])
        floats = floats.reshape(values.shape)
    if not _bits_below(floats, _BITS_OF_TOO_LARGE):
        if (wrong := ~((floats >= 0) & (floats < np.inf))).any():
            _refuse(name, floats, wrong, "a finite count, 0 or more")
        if (huge := floats >= _TOO_LARGE).any():
            _refuse(name, floats, huge, f"at most {method.largest.float64:,}")
        floats = floats + 0.0  # -0.0 would turn 1/0 into -inf
    if method.whole_counts and (broken := floats != np.floor(floats)).any():
        _refuse(name, floats, broken, f"a whole number for {method.id}")
    return floats


def _is_binary(values: NDArray[Any]) -> bool:
    """Whether float64 holds these counts as they were given."""
    return values.dtype.kind in "iu" or bool(values.dtype == np.float64)


def _bits_below(values: NDArray[Any], bound: int) -> bool:
    """Check both ends of the range in one pass: as unsigned bits, a negative number is huge."""
    return int(values.view(np.uint64).max(initial=0)) < bound


def _rounded(method: Method, name: str, item: Any) -> float:
    number = exact(name, item)
    if abs(number) >= _TOO_LARGE:  # a Fraction can lie beyond any float
        raise InputError(f"{name} must be a count from 0 to {method.largest.float64:,}.")
    if method.whole_counts and number.denominator != 1 and float(number).is_integer():
        raise InputError(f"{name} must be a whole number for {method.id}, not {item}.")
    return float(number)


def _check_order(events: str, total: str, tables: Tables) -> None:
    above = tables.counts[events] > tables.counts[total]
    given = tables.written[events], tables.written[total]
    if not all(map(_is_binary, given)):  # rounding may have made the two equal
        for place in zip(*np.nonzero(tables.counts[events] == tables.counts[total]), strict=True):
            above[place] = exact(events, given[0][place]) > exact(total, given[1][place])
    if above.any():
        x, n = (str(values[above][0]).strip().removesuffix(".0") for values in given)
        raise InputError(
            f"{events}={x} exceeds {total}={n}"
            f"{_place(above.reshape(tables.shape + above.shape[1:]))}. "
            f"{events} counts the events among {total} subjects."
        )


def _refuse(name: str, values: Floats, wrong: Mask, expected: str) -> None:
    raise InputError(f"{name} must be {expected}, not {values[wrong][0]:.15g}{_place(wrong)}.")


def _place(wrong: Mask) -> str:
    return f" at index {', '.join(map(str, np.argwhere(wrong)[0]))}" if wrong.ndim else ""
