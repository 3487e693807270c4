"""Reading a deviations file."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import inf
from pathlib import Path

from refimpl.catalog import Method, methods
from refimpl.catalog.model import Option
from refimpl.catalog.suites import FIRST_SUITE, LATEST_SUITE, read_suite
from refimpl.core.case import case_key
from refimpl.core.numbers import exact
from refimpl.core.options import read_option
from refimpl.datafiles.yaml.schema import load_yaml, located
from refimpl.datafiles.yaml.tree import Location, Tree
from refimpl.errors import InputError
from refimpl.evidence.record import InputFile
from refimpl.judging.deviations.allowances import Allowance, Between
from refimpl.judging.deviations.format import (
    DECLINED,
    FORMAT_VERSION,
    NO_NUMBER,
    UNDETECTED,
    DeviationEntry,
    DeviationsFile,
    Range,
)
from refimpl.suite.selection import named_cases

_STRICT = Option("strict", "flag", "the entry holds only under --strict")


@dataclass(frozen=True)
class Deviations:
    allowances: list[Allowance]
    suite: int
    file: InputFile


def load_deviations(path: Path) -> Deviations:
    content, tree, digest = load_yaml(path, str(path), DeviationsFile)
    allowances: dict[str, Allowance] = {}
    for index, entry in enumerate(content.deviations):
        if entry.id in allowances:
            raise tree.error(("deviations", index, "id"), f"the id {entry.id!r} is used twice.")
        allowances[entry.id] = _read_allowance(entry, tree, ("deviations", index))
    file = InputFile(role="deviations", path=str(path), sha256=digest)
    return Deviations(list(allowances.values()), _suite(content, tree), file)


def _suite(content: DeviationsFile, tree: Tree) -> int:
    if content.format_version == "1":
        if content.suite is not None:
            raise tree.error(("suite",), f"suite needs format_version {FORMAT_VERSION}.")
        return FIRST_SUITE
    if content.suite is None:
        raise tree.error((), f"the key 'suite' is missing. Add `suite: {LATEST_SUITE}`.")
    with located(tree, ("suite",)):
        return read_suite(content.suite)


def _read_allowance(entry: DeviationEntry, tree: Tree, location: Location) -> Allowance:
    with located(tree, (*location, "method")):
        chosen = methods(entry.method)
    with located(tree, (*location, "bound")):
        bound = (
            None
            if entry.bound in (NO_NUMBER, DECLINED, UNDETECTED)
            else float(exact("bound", entry.bound))
        )
        if bound is not None and bound <= 0:
            raise InputError(f"bound must be above 0, or {NO_NUMBER}.")
    if (entry.bound == UNDETECTED) != bool(entry.lookalikes):
        raise tree.error((*location, "bound"), f"lookalikes go with `bound: {UNDETECTED}`.")
    if entry.lookalikes and (entry.results or entry.where or entry.cases):
        raise tree.error(location, "lookalikes concern a whole method, and no results or cases.")
    with located(tree, (*location, "strict")):
        strict = read_option(_STRICT, entry.strict or False) or entry.bound in (
            DECLINED,
            UNDETECTED,
        )
    for name in entry.results:
        if not any(name in method.results for method in chosen):
            raise tree.error((*location, "results"), f"{entry.method} has no result {name!r}.")
    where = {}
    for name, condition in entry.where.items():
        with located(tree, (*location, "where", name)):
            where[name] = _read_condition(chosen, name, condition)
    if "cases" in entry.model_fields_set and not entry.cases:
        raise tree.error(
            (*location, "cases"),
            "cases is empty. Remove the entry; or remove this key, to accept any case.",
        )
    keys = set()
    for index, words in enumerate(entry.cases):
        with located(tree, (*location, "cases", index)):
            keys |= {case_key(case) for case in named_cases(chosen, words)}
    return Allowance(entry, frozenset(m.id for m in chosen), bound, where, frozenset(keys), strict)


def _read_condition(
    chosen: Sequence[Method], name: str, condition: str | Range
) -> Between | str | bool:
    """It is enough that one of the methods can meet it."""
    options = [method.option(name) for method in chosen if name in method.inputs]
    if not options:
        raise InputError(f"there is no input {name!r}. Use one of {', '.join(chosen[0].inputs)}.")
    for option in options:
        with suppress(InputError):
            return _read_for_option(option, name, condition)
    return _read_for_option(options[0], name, condition)  # raises the first method's error


def _read_for_option(
    option: Option | None, name: str, condition: str | Range
) -> Between | str | bool:
    if isinstance(condition, Range):
        if option and option.kind not in ("number", "whole"):
            raise InputError(f"{name} is not a number, so it takes a value and not a range.")
        low = -inf if condition.min is None else exact("min", condition.min)
        high = inf if condition.max is None else exact("max", condition.max)
        if low > high:
            raise InputError(f"min is above max, so no {name} can meet this. Swap them.")
        return low, high
    value = read_option(option, condition) if option else exact(name, condition)
    if isinstance(value, tuple):
        raise InputError(f"numbers cannot select {name} here. List the cases under `cases`.")
    return value if isinstance(value, bool | str) else (value, value)
