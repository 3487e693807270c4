"""A child process that is spoken to in lines, and that can neither block nor outlive us."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from queue import Empty, Queue, SimpleQueue
from threading import Event, Lock, Thread
from typing import IO

LONGEST_LINE = 2**20
MOST_ERROR_OUTPUT = 2**24
"""Bytes on standard error, in one case."""

_POLL_SECONDS = 0.05
_SECONDS_TO_EXIT = 2
_LAST_BYTES = 2000
_LAST_LINES = 3

# Its input ends when we do, however that happens: no signal handler could cover SIGKILL.
_GUARDIAN = ("/bin/sh", "-c", 'read _; kill -s KILL -- "-$0"')


class Fault(Exception):
    """The process can no longer be trusted. The message says why, without a subject."""


class Hang(Fault):
    """The time limit passed."""


class Process:
    """Threads do the reading and writing, since pipes have no portable time limit."""

    def __init__(self, arguments: Sequence[str], variables: Mapping[str, str]) -> None:
        self._errors = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        self._outgoing: SimpleQueue[bytes | None] = SimpleQueue()
        self._incoming: Queue[bytes] = Queue(maxsize=4)
        self._killed = Event()
        self._killing = Lock()
        self._guardian: subprocess.Popen[bytes] | None = None
        try:
            self._child = subprocess.Popen(
                arguments,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                env={**os.environ, **variables},
                # Ctrl-C is for us alone: in the target it would look like a crash.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except BaseException:
            self._errors.close()
            raise
        if sys.platform != "win32":
            self._guardian = subprocess.Popen(
                [*_GUARDIAN, str(self._child.pid)],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        Thread(target=self._write_lines, args=(self._child.stdin,), daemon=True).start()
        Thread(target=self._read_lines, args=(self._child.stdout,), daemon=True).start()

    def send(self, line: bytes) -> None:
        self._outgoing.put(line + b"\n")

    def receive(self, deadline: float) -> bytes:
        """The next line that is not blank. The deadline is on the clock `time.monotonic`."""
        while time.monotonic() < deadline:
            try:
                line = self._incoming.get(timeout=_POLL_SECONDS)
            except Empty:
                if self._killed.is_set():
                    raise Fault("was stopped") from None
                if self._child.poll() is not None and self._incoming.empty():
                    # Its own children may hold the pipe open, so that no end of file comes.
                    self._kill_group()
                line = b"\n"
            if os.fstat(self._errors.fileno()).st_size > MOST_ERROR_OUTPUT:
                raise Fault(f"wrote more than {MOST_ERROR_OUTPUT:,} bytes to standard error")
            if not line:
                raise Fault(self._how_it_ended())
            if len(line) > LONGEST_LINE:
                raise Fault(f"wrote a line of more than {LONGEST_LINE:,} bytes")
            if line.strip():
                return line
        raise Hang

    def forget_error_output(self) -> None:
        self._errors.seek(0)
        self._errors.truncate()

    def close_input(self) -> None:
        self._outgoing.put(None)

    def wait_briefly(self) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            self._child.wait(_SECONDS_TO_EXIT)
        return self._child.returncode

    def kill(self) -> None:
        """End the process and all that it started. Any thread may call this, and more than once."""
        with self._killing:
            if self._killed.is_set():
                return
            self._kill_group()
            self._killed.set()
            self.close_input()
            self._child.wait()
            if self._guardian:
                self._guardian.kill()
                self._guardian.wait()
                assert self._guardian.stdin
                self._guardian.stdin.close()
            with suppress(Empty):
                while True:
                    self._incoming.get_nowait()  # frees a reader that waits for room
            self._errors.close()

    def _kill_group(self) -> None:
        if sys.platform == "win32":
            with suppress(OSError):
                subprocess.run(
                    ["taskkill", "/F", "/T", "/PID", str(self._child.pid)], capture_output=True
                )
            self._child.kill()  # taskkill may be missing or forbidden
        else:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._child.pid, signal.SIGKILL)

    def _how_it_ended(self) -> str:
        status = self.wait_briefly()
        if status is None:
            return "closed its standard output"
        names = {-member.value: member.name for member in signal.Signals}
        how = f"crashed with {names[status]}" if status in names else f"exited with status {status}"
        self._errors.seek(max(0, os.fstat(self._errors.fileno()).st_size - _LAST_BYTES))
        lines = self._errors.read(_LAST_BYTES).decode(errors="replace").strip().splitlines()
        last_words = " ".join(" ".join(lines[-_LAST_LINES:]).split())
        return f"{how} ({last_words})" if last_words else how

    def _write_lines(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while line := self._outgoing.get():
                pipe.write(line)
                pipe.flush()

    def _read_lines(self, pipe: IO[bytes]) -> None:
        with pipe:
            while not self._killed.is_set():
                line = pipe.readline(LONGEST_LINE + 1)
                self._incoming.put(line)
                if not line:
                    return
