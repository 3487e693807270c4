"""Progress on standard error."""

import sys
import time

QUIET_SECONDS = 2.0
TERMINAL_REFRESH_SECONDS = 0.2
LOG_REFRESH_SECONDS = 10.0


class ProgressPrinter:
    """Called as `progress(stage, done, total)`. Short runs print nothing."""

    def __init__(self) -> None:
        self._due = time.monotonic() + QUIET_SECONDS
        self._line_is_open = False

    def __call__(self, stage: str, done: int, total: int) -> None:
        if done >= total:
            if self._line_is_open:
                print("\r\x1b[K", end="", file=sys.stderr, flush=True)
                self._line_is_open = False
            return
        if (now := time.monotonic()) < self._due:
            return
        line = f"{stage}: {done:,} of {total:,} ({100 * done // total}%)"
        self._line_is_open = sys.stderr.isatty()
        if self._line_is_open:
            print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)
        else:
            print(line, file=sys.stderr, flush=True)
        self._due = now + (TERMINAL_REFRESH_SECONDS if self._line_is_open else LOG_REFRESH_SECONDS)
