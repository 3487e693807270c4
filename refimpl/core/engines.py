"""Calling either engine on rows of checked tables."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from refimpl.catalog.model import Method
from refimpl.core.counts import Mask, Tables, empty_tables, table_sizes
from refimpl.core.intervals import Values, engine_request, finish_limits
from refimpl.core.numbers import exact
from refimpl.core.reasons import Reasons, explain_nans, has_nan
from refimpl.errors import InputError


def evaluate(
    method: Method, tables: Tables, options: Mapping[str, Any], digits: int | None
) -> tuple[Values, Reasons]:
    """Return each result with one entry a table, for options that are the same in all."""
    is_interval = method.kind == "interval"
    with_nans: list[bool] = []

    def finish(block: Values) -> None:
        if is_interval:
            finish_limits(method, options, block)
        with_nans.append(any(has_nan(block[name]) for name in method.results))

    if method.kind == "planning":
        rows = int(np.prod(tables.shape))
        once = _call(method.id, tables, dict(options), digits, finish)
        values = {name: np.repeat(value, rows) for name, value in once.items()}
    else:
        _check_size(method, tables, digits)
        _check_lengths(method, tables, options)
        id, request = engine_request(method, options) if is_interval else (method.id, dict(options))
        call = partial(_call, id, options=request, digits=digits, finish=finish)
        empty = empty_tables(method, tables.counts)
        with_nans.append(has_empty := bool(empty.any()))
        if has_empty or not empty.size:
            values = _leaving_out(empty, call, tables, method, object if digits else float)
        else:
            values = call(tables)
    return values, explain_nans(method, tables.counts, options, values) if any(with_nans) else None


def _leaving_out(
    empty: Mask, call: Callable[[Tables], Values], tables: Tables, method: Method, dtype: type
) -> Values:
    values: Values = {name: np.full(len(empty), np.nan, dtype) for name in method.results}
    if len(filled := np.flatnonzero(~empty)):
        for name, part in call(tables.take(filled)).items():
            values.setdefault(name, np.full(len(empty), None))[filled] = part
    return values


def _check_size(method: Method, tables: Tables, digits: int | None) -> None:
    largest = method.largest.precise if digits else method.largest.float64
    if (size := table_sizes(method, tables.counts).max(initial=0)) <= largest:
        return
    total = " + ".join(name for name in method.counts if not name.startswith("x"))
    message = f"{total} is {size:,.0f}, and {method.id} takes at most {largest:,}"
    if digits and size <= method.largest.float64:
        raise InputError(f"{message} with digits. Leave digits out to compute it in float64.")
    raise InputError(f"{message}. Use a large-sample method, or check the counts.")


def _check_lengths(method: Method, tables: Tables, options: Mapping[str, Any]) -> None:
    length = tables.counts[method.counts[0]].shape[-1]
    for name, value in options.items():
        if isinstance(value, tuple) and len(value) != length:
            items = method.listed_over[1]
            raise InputError(
                f"{name} has {len(value)} numbers for {length} {items}. Give one each."
            )


def _call(
    id: str,
    tables: Tables,
    options: dict[str, Any],
    digits: int | None,
    finish: Callable[[Values], None],
) -> Values:
    if not digits:
        from refimpl import float64

        return float64.evaluate(id, tables.counts, options, finish)

    from refimpl import precise

    rows = [
        {name: _exact_count(name, row) for name, row in zip(tables.written, table, strict=True)}
        for table in zip(*tables.written.values(), strict=True)
    ]
    answers = [precise.evaluate(id, counts, options, digits) for counts in rows or [{}]]
    values = {name: np.fromiter((one[name] for one in answers), object) for name in answers[0]}
    finish(values)
    return values


def _exact_count(name: str, value: Any) -> Any:
    return tuple(exact(name, item) for item in value) if np.ndim(value) else exact(name, value)
