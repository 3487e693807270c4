"""What is timed, against whom, and how many times faster we aim to be."""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import peers
from peers import Counts, Peer

SANTNER_SNELL = "independent.difference.santner_snell"
CHAN_ZHANG = "independent.difference.chan_zhang"
MANY = 1_000_000
STRATIFIED = 100_000

tern, prop_cis, lrstat, ratesci = (
    partial(peers.r_package, name) for name in ("tern", "PropCIs", "lrstat", "ratesci")
)


class Work(NamedTuple):
    title: str
    method: str
    counts: Counts
    rounds: int
    peer: Peer | None = None
    aim: int = 0
    peer_rounds: int = 1
    peer_tables: int | None = None
    """A slow peer gets only so many of the tables, and its time is scaled up."""
    checked: int = 100
    """How many of the tables the other engine recomputes."""


def works() -> Iterator[Work]:
    yield from exact_intervals()
    yield from exact_tests()
    yield from many_tables()


def exact_intervals() -> Iterator[Work]:
    for title, counts, aim, rounds in (
        ("120/300 - 90/300", two_groups(120, 300, 90, 300), 300, 2),
        ("40/78 - 5/17", two_groups(40, 78, 5, 17), 20, 10),
        ("all 441 tables of 20 against 20", all_tables(20), 100, 1),
    ):
        yield Work(f"Santner-Snell, {title}", SANTNER_SNELL, counts, 20, tern, aim, rounds)
    for measure, sign in (("difference", "-"), ("ratio", "over")):
        for (x1, n1, x2, n2), rounds in (((40, 100, 30, 100), 3), ((120, 300, 90, 300), 1)):
            title = f"Chan-Zhang {measure}, {x1}/{n1} {sign} {x2}/{n2}"
            method = f"independent.{measure}.chan_zhang"
            yield Work(title, method, two_groups(x1, n1, x2, n2), 20, lrstat, 100, rounds)
    yield Work(
        "Chan-Zhang difference, all 121 tables of 10 against 10", CHAN_ZHANG, all_tables(10), 3
    )
    method = "independent.difference.agresti_min"
    yield Work("Agresti-Min, 40/100 - 30/100", method, two_groups(40, 100, 30, 100), 5)


def exact_tests() -> Iterator[Work]:
    for name in ("Barnard", "Boschloo"):
        for table in ((80, 200, 60, 200), (31, 210, 14, 190)):
            title = "{}, {}/{} against {}/{}".format(name, *table)
            method = f"independent.test.{name.lower()}"
            yield Work(title, method, two_groups(*table), 20, peers.scipy, 20, 5)


def many_tables() -> Iterator[Work]:
    random = np.random.default_rng(0)
    counts = dict(zip("abcd", random.integers(1, 250, (4, MANY)), strict=True))
    yield Work(
        "Tango, a million tables", "paired.difference.tango", counts, 3, prop_cis, 200, 2, 5000
    )

    n = random.integers(10, 1000, MANY)
    counts = {"x": random.integers(0, n + 1), "n": n}
    for title, rounds in (("Wald", 40), ("Wilson", 40), ("Clopper-Pearson", 2)):
        method = f"single.proportion.{title.lower().replace('-', '_')}"
        yield Work(
            f"{title}, a million tables", method, counts, rounds, peers.statsmodels, 1, rounds
        )

    n1, n2 = random.integers(20, 200, (2, STRATIFIED, 3))
    rates = random.uniform(0.1, 0.7, (STRATIFIED, 3))
    counts = {
        "x1": random.binomial(n1, rates + 0.1),
        "n1": n1,
        "x2": random.binomial(n2, rates),
        "n2": n2,
    }
    for measure in ("difference", "ratio", "odds ratio"):
        title = f"Stratified Miettinen-Nurminen {measure}, {STRATIFIED:,} tables of three strata"
        method = f"stratified.{measure.replace(' ', '_')}.miettinen_nurminen"
        yield Work(title, method, counts, 2, ratesci, 100, 2, 20, checked=20)


def two_groups(*columns: Any) -> Counts:
    arrays = (array.ravel() for array in np.broadcast_arrays(*columns))
    return dict(zip(("x1", "n1", "x2", "n2"), arrays, strict=True))


def all_tables(n: int) -> Counts:
    return two_groups(np.arange(n + 1)[:, None], n, np.arange(n + 1), n)
