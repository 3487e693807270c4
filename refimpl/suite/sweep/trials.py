"""The part of the sweep that is shaped like real trials: their tables, levels and margins."""

from collections.abc import Iterator
from itertools import cycle

from refimpl.catalog import Method
from refimpl.suite.sweep.draws import Draws
from refimpl.suite.sweep.options import Options, Swept, own_options, sides_of
from refimpl.suite.sweep.tables import Table, as_lists, layout_of

# Group-sequential boundaries, and shares of alpha among several endpoints.
INTERIM_LEVELS = (0.9986, 0.9948, 0.9512, 0.9875, 0.975, 0.99995, 0.85, 0.6)
MARGINS = {
    "proportion": (0.00025, 0.02, 0.1, 0.15, 0.2, 0.3, 0.375, 0.6, 0.9, 0.985),
    "difference": (-0.2, -0.15, -0.125, -0.05, -0.0175, 0.00035, 0.05, 0.1, 0.15, 0.333),
    "ratio": (0.1, 0.5, 0.66667, 0.7, 0.9, 1.1, 1.3, 1.5, 2, 7.5),
}
MARGINS["odds_ratio"] = MARGINS["ratio"]
# Safety trials: at rates of a few in a thousand, a tiny margin changes the variance too.
_SAFETY_MARGINS = {"proportion": (0.0025, 0.007), "difference": (0.005, -0.0015)}
_SAFETY_RATIOS = (0.7, 2.5)
_SAFETY_TRIALS: dict[str, Table] = {
    "single": (12, 3_000),
    "paired": (20, 11, 6, 2_963),
    "independent": (12, 3_000, 9, 3_100),
    "stratified": as_lists((7, 1_800, 5, 1_750), (5, 1_200, 4, 1_350)),
}

# These two are keyed by `thorough`.
_RANDOM_TRIALS = {False: 20, True: 300}
_STRATA = {False: (2, 4, 7, 11, 16, 24, 33, 60), True: tuple(range(2, 61))}
_LARGEST_SIZE_DIGITS = 6
_PARTS = 100_000
# An outcome on the other side is likelier than the observed one, by 5e-4, 5e-5 and 5e-6 of it.
_NEAR_TIES: dict[str, list[tuple[Table, Options]]] = {
    "single": [((2, 20), {"null": 0.32}), ((7, 48), {"null": 0.26}), ((23, 120), {"null": 0.29})],
    "independent": [((30, 36, 16, 29), {}), ((28, 64, 10, 44), {}), ((11, 98, 21, 92), {})],
}

_SINGLE: dict[str, list[Table]] = {
    "no events": [(0, 300), (0, 25_000), (0, 400_000), (0, 3_000_000), (60_000, 60_000)],
    "rare events": [(1, 100_000), (2, 21_720), (7, 650_000), (1, 2_500_000), (43, 1_200_000)],
    "nearly all events": [(39_999, 40_000), (1_499_996, 1_500_000)],
    "trial": [(8, 170), (23, 67), (37, 43), (112, 348), (301, 1_517), (2_950, 7_020)],
    "large trial": [(1_090, 2_100), (75_400, 150_000), (1_498_600, 3_000_000)],
}
_PAIRED: dict[str, list[Table]] = {
    "no discordant pairs": [(41, 0, 0, 19), (140, 0, 0, 60), (1_200, 0, 0, 800)],
    "large trial": [(5_100, 1_130, 1_040, 2_730), (800_000, 201_500, 200_300, 1_300_000)],
    "no events": [(0, 0, 0, 25_000), (0, 0, 2, 1_999_998)],
    "rare events": [(3, 4, 1, 99_992), (11, 2, 9, 1_500_000), (0, 6, 3, 40_000)],
    "pairs that nearly all agree": [
        (148, 1, 0, 151),
        (480, 2, 3, 515),
        (9_000, 7, 1, 21_000),
        (610_000, 12, 30, 390_000),
        (49_997, 0, 3, 0),
    ],
    "lopsided": [(40, 95, 3, 62), (5, 2, 310, 83), (12, 48, 13, 27)],
    "trial": [(59, 6, 16, 80), (212, 41, 29, 118), (1_340, 260, 215, 2_185)],
}
_INDEPENDENT: dict[str, list[Table]] = {
    "no events": [(0, 30_000, 0, 15_000), (0, 1_000_000, 4, 2_000_000), (9, 70_000, 0, 70_000)],
    "rare events": [(3, 120_000, 1, 95_000), (17, 2_400_000, 6, 1_100_000)],
    "no events in a trial": [(0, 75, 0, 73), (0, 600, 2, 300), (140, 140, 131, 138)],
    "extreme ratio": [(1, 15_000, 190, 15_200), (4_000, 5_000, 1, 5_000), (997, 1_000, 2, 1_000)],
    "nearly equal arms": [(61, 124, 9, 121), (49, 50, 30, 51), (410, 1_005, 92, 998)],
    "large trial": [(51_300, 150_000, 50_700, 150_000), (1_210_000, 3 * 10**6, 604_000, 1_500_000)],
    "nearly all events": [(24_998, 25_000, 24_991, 25_000)],
    "vaccine trial": [(9, 18_000, 160, 18_300), (14, 14_500, 190, 14_400), (1, 9_900, 22, 4_950)],
    "unequal allocation": [(18, 24, 5, 12), (96, 240, 31, 120), (57, 450, 29, 150)],
    "lopsided": [(2, 5, 310, 9_000), (4_100, 50_000, 0, 8), (1, 1, 20, 55), (30, 60, 1, 3)],
    "trial": [(13, 32, 4, 25), (84, 101, 89, 105), (230, 260, 95, 250), (402, 2_373, 502, 2_371)],
}
_ORDERED: dict[str, list[Table]] = {
    "no events": [((0, 0, 0), (20_000, 20_000, 40_000))],
    "rare events": [((1, 4, 9), (800_000, 1_000_000, 1_200_000))],
    "empty group": [((2, 4, 0, 9), (30, 28, 0, 31)), ((0, 3, 5, 0, 11), (0, 20, 21, 0, 19))],
    "large trial": [((50_700, 51_000, 51_300), (150_000, 150_000, 150_000))],
    "lopsided": [((310, 2, 5), (9_000, 5, 8)), ((2, 30, 140), (150, 160, 155))],
    "trial": [((11, 9, 17, 16, 22, 25, 24, 30), (60, 30, 58, 61, 59, 60, 45, 62))],
}


def trial_cases(method: Method, thorough: bool, seed: int) -> Iterator[Swept]:
    kinds = _kinds(method, thorough)
    sides = cycle([{"alternative": side} for side in sides_of(method)] or [{}])
    for kind, tables in kinds.items():
        yield from ((kind, table, {}) for table in tables)
        yield kind, tables[0], next(sides)
        # Much software has one value of an option only, and must still meet these tables.
        for table in tables if thorough else (tables[0], tables[-1]):
            yield from ((kind, table, one) for one in _conventions(method, table))
    usual, scales = (
        cycle(kinds["trial"]),
        cycle((1,) if method.cost.enumerates else (1, 40, 1, 900)),
    )
    for side in sides_of(method) if method.kind == "interval" else ():
        for table in layout_of(method, thorough=False).typical:
            yield "one-sided", table, {"alternative": side, "level": 0.975}
    for level in INTERIM_LEVELS if method.option("level") else ():
        yield "interim level", next(usual), {"level": level}
        yield "interim level", next(usual), {"level": level} | next(sides)
    for margin in MARGINS[method.null_measure] if method.null_measure else ():
        for table in (next(usual), _near(method, margin, next(usual), next(scales))):
            yield "margin", table, {"null": margin}
            yield "margin", table, {"null": margin} | next(sides)
        next(sides)
    yield from _safety_margins(method)
    yield from _near_ties(method)
    yield from _random(method, Draws(seed, f"{method.id}/trials"), _RANDOM_TRIALS[thorough])


def _kinds(method: Method, thorough: bool) -> dict[str, list[Table]]:
    if method.design == "stratified":
        return _stratified(len(method.counts), thorough)
    kinds = {"single": _SINGLE, "paired": _PAIRED, "independent": _INDEPENDENT, "ordered": _ORDERED}
    if method.cost.enumerates:
        return _INDEPENDENT | {"trial": [(13, 32, 4, 25), (18, 24, 5, 12), (6, 21, 14, 22)]}
    return kinds[method.design]


def _stratified(counts: int, thorough: bool) -> dict[str, list[Table]]:
    draws = Draws(0, "strata")

    def strata(number: int, low: int, high: int, per_mille: int, balanced: bool) -> Table:
        tables = []
        for _ in range(number):
            n1 = draws.whole(low, high)
            n2 = n1 if balanced else draws.whole(low, draws.whole(low, high))
            rate = draws.whole(per_mille // 2, per_mille) / 1000
            tables.append((_events(draws, n1, rate), n1, _events(draws, n2, 0.8 * rate), n2))
        return as_lists(*(table[:counts] for table in tables))

    def given(*tables: Table) -> Table:
        return as_lists(*(table[:counts] for table in tables))

    numbers = list(zip(_STRATA[thorough], cycle((True, False, False))))
    return {
        "no events": [
            given((0, 40_000, 0, 20_000), (0, 900_000, 3, 1_000_000)),
            given((0, 900, 2, 450), (0, 310, 1, 300)),
        ],
        "rare events": [
            given((2, 700_000, 5, 650_000), (1, 90_000, 0, 45_000), (4, 9_000, 6, 8_000))
        ],
        "vaccine trial": [given((6, 10_500, 115, 10_700), (2, 4_300, 31, 4_350), (1, 800, 5, 790))],
        "large trial": [given((51_300, 150_000, 50_700, 150_000), (9_100, 90_000, 4_450, 45_000))],
        "extreme ratio": [given((1, 9_000, 120, 9_100), (0, 6_000, 75, 6_050))],
        "lopsided": [given((2, 5, 310, 9_000), (900, 4_000, 1, 8), (14, 30, 9, 31))],
        "large strata": [strata(k, 60, 900, 600, balanced) for k, balanced in numbers],
        "sparse strata": [strata(k, 1, 6, 700, not balanced) for k, balanced in numbers],
        "trial": [strata(k, 15, 90, 800, k % 2 == 0) for k in (2, 3, 4, 5, 9)],
    }


def _events(draws: Draws, n: int, rate: float) -> int:
    """Near n times the rate, and about as far from it as chance would take it."""
    spread = 1 + int((3 * n * rate * (1 - rate)) ** 0.5)
    return min(n, max(0, round(n * rate) + draws.whole(-spread, spread)))


def _conventions(method: Method, table: Table) -> list[Options]:
    alone = (options for options in own_options(method, table) if len(options) == 1)
    return [options for options in alone if options.keys().isdisjoint(("null", "clip"))]


def _near(method: Method, margin: float, table: Table, scale: int) -> Table:
    """A table whose p-value at this margin is not extreme, and so shows every digit."""

    def group(n: int, rate: float, deviations: float) -> Table:
        return min(n, round(n * rate + deviations * (n * rate * (1 - rate)) ** 0.5)), n

    if method.null_measure == "proportion":
        return group(scale * 40 + round(3 / min(margin, 1 - margin)), margin, 2)
    if method.design != "independent":
        return table
    rate = 0.4 if method.null_measure == "difference" else 0.7 / (1 + margin)
    first = _rate_at(method, margin, rate)
    return *group(scale * table[1], first, 2), *group(scale * table[3], rate, 0)


def _rate_at(method: Method, null: float, rate: float) -> float:
    """The first group's rate under the null hypothesis, where the second has this one."""
    rates = {
        "proportion": null,
        "difference": rate + null,
        "ratio": rate * null,
        "odds_ratio": rate * abs(null) / (1 - rate + rate * abs(null) or 1),
    }
    return min(1.0, max(0.0, rates[str(method.null_measure)]))


def _safety_margins(method: Method) -> Iterator[Swept]:
    if method.null_measure:
        for margin in _SAFETY_MARGINS.get(method.null_measure, _SAFETY_RATIOS):
            for side in ({}, *({"alternative": side} for side in sides_of(method))):
                yield "margin", _SAFETY_TRIALS[method.design], {"null": margin, **side}


def _near_ties(method: Method) -> Iterator[Swept]:
    if "ordered_by_probability" in method.traits and method.option("two_sided"):
        for table, options in _NEAR_TIES.get(method.design, ()):
            yield "near tie", table, options | {"two_sided": "smaller_probabilities"}


def _random(method: Method, draws: Draws, count: int) -> Iterator[Swept]:
    for index in range(count):
        null = _random_null(method.null_measure, draws) if method.null_measure else None
        # Far from the null value a p-value is 0 to many digits, whatever computed it.
        table = _random_table(method, draws, null if index % 4 else None)
        options = dict(draws.choice([{}, *_conventions(method, table)])) if index % 2 else {}
        if method.option("level"):
            options["level"] = draws.whole(55_000, 99_999) / _PARTS
        if null is not None:
            options["null"] = null
        if index % 3 == 0 and (sides := sides_of(method)):
            options["alternative"] = draws.choice(sides)
        yield "random trial", table, options


def _random_null(measure: str, draws: Draws) -> float:
    ranges = {"proportion": (100, 99_900), "difference": (-30_000, 30_000)}
    return draws.whole(*ranges.get(measure, (20_000, 300_000))) / _PARTS


def _random_table(method: Method, draws: Draws, null: float | None) -> Table:
    """Sizes and rates are spread over their orders of magnitude."""
    largest = 35 if method.cost.enumerates else 10 ** draws.whole(2, _LARGEST_SIZE_DIGITS)
    rate = draws.whole(1, draws.choice((_PARTS // 1000, _PARTS // 10, _PARTS, _PARTS))) / _PARTS
    if method.design == "paired":
        n = draws.whole(largest // 10, largest)
        b, c = (_events(draws, n // 3, rate) for _ in "bc")
        a = draws.whole(0, n - b - c)
        return a, b, c, n - a - b - c
    strata = draws.size(60 if method.design == "stratified" else 8) if method.has_lists else 1

    rates = [rate if null is None else _rate_at(method, null, rate), rate]

    def group(rate: float) -> Table:
        n = 1 + draws.whole(largest // 10, largest) // strata
        return _events(draws, n, rate), n

    tables = [sum(map(group, rates[: len(method.counts) // 2]), ()) for _ in range(strata)]
    return as_lists(*tables) if method.has_lists else tables[0]
