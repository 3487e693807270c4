"""The inputs on which a target is checked, besides the golden ones."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from refimpl.catalog import BY_ID, Method
from refimpl.catalog.suites import FIRST_SUITE, LATEST_SUITE
from refimpl.core.case import Case, Inputs, case_key, subjects
from refimpl.suite.sweep.borderline import borderline_cases
from refimpl.suite.sweep.draws import Draws
from refimpl.suite.sweep.options import USUAL_LEVEL, Options, Swept, own_options, sides_of
from refimpl.suite.sweep.planning import planning_inputs
from refimpl.suite.sweep.tables import (
    Layout,
    Table,
    counts_of,
    is_small,
    layout_of,
    random_table,
)
from refimpl.suite.sweep.trials import trial_cases

_HIGH_LEVEL = 0.99
_EXTREME_LEVEL = 0.9999999
# These four are keyed by `thorough`.
_LEVELS = {False: (0.8, 0.9, 0.99), True: (0.5, 0.8, 0.9, 0.975, 0.99, 0.999)}
_RANDOM_TABLES = {False: 24, True: 600}
_LARGEST_ENUMERATED = {False: 70, True: 200}
_LARGEST_RANDOM = {False: 1000, True: 5000}

_LARGEST_ENUMERATED_RANDOM = 70
_LARGEST_ENUMERATED_FIELD_CASE = 250
_MOST_QUICK_WORK = 1000
_EXTREME_LEVEL_TABLES = 2
_SMALL_TABLES_ALIKE = 5


# Field cases of one proportion that need an option. A method gets those whose options it has.
_SINGLE_FIELD_CASES: tuple[Swept, ...] = (
    ("x=0, x=n", (0, 18), {"level": 0.99}),
    ("x=0, x=n", (18, 18), {"level": 0.99}),
    ("extreme level", (0, 1000), {"level": _EXTREME_LEVEL}),
    ("large n", (10**8, 2 * 10**8), {"null": 0.5, "alternative": "greater"}),
    ("two meanings of two-sided", (63, 228), {"null": 0.19}),
    ("two meanings of two-sided", (63, 228), {"null": 0.19, "two_sided": "smaller_probabilities"}),
)


def sweep_cases(
    methods: Sequence[Method], *, thorough: bool, seed: int, suite: int = LATEST_SUITE
) -> list[Case]:
    """The sweep of each method. It depends on nothing but the method and these arguments."""
    cases: dict[tuple[Any, ...], Case] = {}
    for method in methods:
        for case in _cases_of(method, thorough, seed, suite):
            cases.setdefault(case_key(case), case)
    return list(cases.values())


def like(case: Case, more: Sequence[Table] = ()) -> list[Case]:
    """The case's options on a few ordinary tables and edges of the sweep, and on `more`."""
    method = BY_ID[case.method]
    if not method.counts:
        return []
    options = {name: value for name, value in case.inputs.items() if name not in method.counts}
    lengths = {len(value) for value in options.values() if isinstance(value, list)}
    layout = layout_of(method, thorough=False)
    tables = [*layout.typical, *(layout.kinds[kind][0] for kind in ("tie", "edge"))]
    tables += layout.small[2 :: len(layout.small) // _SMALL_TABLES_ALIKE]
    return [
        Case(method.id, counts_of(method, table) | options)
        for table in (*tables, *more)
        if all(len(table[0]) == length for length in lengths)
    ]


def _cases_of(method: Method, thorough: bool, seed: int, suite: int) -> Iterator[Case]:
    if method.kind == "planning":
        for kind, inputs in planning_inputs(method, thorough, seed):
            yield Case(method.id, _in_order(method, inputs), source=kind)
        return
    usual: Options = {"level": USUAL_LEVEL} if method.kind == "interval" else {}
    swept = list(_swept(method, thorough, seed))
    if suite > FIRST_SUITE:
        swept += trial_cases(method, thorough, seed)
        swept += borderline_cases(method)
        swept += _widest(method)
        # Or a table that is declined for its options alone would count as a declined table.
        swept += [
            ("small table", table, {})
            for _, table, _ in swept
            if is_small(method, counts_of(method, table))
        ]
    for kind, table, options in swept:
        inputs = _in_order(method, counts_of(method, table) | usual | options)
        if subjects(method, inputs) <= _largest(method, kind, thorough):
            yield Case(method.id, inputs, source=kind)


def _in_order(method: Method, inputs: Inputs) -> Inputs:
    return {name: inputs[name] for name in method.inputs if name in inputs}


def _largest(method: Method, kind: str, thorough: bool) -> int:
    if not method.cost.enumerates:
        return method.largest.float64
    is_cheap = method.cost.work(_LARGEST_ENUMERATED_FIELD_CASE) <= _MOST_QUICK_WORK
    if kind.startswith("field case") and (thorough or is_cheap):
        return _LARGEST_ENUMERATED_FIELD_CASE
    return _LARGEST_ENUMERATED[thorough]


def _swept(method: Method, thorough: bool, seed: int) -> Iterator[Swept]:
    """Of two equal cases the first is kept, so the more telling names come first."""
    layout = layout_of(method, thorough)
    for kind, tables in layout.field_cases.items():
        yield from ((f"field case: {kind}", table, {}) for table in tables)
    if method.design == "single":
        for kind, table, options in _SINGLE_FIELD_CASES:
            if all(map(method.option, options)):
                yield f"field case: {kind}", table, options
    yield from (("all tables", table, {}) for table in layout.every)
    for kind, tables in layout.kinds.items():
        yield from ((kind, table, {}) for table in tables)
    yield from _variations(method, layout.typical, thorough)
    yield from _other_conventions(method, layout)
    yield from _random(method, thorough, seed)


def _variations(method: Method, tables: list[Table], thorough: bool) -> Iterator[Swept]:
    is_interval = method.kind == "interval"
    sides: list[Options] = [{"alternative": side} for side in sides_of(method)]
    if is_interval:
        for level, table in product(_LEVELS[thorough], tables):
            yield "level", table, {"level": level}
        for table in tables[:_EXTREME_LEVEL_TABLES]:
            yield "extreme level", table, {"level": _EXTREME_LEVEL}
    for side, table in product(sides, tables):
        yield "one-sided", table, side
        if is_interval and (thorough or table is tables[0]):
            yield "one-sided", table, side | {"level": 0.975}
    for table in tables:
        for options in own_options(method, table):
            yield "option", table, options
            if not is_interval:
                yield from (("option", table, options | side) for side in sides)


def _widest(method: Method) -> Iterator[Swept]:
    """Some intervals leave the parameter's range only on an edge at a high level."""
    if method.kind == "interval" and not method.cost.enumerates:
        for table in layout_of(method, thorough=False).kinds["edge"][:_EXTREME_LEVEL_TABLES]:
            yield "edge", table, {"level": _HIGH_LEVEL}


def _other_conventions(method: Method, layout: Layout) -> Iterator[Swept]:
    """Much software has one value of an option only, and must still meet every kind of table."""
    if method.cost.enumerates:  # too slow, and the variations meet their few options
        return
    tables = [*layout.small, *(table for kind in layout.kinds.values() for table in kind[:3])]
    for table in tables:
        for options in own_options(method, table):
            if len(options) == 1:
                yield "option", table, options


def _random(method: Method, thorough: bool, seed: int) -> Iterator[Swept]:
    draws = Draws(seed, method.id)
    largest = _LARGEST_ENUMERATED_RANDOM if method.cost.enumerates else _LARGEST_RANDOM[thorough]
    for index in range(_RANDOM_TABLES[thorough]):
        table = random_table(method, draws, largest)
        options: Options = {}
        if index % 3 == 0:
            options = dict(draws.choice([{}, *own_options(method, table)]))
            if method.kind == "interval":
                options["level"] = draws.choice(_LEVELS[thorough])
            if side := draws.choice([None, *sides_of(method)]):
                options["alternative"] = side
            if side and options.get("level") == 0.5:
                del options["level"]  # the limit would be the median, which not every method has
        yield "random", table, options
