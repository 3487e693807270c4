"""Reading the `name=value` words of `plan` and `coverage`."""

from collections.abc import Callable, Iterable, Mapping
from inspect import signature
from typing import Any

from refimpl.errors import InputError


def read_inputs(
    words: Iterable[str], flags: Mapping[str, Any], function: Callable[..., Any]
) -> dict[str, Any]:
    """Join the words with the options that stand for words, such as --level."""
    from refimpl.core.case import parse_assignments

    inputs = parse_assignments(words, **flags)
    for name in inputs:
        if name in signature(function).parameters or name in ("decimals", "json"):
            raise InputError(f"{name} is no parameter of the study. See --help for the options.")
    return inputs
