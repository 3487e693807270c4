"""The tables of the sweep, by design. A table is its counts, in the catalog's order."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import permutations, product
from typing import Any

from refimpl.catalog import Method
from refimpl.core.case import Inputs, subjects
from refimpl.suite.sweep.draws import Draws

Table = tuple[Any, ...]

SMALL_TABLE = 50
"""Software cannot plead its size to decline a table of up to this many subjects or pairs."""
FIXED_STRATUM = (4, 9, 2, 7)
"""Stands beside every table of a size, for stratified methods. One group takes the first half."""


@dataclass(frozen=True)
class Layout:
    """What is swept for one design."""

    every: list[Table]
    """All tables of several small sizes."""
    small: list[Table]
    """All tables of one or two sizes, which are repeated for each value of an option."""
    kinds: dict[str, list[Table]]
    """By the name of the kind."""
    typical: list[Table]
    """Those on which levels, sides and options are varied."""
    field_cases: dict[str, list[Table]] = field(default_factory=dict)
    """Tables on which other software has failed, by the kind of fault."""


def layout_of(method: Method, thorough: bool) -> Layout:
    if method.design == "stratified":
        return _stratified(len(method.counts), thorough)
    layouts = {"single": _single, "paired": _paired, "independent": _independent}
    return (layouts | {"ordered": _ordered})[method.design](thorough)


def tables_of_size(method: Method, first: int, second: int) -> Iterable[Table]:
    """Every table of `first` subjects or pairs, against `second` where there are two groups."""
    if method.design == "paired":
        return _all_paired(first)
    tables = _all_independent(first, second) if "n2" in method.counts else _all_single(first)
    return map(_beside_fixed_stratum, tables) if method.has_lists else tables


def random_table(method: Method, draws: Draws, largest: int) -> Table:
    """One table with at most `largest` subjects or pairs in all."""
    if method.design == "paired":
        return tuple(draws.split(draws.size(largest), 4))
    strata = draws.whole(2, 5) if method.has_lists else 1
    groups = len(method.counts) // 2

    def group() -> Table:
        n = draws.size(largest // (groups * strata))
        return draws.whole(0, n), n

    tables = [sum((group() for _ in range(groups)), ()) for _ in range(strata)]
    return as_lists(*tables) if method.has_lists else tables[0]


def uneven_tables(method: Method) -> list[Table]:
    """Their cells are primes, so that no estimate is a round number."""
    cells = list(permutations((3, 7, 11, 13, 17), 4))[::11]
    if method.design == "paired":
        return list(cells)
    tables = [(a, a + b, c, c + d)[: len(method.counts)] for a, b, c, d in cells]
    return list(map(_beside_fixed_stratum, tables) if method.has_lists else tables)


def _all_single(n: int) -> Iterator[Table]:
    return ((x, n) for x in range(n + 1))


def _all_paired(n: int) -> Iterator[Table]:
    for a in range(n + 1):
        for b in range(n - a + 1):
            yield from ((a, b, c, n - a - b - c) for c in range(n - a - b + 1))


def _all_independent(n1: int, n2: int) -> Iterator[Table]:
    return ((x1, n1, x2, n2) for x1 in range(n1 + 1) for x2 in range(n2 + 1))


def as_lists(*tables: Table) -> Table:
    """Join a table for each stratum or group into one whose counts are lists."""
    return tuple(zip(*tables, strict=True))


def _beside_fixed_stratum(table: Table) -> Table:
    return as_lists(table, FIXED_STRATUM[: len(table)])


def _ends(n: int) -> list[Table]:
    return [(x, n) for x in sorted({0, 1, n - 1, n})]


def _single(thorough: bool) -> Layout:
    sizes = [*range(1, 51), 75, 100, 200] if thorough else [1, 2, 3, 4, 5, 6, 10, 15, 20, 25]
    edges = [30, 100, 1000, *([250, 500, 5000, 20_000] if thorough else [])]
    large = [(3_333, 10_000), (50_001, 100_000), (99_990, 100_000)]
    if thorough:
        large += [(1, 10**6), (123_457, 10**6), (500_000, 10**6), (10**6 - 1, 10**6)]
    typical = [(0, 18), (1, 29), (7, 20), (5, 10), (81, 263), (12, 12)]
    return Layout(
        every=[table for n in sizes for table in _all_single(n)],
        small=[t for n in (range(1, 31) if thorough else (10, 15)) for t in _all_single(n)],
        kinds={
            "edge": [table for n in edges for table in _ends(n)],
            "tie": [(n // 2, n) for n in (30, 31, 100, 1000)],
            "rare events": [(2, 500), (3, 2000), (1, 10_000), (0, 10_000), (4_998, 5000)],
            "large n": large,
        },
        typical=typical + ([*_all_single(7), *_all_single(24)] if thorough else []),
        field_cases={
            "centre given as the estimate": [(20, 253)],
            "correction dropped": [(5, 10)],
            "wrong beta quantile": [(999, 10_090)],
        },
    )


def _paired(thorough: bool) -> Layout:
    sizes = [*range(1, 11), 15, 20] if thorough else [1, 2, 3, 7]
    edges = [
        table
        for n in ([30, 25, 100, 1000] if thorough else [30])
        for full, other in product(range(4), repeat=2)
        for moved in (1, n // 2)
        for table in [tuple((n - moved) * (i == full) + moved * (i == other) for i in range(4))]
    ]
    large = [(300, 120, 90, 290), (4000, 1100, 900, 4000), (30_000, 20_500, 19_500, 30_000)]
    if thorough:
        large += [(500_000, 1200, 1000, 497_800), (10, 500_500, 499_480, 10)]
    typical = [(18, 12, 4, 5), (30, 6, 5, 9), (5, 0, 0, 5), (0, 10, 0, 0), (1, 0, 7, 12)]
    typical += [(8, 3, 3, 6)]
    return Layout(
        every=[table for n in sizes for table in _all_paired(n)],
        small=list(_all_paired(10 if thorough else 4)),
        kinds={
            "edge": edges,
            # b = c and its neighbour; a d = b c; a d - b c = n/2, where Newcombe's rule changes.
            "tie": [(10, 5, 5, 10), (20, 11, 10, 9), (6, 9, 4, 6), (3, 1, 4, 4), (0, 25, 25, 0)],
            "rare events": [(0, 1, 0, 999), (1, 2, 0, 1997), (2, 1, 5, 4992), (995, 3, 1, 1)],
            "large n": large,
        },
        typical=typical + ([*_all_paired(4), *_all_paired(6)] if thorough else []),
        field_cases={"no discordant pairs": [(5, 0, 0, 5)], "all discordant": [(0, 10, 0, 0)]},
    )


def _independent(thorough: bool) -> Layout:
    sizes = [(1, 1), (2, 2), (3, 5), (7, 4), (10, 10)]
    edges = [(1, 12), (12, 7), (20, 20)]
    large = [(150, 400, 120, 380), (480, 1000, 410, 900), (3_300, 10_000, 3_100, 9_000)]
    large += [(25_250, 50_000, 24_750, 50_000)]
    typical = [(9, 10, 3, 10), (7, 15, 2, 12), (0, 12, 1, 7), (0, 8, 0, 14), (9, 9, 0, 6)]
    typical += [(4, 12, 5, 15)]
    if thorough:
        sizes += [
            *product(range(1, 7), range(1, 7)),
            (12, 7),
            (7, 12),
            (15, 25),
            (30, 10),
            (20, 20),
        ]
        edges += [(50, 50), (100, 3), (25, 75), (1000, 500)]
        large += [(400_000, 10**6, 399_000, 10**6), (5, 10, 500_000, 10**6)]
        typical += [*_all_independent(5, 5), *_all_independent(3, 8)]
    return Layout(
        every=[table for size in sizes for table in _all_independent(*size)],
        small=list(_all_independent(20, 20) if thorough else _all_independent(7, 4)),
        kinds={
            "edge": [one + two for n1, n2 in edges for one in _ends(n1) for two in _ends(n2)],
            # Equal proportions, equal margins, and sizes at which many tables share a difference.
            "tie": [
                (5, 15, 10, 30),
                (10, 20, 10, 20),
                (14, 20, 6, 20),
                (7, 12, 3, 6),
                (11, 15, 4, 10),
                (13, 21, 3, 14),
                (50, 100, 25, 50),
            ],
            "rare events": [
                (1, 40, 0, 20),
                (0, 500, 3, 250),
                (2, 1000, 1, 3000),
                (0, 2000, 0, 1000),
                (998, 1000, 500, 500),
            ],
            "large n": large,
        },
        typical=typical,
        field_cases={
            "wrong cubic": [(7, 34, 1, 34)],
            "root not bracketed": [(9, 10, 3, 10)],
            "no events": [(0, 10, 0, 20)],
            "rare events, unequal arms": [(19, 1616, 1, 541)],
            "limits crossed over": [(63, 93, 38, 92)],
            "out of range": [(10, 10, 0, 20)],
            "lost ties": [(8, 10, 7, 10), (36, 154, 12, 77)],
            "supremum on the edge": [(0, 12, 1, 7)],
        },
    )


def _stratified(counts: int, thorough: bool) -> Layout:
    def strata(*tables: Table) -> Table:
        return as_lists(*(table[:counts] for table in tables))

    if counts == len(FIXED_STRATUM):
        sizes = [(1, 1), (2, 3), (6, 6), *([(4, 9), (10, 10), (20, 15)] if thorough else [])]
        firsts = [table for size in sizes for table in _all_independent(*size)]
        tiny = list(_all_independent(3, 4) if thorough else _all_independent(1, 2))
    else:
        firsts = [t for n in (range(1, 31) if thorough else (1, 2, 5, 20)) for t in _all_single(n)]
        tiny = list(_all_single(15 if thorough else 3))
    usual = (12, 30, 7, 28), (5, 14, 6, 17), (20, 25, 11, 24)
    typical = [
        strata(*usual),
        strata((1, 12, 0, 10), (0, 8, 2, 9)),
        strata((9, 10, 1, 8), (6, 6, 0, 7)),
        strata((5, 10, 3, 6), (4, 8, 7, 12)),
    ]
    every = [_beside_fixed_stratum(table) for table in firsts]
    return Layout(
        every=every + [as_lists(*pair) for pair in product(tiny, repeat=2)],
        small=every[: 300 if thorough else 16],
        kinds={
            "edge": [
                strata((0, 10, 0, 12), (0, 8, 0, 6)),
                strata((10, 10, 12, 12), (8, 8, 6, 6)),
                strata((10, 10, 0, 12), (8, 8, 0, 6)),
                strata((0, 10, 0, 12), (8, 8, 6, 6)),
                strata((0, 10, 0, 12), *usual),
            ],
            "one stratum": [strata(usual[0]), strata((9, 10, 3, 10))],
            "many strata": [strata(*((i % 4, 3 + i % 3, i % 3, 4) for i in range(20)))],
            "tie": [strata(usual[0], usual[0]), strata((7, 10, 3, 10), (3, 10, 7, 10))],
            "rare events": [strata((1, 400, 0, 380), (2, 900, 1, 300), (0, 150, 1, 160))],
            "large n": [
                strata((150, 400, 120, 380), (480, 1000, 410, 900)),
                strata((9_000, 30_000, 8_700, 30_000), (6_000, 10_000, 2_900, 5_000)),
            ],
        },
        typical=typical + (every[::12] if thorough else []),
        field_cases={
            "empty stratum": [
                strata(usual[0], (0, 0, 0, 0), usual[1]),
                strata((0, 0, 3, 5), *usual),
                strata(*usual, (2, 6, 0, 0)),
            ],
            "an arm with no events": [
                strata((0, 12, 4, 11), (0, 9, 2, 10)),
                strata((4, 11, 0, 12), (2, 10, 0, 9)),
            ],
        },
    )


def _ordered(thorough: bool) -> Layout:
    sizes = [(1, 1, 1), (2, 3), (3, 2, 4), *([(5, 5, 5), (2, 4, 3, 2)] if thorough else [])]
    every = [as_lists(*groups) for size in sizes for groups in product(*map(_all_single, size))]
    typical = [
        ((5, 6, 10, 12), (40, 35, 38, 39)),
        ((9, 4, 1), (12, 10, 14)),
        ((0, 1, 0, 3, 4), (6, 6, 3, 6, 6)),
        ((2, 7, 3), (10, 10, 10)),
    ]
    return Layout(
        every=every,
        small=every[-20:],
        kinds={
            "edge": [(x, (10, 12, 8)) for x in ((0, 0, 0), (10, 12, 8), (0, 0, 8), (10, 0, 0))],
            "tie": [((3, 6, 3), (10, 10, 10)), ((2, 4, 6), (5, 10, 15))],
            "rare events": [((0, 1, 3), (900, 1000, 950))],
            "large n": [((3_000, 3_100, 3_150, 3_300), (30_000, 30_000, 29_000, 31_000))],
        },
        typical=typical,
        field_cases={"empty group": [((2, 0, 7), (10, 0, 11))]},
    )


def counts_of(method: Method, table: Table) -> Inputs:
    counts = map(list, table) if method.has_lists else table
    return dict(zip(method.counts, counts, strict=True))


def is_small(method: Method, inputs: Inputs) -> bool:
    return subjects(method, inputs) <= SMALL_TABLE
