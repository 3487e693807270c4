"""The float64 engine: NumPy and SciPy, vectorised over tables.

The method `design.measure.name` is the function `name` in the module `design.measure`, or else
`name_measure` in `unconditional`. A table's result never depends on the other tables in its array,
down to the last bit.
"""

from collections.abc import Callable, Collection, Mapping
from functools import cache
from importlib import import_module
from inspect import signature
from typing import Any

import numpy as np

from refimpl.float64.arrays import INTERVAL_RESULTS, Floats, Results

# Counts of one name in a block, so that a method's temporary arrays stay in the processor's cache.
BLOCK_SIZE = 32768
_BLOCKS_IN_PLACE = 4

_UNCONDITIONAL = "refimpl.float64.unconditional"


def find(method_id: str) -> Callable[..., Results]:
    design, measure, name = method_id.split(".")
    module = import_module(f"refimpl.float64.{design}.{measure}")
    if not hasattr(module, name):
        module, name = import_module(_UNCONDITIONAL), f"{name}_{measure}"
    method: Callable[..., Results] = getattr(module, name)
    return method


def evaluate(
    method_id: str,
    counts: Mapping[str, Floats],
    options: Mapping[str, Any],
    finish: Callable[[Results], None] = lambda block: None,
) -> Results:
    """Return each result of a method, with one entry for each row of the counts.

    `finish` may change each block of results in place, while that is still in the cache.
    """
    method = find(method_id)
    # Edges rely on IEEE arithmetic: 1/0 is infinite, and 0/0 marks a result that has no value.
    with np.errstate(all="ignore"):
        # Unconditional methods share work between tables, and so take them all at once.
        if not counts or method.__module__.startswith(_UNCONDITIONAL):
            results = dict(method(**_block(counts, slice(None)), **options))
            finish(results)
            return results
        first = next(iter(counts.values()))
        names = INTERVAL_RESULTS if _writes_in_place(method) else ()
        size = BLOCK_SIZE * _BLOCKS_IN_PLACE if names else BLOCK_SIZE
        step = max(size // (first.shape[1] if first.ndim > 1 else 1), 1)
        results = _allocated(names, len(first))
        for start in range(0, len(first), step):
            rows = slice(start, start + step)
            if names:
                block = {name: column[rows] for name, column in counts.items()}
                method(**block, **options, out=[results[key][rows] for key in names])
            else:
                parts = method(**_block(counts, rows), **options)
                results = results or _allocated(parts, len(first))
                for key, part in parts.items():
                    results[key][rows] = part
            finish({key: column[rows] for key, column in results.items()})
    return results


@cache
def _writes_in_place(method: Callable[..., Results]) -> bool:
    """It is so simple that copies would be much of its time, and needs no temporary array."""
    return "out" in signature(method).parameters


def _allocated(names: Collection[str], length: int) -> Results:
    # One allocation for all results: fresh pages cost as much as a simple formula.
    return dict(zip(names, np.empty((len(names), length)), strict=True))


def _block(counts: Mapping[str, Floats], rows: slice) -> dict[str, Floats]:
    # NumPy may round exp, log and sums differently on strided arrays.
    return {name: np.ascontiguousarray(values[rows], float) for name, values in counts.items()}
