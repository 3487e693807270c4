"""Time refimpl beside the peers that are installed, check its answers, and print Markdown.

The exit status is 1 if one of refimpl's answers is wrong. A missed aim is only reported.
"""

import argparse
import os
import platform
import re
import resource
import sys
from collections.abc import Iterator, Mapping
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from peers import Timing, fastest, time_r, time_statsmodels
from scipy.stats import binom

import refimpl

SANTNER_SNELL = "independent.difference.santner_snell"
CHAN_ZHANG = "independent.difference.chan_zhang"
TOLERANCE = 1e-12
TAIL = 0.025
MANY = 1_000_000
CHECKED = 100
"""How many tables of an array the other engine recomputes."""
TABLES_FOR_R = 5_000
MOST_SECONDS, MOST_MEGABYTES = 0.5, 300

Counts = Mapping[str, Any]


class Row(NamedTuple):
    work: str
    ours: str
    peer: str = ""
    ratio: str = ""
    aim: str = ""
    error: str = ""
    peer_error: str = ""


HEADINGS = Row("Work", "refimpl", "Peer", "Times faster", "Aim", "Our error", "Peer differs by")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--long", action="store_true", help="also prove 300 against 300")
    long = parser.parse_args().long
    # The large table goes first, while the process's peak memory is still its own.
    rows = [large_table(), *exact_intervals(), *many_tables(), *score_intervals(), *proofs(long)]
    for cells in (HEADINGS, ["---"] * len(HEADINGS), *rows):
        print("|", " | ".join(cells), "|")
    print(f"\n{hardware()}")


def large_table() -> Row:
    counts = two_groups(1200, 3000, 900, 3000)
    seconds, limits = ours(SANTNER_SNELL, counts, 3)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / 1e6 * (1 if sys.platform == "darwin" else 1024)
    # The proof does not reach this size, so the definition is evaluated on either side.
    for lead, limit in ((300, limits[0, 0]), (-300, -limits[1, 0])):
        before, after = (tail_on_a_grid(3000, lead, limit + h) for h in (-TOLERANCE, TOLERANCE))
        require(before < TAIL < after, "3,000 against 3,000")
    met = seconds < MOST_SECONDS and megabytes < MOST_MEGABYTES
    return Row(
        "Santner-Snell, 1200/3000 - 900/3000",
        f"{duration(seconds)}, {megabytes:.0f} MB",
        aim=verdict(f"{MOST_SECONDS} s, {MOST_MEGABYTES} MB", met),
        error=f"< {TOLERANCE:.0e}",
    )


def tail_on_a_grid(n: int, lead: int, difference: float) -> float:
    """The largest Pr(X1 - X2 >= lead) for equal groups. The grid holds the centre of symmetry."""
    p2 = np.linspace(max(0, -difference), min(1, 1 - difference), 101)[:, None]
    x2, p1 = np.arange(n + 1), np.clip(p2 + difference, 0, 1)
    return float((binom.pmf(x2, n, p2) * binom.sf(x2 + lead - 1, n, p1)).sum(axis=1).max())


def exact_intervals() -> Iterator[Row]:
    for work, counts, aim, rounds in (
        ("120/300 - 90/300", two_groups(120, 300, 90, 300), 300, 2),
        ("40/78 - 5/17", two_groups(40, 78, 5, 17), 20, 10),
        ("all 441 tables of 20 against 20", all_tables(20), 100, 1),
    ):
        seconds, limits = ours(SANTNER_SNELL, counts, 20)
        row = checked(f"Santner-Snell, {work}", SANTNER_SNELL, counts, seconds, limits)
        yield beside(row, seconds, limits, time_r("tern", counts, rounds), "tern", aim)


def many_tables() -> Iterator[Row]:
    random = np.random.default_rng(0)
    method = "paired.difference.tango"
    counts: Counts = dict(zip("abcd", random.integers(1, 250, (4, MANY)), strict=True))
    seconds, limits = ours(method, counts, 3)
    peer = time_r("PropCIs", {name: cell[:TABLES_FOR_R] for name, cell in counts.items()}, 2)
    if peer:
        name = f"{peer.name}, scaled from {TABLES_FOR_R:,} tables"
        peer = Timing(name, peer.seconds * MANY / TABLES_FOR_R, peer.limits)
    row = checked("Tango, a million tables", method, counts, seconds, limits)
    yield beside(row, seconds, limits, peer, "PropCIs", 200)

    n = random.integers(10, 1000, MANY)
    counts = {"x": random.integers(0, n + 1), "n": n}
    for title, name, theirs, rounds in (
        ("Wald", "wald", "normal", 15),
        ("Wilson", "wilson", "wilson", 15),
        ("Clopper-Pearson", "clopper_pearson", "beta", 2),
    ):
        method = f"single.proportion.{name}"
        seconds, limits = ours(method, counts, rounds)
        row = checked(f"{title}, a million tables", method, counts, seconds, limits)
        peer = time_statsmodels(theirs, counts, rounds)
        yield beside(row, seconds, limits, peer, "statsmodels", 1)


def score_intervals() -> Iterator[Row]:
    for work, counts in (
        ("40/100 - 30/100", two_groups(40, 100, 30, 100)),
        ("all 121 tables of 10 against 10", all_tables(10)),
    ):
        yield checked(f"Chan-Zhang, {work}", CHAN_ZHANG, counts, *ours(CHAN_ZHANG, counts, 3))


def proofs(long: bool) -> Iterator[Row]:
    tables = [(40, 100, 30, 100), (50, 131, 20, 69), *([(120, 300, 90, 300)] if long else [])]
    for table in tables:
        prove = partial(refimpl.compute, SANTNER_SNELL, **two_groups(*table), digits=30)
        seconds, result = fastest(prove, 1)
        work = "Santner-Snell, 30 proven digits, {}/{} - {}/{}".format(*table)
        widths = [(high - low).item() for low, high in result.brackets.values()]
        require(len(widths) == 2 and max(widths) < 1e-30, work)
        yield Row(work, duration(seconds), error=f"< {float(max(widths)):.0e}")


def ours(method: str, counts: Counts, rounds: int) -> tuple[float, Any]:
    seconds, result = fastest(lambda: refimpl.compute(method, **counts), rounds)
    return seconds, np.array([result.lower, result.upper])


def checked(work: str, method: str, counts: Counts, seconds: float, limits: Any) -> Row:
    """Compare tables spread over the array with the high-precision engine."""
    print(work, file=sys.stderr)
    rows = np.unique(np.linspace(0, limits.shape[1] - 1, CHECKED).astype(int))
    truth = refimpl.compute(method, **{k: v[rows] for k, v in counts.items()}, digits=20)
    error = float(np.abs(limits[:, rows] - np.array([truth.lower, truth.upper])).max())
    require(np.isfinite(limits).all() and error <= TOLERANCE, work)
    return Row(work, duration(seconds), error=f"{error:.0e}")


def beside(row: Row, seconds: float, limits: Any, peer: Timing | None, name: str, aim: int) -> Row:
    if peer is None:
        return row._replace(peer=f"{name} is not installed", aim=f"{aim}: not measured")
    ratio = peer.seconds / seconds
    difference = np.abs(peer.limits - limits[:, : peer.limits.shape[1]]).max()
    return row._replace(
        peer=f"{duration(peer.seconds)} ({peer.name})",
        ratio=f"{ratio:,.0f}" if ratio >= 10 else f"{ratio:.2f}",
        aim=verdict(str(aim), ratio >= aim),
        peer_error=f"{difference:.0e}" if difference else "0",
    )


def require(right: Any, work: str) -> None:
    if not right:
        raise SystemExit(f"refimpl gave a wrong answer: {work}")


def two_groups(*columns: Any) -> Counts:
    arrays = (array.ravel() for array in np.broadcast_arrays(*columns))
    return dict(zip(("x1", "n1", "x2", "n2"), arrays, strict=True))


def all_tables(n: int) -> Counts:
    return two_groups(np.arange(n + 1)[:, None], n, np.arange(n + 1), n)


def verdict(aim: str, met: bool) -> str:
    return f"{aim}: {'met' if met else 'missed'}"


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "mpmath"))
    return (
        f"Hardware: {model[1] if model else platform.machine()}, {os.cpu_count()} cores, "
        f"{platform.system()}. Python {platform.python_version()}, {packages}."
    )


if __name__ == "__main__":
    main()
