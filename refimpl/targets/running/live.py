"""Targets that are asked as the check runs. Each kind is a process behind the one protocol."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from refimpl.catalog.suites import newer_inputs
from refimpl.core.case import Answer, Case, with_defaults
from refimpl.core.disk import sha256_of
from refimpl.core.progress import Progress, silent
from refimpl.errors import InputError, UnavailableError
from refimpl.evidence.record import InputFile, Subject
from refimpl.targets.packages.r_runners import FOLDER, RUNNERS, SHARED_CODE
from refimpl.targets.running import launching
from refimpl.targets.running.conversation import Conversation, Launch
from refimpl.targets.running.pool import Pool
from refimpl.targets.running.protocol import Greeting
from refimpl.targets.served import BUILT_IN, R_TARGETS

_KINDS = (
    f"A target is a built-in name ({', '.join(BUILT_IN)}), a results file (results.csv), a "
    "finished table (table.rtf), a Python function (module:function or file.py:function) or a "
    'program (--command "Rscript adapter.R").'
)


@dataclass
class LiveTarget:
    subject: Subject
    files: list[InputFile]
    methods: tuple[str, ...] | None
    """The ids that it supports, or None if it does not say."""
    suite: int
    """It is sent nothing that is newer than this suite, but methods that it lists."""
    _conversations: Callable[[int], list[Conversation]]

    def answer_all(
        self,
        cases: Sequence[Case],
        *,
        jobs: int = 1,
        progress: Progress = silent,
        heard: list[tuple[Case, Answer]] | None = None,
    ) -> list[Answer]:
        """One answer for each case, in order, whatever the target does.

        `heard` gets the answers as they come, and so keeps them if the run is interrupted.
        """
        if jobs < 1:
            raise InputError(f"jobs must be at least 1, not {jobs}.")
        reasons = [self._why_not(case) for case in cases]
        asked = [case for case, reason in zip(cases, reasons, strict=True) if not reason]
        conversations = self._conversations(min(jobs, len(asked)))
        answers = iter(Pool(asked, conversations, progress, [] if heard is None else heard).run())
        return [
            Answer(status="unsupported", message=reason) if reason else next(answers)
            for reason in reasons
        ]

    def _why_not(self, case: Case) -> str:
        if self.methods is not None and case.method not in self.methods:
            return "the target does not have this method"
        if newer := newer_inputs(case.method, case.inputs, self.suite):
            usual = with_defaults(Case(case.method, {}))
            if names := [name for name in newer if case.inputs[name] != usual.get(name)]:
                return f"{names[0]} is newer than the target, which has not declared a later suite"
        return ""


@contextmanager
def open_target(
    target: str | Callable[..., Any] | None,
    *,
    command: str | None = None,
    timeout: float,
    r_runner: str | None = None,
) -> Iterator[LiveTarget]:
    """Start a target, and end all its processes afterwards. `timeout` is for each case."""
    if not (timeout > 0 and math.isfinite(timeout)):
        raise InputError(f"timeout must be a positive number of seconds, not {timeout}.")
    if r_runner not in (None, *RUNNERS):
        raise InputError(f"r_runner must be {' or '.join(RUNNERS)}, not {r_runner!r}.")
    conversations: list[Conversation] = []

    def start(way: Launch) -> tuple[Launch, Greeting]:
        conversations[:] = [Conversation(way, timeout)]
        return way, conversations[0].start()

    def start_any(ways: list[Launch]) -> tuple[Launch, Greeting]:
        for way in ways[:-1]:
            with suppress(UnavailableError):
                return start(way)
        return start(ways[-1])

    def first(count: int) -> list[Conversation]:
        conversations.extend(
            Conversation(launch, timeout) for _ in range(len(conversations), count)
        )
        return conversations[:count]

    try:
        launch, greeting = start_any(_launches(target, command, r_runner))
        subject = Subject(
            kind="command" if command else "built_in" if target in BUILT_IN else "function",
            name=greeting.name,
            version=greeting.version,
            software=greeting.software,
        )
        is_ours = command is None or greeting.source == str(SHARED_CODE)
        paths = [*launch.files, greeting.source] if is_ours else launch.files
        files = [_fingerprint(path) for path in paths if Path(path).is_file()]
        yield LiveTarget(subject, files, greeting.methods, greeting.suite, first)
        for conversation in conversations:
            conversation.say_goodbye()
        for conversation in conversations:
            conversation.await_exit()
    finally:
        for conversation in conversations:
            conversation.end()


def _launches(
    target: str | Callable[..., Any] | None, command: str | None, r_runner: str | None
) -> list[Launch]:
    if command is None and target in R_TARGETS:
        return launching.r_adapter(str(target), r_runner)
    return [_launch_for(target, command)]


def _launch_for(target: str | Callable[..., Any] | None, command: str | None) -> Launch:
    if command is not None:
        if target is not None:
            raise InputError("give a target or --command, not both.")
        return launching.program(command)
    if target is None:
        raise InputError(f"no target was given. {_KINDS}")
    if callable(target):
        return launching.callable_object(target)
    if target in BUILT_IN:
        return launching.built_in(target)
    if isinstance(target, str):
        home, _, function = target.rpartition(":")
        if home and all(part.isidentifier() for part in function.split(".")):
            return launching.named_function(home, function)
    raise InputError(f"unknown target {target!r}. {_KINDS}")


def _fingerprint(path: str) -> InputFile:
    """What ships with refimpl is named by its place there, which is the same on every machine."""
    name = f"refimpl/targets/packages/r/{Path(path).name}" if Path(path).parent == FOLDER else path
    return InputFile(role="target", path=name, sha256=sha256_of(path))
