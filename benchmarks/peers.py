"""Timing other software on the same tables. A peer that is not installed gives None."""

import shutil
import subprocess
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

_NOT_INSTALLED = 3


class Timing(NamedTuple):
    name: str
    seconds: float
    limits: Any
    """The lower limits and the upper limits, as two rows."""


def fastest(work: Callable[[], Any], rounds: int) -> tuple[float, Any]:
    """The processor seconds of the fastest round, and the result."""
    seconds = []
    for _ in range(rounds):
        start = time.process_time()
        result = work()
        seconds.append(time.process_time() - start)
    return min(seconds), result


def time_r(package: str, counts: Mapping[str, Any], rounds: int) -> Timing | None:
    """R does the timing, so starting it and loading the package do not count."""
    if not (rscript := shutil.which("Rscript")):
        return None
    rows = np.column_stack(list(counts.values())).tolist()
    run = subprocess.run(
        [rscript, Path(__file__).with_suffix(".R"), package, str(rounds)],
        input="".join(",".join(map(str, row)) + "\n" for row in [list(counts), *rows]),
        capture_output=True,
        text=True,
        check=False,
    )
    if run.returncode == _NOT_INSTALLED:
        return None
    if run.returncode:
        raise SystemExit(f"{package} failed:\n{run.stderr}")
    version, seconds, *limits = run.stdout.split()
    return Timing(f"{package} {version}", float(seconds), np.array(limits, float).reshape(-1, 2).T)


def time_statsmodels(method: str, counts: Mapping[str, Any], rounds: int) -> Timing | None:
    try:
        from statsmodels import __version__
        from statsmodels.stats.proportion import proportion_confint
    except ImportError:
        return None
    x, n = counts["x"], counts["n"]
    seconds, limits = fastest(lambda: proportion_confint(x, n, method=method), rounds)
    return Timing(f"statsmodels {__version__}", seconds, np.array(limits))
