"""`compute`: one method, on one table or on arrays of them."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from refimpl.catalog import Method, lookup
from refimpl.catalog.paired.studies import WHOLE_RESULTS
from refimpl.core.counts import Tables, read_tables
from refimpl.core.effort import announce_effort
from refimpl.core.engines import evaluate
from refimpl.core.intervals import Values
from refimpl.core.numbers import exact
from refimpl.core.options import check_names, option_array, resolve_options
from refimpl.core.reasons import Reasons
from refimpl.core.result import Result
from refimpl.errors import InputError

MOST_DIGITS = 1000


def compute(method: str, *, digits: int | None = None, **inputs: Any) -> Result:
    """Compute one method of the catalog.

    Counts and numeric options may be arrays, which broadcast. With ``digits`` the mpmath engine
    gives that many correct digits, and decimal inputs are exact. Where the method has no value
    the result is NaN and ``reason`` says why; impossible input raises InputError. Work of ten
    minutes or more is announced, with an estimate, on the logger ``refimpl``.

    >>> result = compute("paired.difference.tango", a=18, b=12, c=4, d=5)
    >>> round(result.lower, 5), round(result.upper, 5)
    (0.00443, 0.39263)
    """
    entry = lookup(method)
    digits = _read_digits(digits)
    check_names(entry, inputs)
    varying = _array_options(entry, inputs)
    tables = read_tables(entry, inputs, {name: array.shape for name, array in varying.items()})
    announce_effort(entry, tables, digits)
    if varying:
        values, reasons = _evaluate_by_options(entry, tables, inputs, varying, digits)
    else:
        values, reasons = evaluate(entry, tables, resolve_options(entry, inputs), digits)
    return _result(entry, tables.shape, values, reasons, digits)


def _read_digits(digits: Any) -> int | None:
    if digits is None:
        return None
    whole = isinstance(digits, int | np.integer) and not isinstance(digits, bool)
    if not whole or not 1 <= digits <= MOST_DIGITS:
        raise InputError(f"digits must be a whole number from 1 to {MOST_DIGITS}, not {digits!r}.")
    return int(digits)


def _array_options(method: Method, inputs: Mapping[str, Any]) -> dict[str, NDArray[Any]]:
    numeric = (option.name for option in method.options if option.kind in ("number", "whole"))
    arrays = {name: option_array(inputs.get(name)) for name in numeric}
    return {name: array for name, array in arrays.items() if array.ndim}


def _evaluate_by_options(
    method: Method,
    tables: Tables,
    inputs: Mapping[str, Any],
    varying: Mapping[str, NDArray[Any]],
    digits: int | None,
) -> tuple[Values, Reasons]:
    size = int(np.prod(tables.shape))
    values = {name: np.empty(size, object if digits else float) for name in method.results}
    reasons = np.full(size, None, dtype=object)
    for options, rows in _option_groups(varying, tables.shape):
        resolved = resolve_options(method, {**inputs, **options})
        group, reasons[rows] = evaluate(method, tables.take(rows), resolved, digits)
        for name, part in group.items():
            if name not in values:
                values[name] = np.full(size, None)
            values[name][rows] = part
    return values, reasons


def _option_groups(
    varying: Mapping[str, NDArray[Any]], shape: tuple[int, ...]
) -> Iterator[tuple[dict[str, Any], NDArray[np.intp]]]:
    columns = [
        [
            exact(name, item) if hasattr(item, "_mpf_") else str(item)
            for item in np.broadcast_to(array, shape).flat
        ]
        for name, array in varying.items()
    ]
    groups: dict[tuple[Any, ...], list[int]] = {}
    for row, key in enumerate(zip(*columns, strict=True)):
        groups.setdefault(key, []).append(row)
    for key, rows in groups.items():
        yield dict(zip(varying, key, strict=True)), np.array(rows)


def _result(
    method: Method, shape: tuple[int, ...], values: Values, reasons: Reasons, digits: int | None
) -> Result:
    def shaped(array: NDArray[Any]) -> Any:
        return array.reshape(shape) if shape else array.item()

    def typed(name: str) -> NDArray[Any]:
        if name in WHOLE_RESULTS:
            return np.array([int(value) for value in values[name]], dtype=np.int64)
        return _as_mpf(values[name]) if digits else values[name]

    brackets = {}
    for name in method.results:
        if (pairs := values.get(f"{name}_bracket")) is not None:
            low, high = (
                np.fromiter((pair[end] if pair else np.nan for pair in pairs), object)
                for end in (0, 1)
            )
            brackets[name] = shaped(_as_mpf(low)), shaped(_as_mpf(high))
    if reasons is None:
        reasons = np.broadcast_to(np.array(None), shape or 1)
    results = {name: shaped(typed(name)) for name in method.results}
    return Result(method.id, results, shaped(reasons), digits, brackets)


def _as_mpf(values: NDArray[Any]) -> NDArray[Any]:
    from mpmath import mpf

    # mpf(value) would round an engine's number to the global precision.
    return np.fromiter((v if isinstance(v, mpf) else mpf(v) for v in values), object)
