"""Saying why a result is NaN, from the catalog's rules."""

from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from refimpl.catalog.model import Method
from refimpl.core.counts import Floats, Mask, empty_tables

Reasons = NDArray[np.object_] | None
"""None where no result is NaN."""

NO_OBSERVATIONS = "there are no observations, or none in one group"
NUMERICAL_FAILURE = "the computation failed, though the method has a value here; please report it"


def undefined_masks(
    method: Method, counts: Mapping[str, Floats], options: Mapping[str, Any]
) -> list[tuple[str, tuple[str, ...], Mask]]:
    """For each rule: its reason, the results that it leaves undefined, and on which tables."""
    tables = SimpleNamespace(**counts, **options)
    masks = [(rule.reason, rule.results, rule.when(tables)) for rule in method.undefined]
    if method.counts:
        masks.append((NO_OBSERVATIONS, method.results, empty_tables(method, counts)))
    return masks


def explain_nans(
    method: Method,
    counts: Mapping[str, Floats],
    options: Mapping[str, Any],
    values: Mapping[str, NDArray[Any]],
) -> NDArray[np.object_]:
    """Return a reason or None for each table."""
    unexplained = {name: values[name] != values[name] for name in method.results}
    reasons = np.full(len(values[method.results[0]]), None, dtype=object)
    for reason, results, mask in undefined_masks(method, counts, options):
        reasons[mask] = reason
        for name in results:
            unexplained[name] &= ~mask
    for mask in unexplained.values():
        reasons[mask] = NUMERICAL_FAILURE
    return reasons


def has_nan(values: NDArray[Any]) -> bool:
    if values.dtype == object:
        return bool((values != values).any())
    return bool(np.isnan(values.min(initial=0)))  # one pass, and no array of flags
