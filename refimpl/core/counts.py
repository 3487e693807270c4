"""Checking counts, and laying them out as one table a row."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from refimpl.catalog.model import Method
from refimpl.core.numbers import exact
from refimpl.errors import InputError

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

_TOTAL_OF = {"x": "n", "x1": "n1", "x2": "n2"}


@dataclass(frozen=True)
class Tables:
    """Checked counts: one table a row, with a second axis for strata."""

    shape: tuple[int, ...]
    """The shape of each result."""
    counts: dict[str, Floats]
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
    written = {name: _array(name, inputs[name]) for name in method.counts}
    strata = _strata_axis(written) if method.design == "stratified" else ()
    shapes = {name: values.shape[: values.ndim - len(strata)] for name, values in written.items()}
    shapes.update(option_shapes)
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        found = ", ".join(f"{name} {shape}" for name, shape in shapes.items() if shape)
        raise InputError(f"the arrays must have the same shape, or broadcast: {found}.") from None

    def as_rows(values: NDArray[Any]) -> NDArray[Any]:
        return np.broadcast_to(values, shape + strata).reshape(-1, *strata)

    counts = {name: as_rows(_floats(method, name, values)) for name, values in written.items()}
    for events, total in _TOTAL_OF.items():
        if events in counts and (above := counts[events] > counts[total]).any():
            raise InputError(
                f"{events}={counts[events][above][0]:.15g} exceeds {total}="
                f"{counts[total][above][0]:.15g}{_place(above.reshape(shape + strata))}. "
                f"{events} counts the events among {total} subjects."
            )
    return Tables(shape, counts, {name: as_rows(values) for name, values in written.items()})


def table_sizes(method: Method, counts: Mapping[str, Floats]) -> Floats:
    """The number of subjects, or of pairs, in each table."""
    first, *rest = (counts[name] for name in method.counts if name not in _TOTAL_OF)
    sizes: Floats = sum(rest, first)
    return sizes.sum(axis=-1) if method.design == "stratified" else sizes


def empty_tables(method: Method, counts: Mapping[str, Floats]) -> Mask:
    """Tables with a group of nobody, on which no method has a value."""
    empty: Mask
    if "n1" in counts:
        empty = (counts["n1"] == 0) | (counts["n2"] == 0)
        return np.asarray(empty.all(axis=-1)) if method.design == "stratified" else empty
    empty = table_sizes(method, counts) == 0
    return empty


def _array(name: str, value: Any) -> NDArray[Any]:
    if np.ma.is_masked(value):
        raise InputError(f"{name} has masked values. Leave those tables out.")
    try:
        return np.asarray(value)
    except ValueError:
        raise InputError(
            f"the rows of {name} differ in length. Pad them with empty strata."
        ) from None


def _strata_axis(written: Mapping[str, NDArray[Any]]) -> tuple[int]:
    for name, values in written.items():
        if not values.ndim:
            raise InputError(f"{name} must be a list, with one count for each stratum.")
    lengths = {name: values.shape[-1] for name, values in written.items()}
    if len(set(lengths.values())) > 1 or 0 in lengths.values():
        found = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise InputError(f"every count needs the same number of strata, at least one: {found}.")
    return (max(lengths.values()),)


def _floats(method: Method, name: str, values: NDArray[Any]) -> Floats:
    if values.dtype.kind in "iu" or values.dtype == np.float64:
        floats = values.astype(np.float64, copy=False)
    else:
        floats = np.array([float(exact(name, item)) for item in values.flat]).reshape(values.shape)
    if not floats.size:
        return floats
    whole = values.dtype.kind in "iu"
    if not (floats.min() >= 0 and (whole or floats.max() < np.inf)):
        _refuse(name, floats, ~((floats >= 0) & (floats < np.inf)), "a finite count, 0 or more")
    if method.whole_counts and not whole and (broken := floats != np.floor(floats)).any():
        _refuse(name, floats, broken, f"a whole number for {method.id}")
    return floats + 0.0 if not whole else floats  # -0.0 would turn 1/0 into -inf


def _refuse(name: str, values: Floats, wrong: Mask, expected: str) -> None:
    raise InputError(f"{name} must be {expected}, not {values[wrong][0]:.15g}{_place(wrong)}.")


def _place(wrong: Mask) -> str:
    return f" at index {', '.join(map(str, np.argwhere(wrong)[0]))}" if wrong.ndim else ""
