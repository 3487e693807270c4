"""How reading scales: CPU time and peak memory at one size and at ten times that size.

Run `python benchmarks/reading.py`. It needs about 300 MB in the temporary folder.
"""

import random
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

# Each reading has a process of its own, so that peak memory is its own too.
MEASURE = """
import pathlib, resource, sys, time
from refimpl import analyze
from refimpl.targets.results_file import read_results
analyze("paired", a=1, b=2, c=3, d=4)
path, start = pathlib.Path(sys.argv[1]), time.process_time()
{call}
print(time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024)
"""
RANDOM = random.Random(1)


def subject(index: int) -> str:
    return f"S{index},{index % 7},{RANDOM.choice('YN')},{RANDOM.choice('YN')}\n"


def result(index: int) -> str:
    limits = f"{RANDOM.random()},{RANDOM.random()}"
    return f"single.proportion.wilson,{index % 500},{500 + index % 499},0.95,{limits}\n"


def report(name: str, header: str, row: Callable[[int], str], rows: int, call: str) -> None:
    seconds = []
    for size in (rows // 10, rows):
        with TemporaryDirectory() as folder:
            with (path := Path(folder, "data.csv")).open("w") as file:
                file.write(f"{header}\n")
                file.writelines(map(row, range(size)))
            command = [sys.executable, "-c", MEASURE.format(call=call), str(path)]
            time, memory = subprocess.check_output(command, text=True).split()
        seconds.append(float(time))
        print(f"{name}: {size:,} rows, {seconds[-1]:.1f} s, {memory} MiB", flush=True)
    print(f"{name}: ten times the rows take {seconds[1] / seconds[0]:.1f} times as long")


if __name__ == "__main__":
    paired = "analyze('paired', path, first='pre', second='post', by='site')"
    report("analyze", "id,site,pre,post", subject, 10_000_000, paired)
    report("results", "method,x,n,level,lower,upper", result, 1_000_000, "read_results(path)")
