"""A case is a method with its inputs; an answer is what some software made of it."""

import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal

from refimpl.catalog import Method, lookup
from refimpl.core.counts import read_tables
from refimpl.core.numbers import exact, plain
from refimpl.core.options import check_names, read_option, resolve_options
from refimpl.errors import InputError

Scalar = bool | int | float | str
Inputs = dict[str, Scalar | list[int | float | str]]
"""Ready for JSON. A number that no float holds exactly is text, such as "8/86"."""

UNKNOWN_METHOD = "(missing rows)"
"""Stands for the method of an exported row that never came back. It is not in the catalog."""

_OPEN_SIDES: dict[Any, str] = {"less": "lower", "greater": "upper"}


@dataclass(slots=True)
class Case:
    method: str
    inputs: Inputs
    """The counts, and the options that were set. Options left out have their defaults."""
    id: str = ""
    """A golden case's id, or a row of a file. Swept cases need none: their inputs name them."""
    source: str = ""
    """The place in a publication or a file, or the kind of table in a sweep."""


@dataclass(frozen=True, slots=True)
class Printed:
    """A result that was rounded or censored before it reached us."""

    text: str
    """As a decimal with a point, with any `<` or `>` in front."""
    value: float
    step: float = 0.0
    """The unit of the last place that its column shows."""
    relation: Literal["=", "<", ">"] = "="


@dataclass(slots=True)
class Answer:
    values: dict[str, float | Printed] = field(default_factory=dict)
    """By result name. Results that the target does not give are left out; NaN is a value."""
    status: Literal["answered", "unsupported", "error"] = "answered"
    message: str = ""
    """Why the case is unsupported, or what went wrong."""
    warnings: tuple[str, ...] = ()
    is_refusal: bool = False
    """The error is the target's own word on the case, and no crash, time-out or lost row."""
    partial: bool = False
    """It claims only the results that it gives, as a cell of a finished table does."""


def make_case(method: str, inputs: Mapping[str, Any], id: str = "", source: str = "") -> Case:
    """Check one table's inputs, given as numbers or as text, and put them in canonical form."""
    entry = lookup(method)
    check_names(entry, inputs)
    given = {name: inputs[name] for name in entry.inputs if name in inputs}
    if entry.has_lists:
        given |= {name: [given[name]] for name in entry.counts if isinstance(given[name], str)}
    if read_tables(entry, given, {}).shape:
        raise InputError(f"{method} takes one number for each count here, not a list.")
    resolve_options(entry, given)
    return Case(method, canonical_inputs(entry, given), id, source)


def canonical_inputs(method: Method, inputs: Mapping[str, Any]) -> Inputs:
    given = (name for name in method.inputs if inputs.get(name) is not None)
    return {name: _canonical(method, name, inputs[name]) for name in given}


def _canonical(method: Method, name: str, value: Any) -> Any:
    if option := method.option(name):
        value = read_option(option, value)
        if isinstance(value, bool | str):
            return value
    if isinstance(value, list | tuple) or bool(getattr(value, "shape", None)):
        return [plain(exact(name, item)) for item in value]
    return plain(exact(name, value))


def with_defaults(case: Case) -> Inputs:
    """The inputs with every default spelt out, as a target receives them."""
    return case.inputs | {k: v for k, v in _defaults(case.method).items() if k not in case.inputs}


@cache
def _defaults(method: str) -> Inputs:
    return {
        option.name: default if isinstance(default, bool | str) else plain(default)
        for option in lookup(method).options
        if (default := option.default) is not None
    }


def open_side(inputs: Inputs) -> str | None:
    """The limit that a one-sided interval leaves open."""
    return _OPEN_SIDES.get(inputs.get("alternative"))


def case_key(case: Case) -> tuple[Any, ...]:
    """Equal for two cases that ask the same question, whether or not defaults are spelt out."""
    inputs = sorted(with_defaults(case).items())
    return case.method, *((k, tuple(v) if isinstance(v, list) else v) for k, v in inputs)


def value_text(value: Any) -> str:
    if isinstance(value, list):
        return ",".join(map(str, value))
    return str(value).lower() if isinstance(value, bool) else str(value)


def inputs_text(inputs: Inputs) -> str:
    """Write inputs as the command line takes them: `x1=9 n1=10`, and `x=3,4` for strata."""
    return " ".join(shlex.quote(f"{name}={value_text(value)}") for name, value in inputs.items())


def parse_assignments(words: Iterable[str], **flags: Any) -> dict[str, Any]:
    """Read `name=value` words, and the options such as --level that stand for one if given.

    A value with commas becomes a list; all values stay text.
    """
    flag_words = [f"{name}={value}" for name, value in flags.items() if value is not None]
    inputs: dict[str, Any] = {}
    for word in (*words, *flag_words):
        name, equals, value = word.partition("=")
        if not (name and equals and value):
            raise InputError(f"cannot read {word!r}. Write each input as name=value, as in n=40.")
        if name in inputs:
            raise InputError(f"{name} is given twice.")
        inputs[name] = value.strip("[]").split(",") if "," in value or "[" in value else value
    return inputs


def subjects(method: Method, inputs: Inputs) -> float:
    """The number of subjects, or of pairs, in one table; 0 for a planning scenario."""
    total = 0.0
    for name in method.counts:
        if name[0] != "x":
            value = inputs[name]
            total += sum(map(number, value)) if isinstance(value, list) else number(value)
    return total


def number(value: Any) -> float:
    """A canonical input as a float. It may be text, such as "8/86"."""
    if isinstance(value, str):
        top, _, bottom = value.partition("/")
        return int(top) / int(bottom) if bottom else float(top)
    return float(value)
