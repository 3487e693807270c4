"""Who is asked in a check, and the command lines that ask again."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import inf
from pathlib import Path
from typing import Any

from refimpl.catalog import BY_ID
from refimpl.core.arguments import command_line
from refimpl.core.case import Inputs, inputs_text
from refimpl.errors import InputError
from refimpl.evidence.record import Document
from refimpl.judging.rules import Rules
from refimpl.suite.selection import Selection
from refimpl.targets.precision.stated import EVERY_RESULT, PrecisionArgument, by_result
from refimpl.targets.running.pickling import describe
from refimpl.targets.served import BUILT_IN, R_TARGETS


@dataclass(frozen=True)
class Respondent:
    """The target, and how to run it."""

    target: str | Callable[..., Any] | None
    command: str | None
    timeout: float | None
    jobs: int
    r_runner: str | None

    def __post_init__(self) -> None:
        if (self.target is None) == (self.command is None):
            raise InputError(
                f"give one target: {', '.join(BUILT_IN)}, a results file, a finished table, "
                'module:function, file.py:function, or --command "PROGRAM".'
            )
        if self.timeout is not None and not 0 < self.timeout < inf:
            raise InputError(f"timeout must be a number of seconds above 0, not {self.timeout}.")
        if self.r_runner is not None and self.target not in R_TARGETS:
            raise InputError(f"--r-runner is for the built-in R targets: {', '.join(R_TARGETS)}.")
        if not isinstance(self.jobs, int) or self.jobs < 1:
            raise InputError(f"jobs must be a whole number, 1 or more, not {self.jobs!r}.")


@dataclass(frozen=True)
class FileOptions:
    """How to read a target that is a file."""

    columns: Mapping[str, str] | None
    encoding: str | None
    decimal: str | None
    sheet: str | None
    percent: bool
    precision: PrecisionArgument
    second: str | None

    @property
    def of_results(self) -> dict[str, Any]:
        """Those that a results file takes."""
        return {name: value for name, value in vars(self).items() if name != "second"}

    @property
    def options(self) -> dict[str, Any]:
        """As the command line names them."""
        rest = dict(vars(self))
        mapped = rest.pop("columns") or {}
        stated = by_result(self.precision).items()
        rest["precision"] = [
            word if name == EVERY_RESULT else f"{name}={word}" for name, word in stated
        ]
        return {"column": [f"{theirs}={ours}" for theirs, ours in mapped.items()], **rest}


@dataclass(frozen=True)
class Request:
    respondent: Respondent
    reading: FileOptions
    selection: Selection
    rules: Rules
    document: Document

    def run_command(self) -> str:
        options = self.selection.options | self.rules.options
        return self._command(**options, **document_options(self.document))

    def case_command(self, id: str, inputs: Inputs) -> str:
        if id in BY_ID:
            return self._command(method=id, case=inputs_text(inputs))
        # A missing row has no inputs, and a file without the column method needs --method.
        return self._command(method=self.selection.patterns)

    def table_command(self, id: str, inputs: Inputs) -> str:
        """A cell of a finished table cannot be checked without the rest of it."""
        return self._command(method=self.selection.patterns)

    def _command(self, **options: Any) -> str:
        return command_line(
            "check",
            *_target_words(self.respondent.target),
            command=self.respondent.command,
            r_runner=self.respondent.r_runner,
            **self.reading.options,
            **self.rules.criteria.options | {"timeout": self.respondent.timeout} | options,
        )


def document_options(document: Document) -> dict[str, str]:
    return {"title": document.title, "document_id": document.id, "author": document.author}


def _target_words(target: str | Callable[..., Any] | None) -> list[str]:
    if callable(target):
        name, source = describe(target)
        module, _, function = name.partition(":")
        # A script or a test module is not found by its name from the current directory.
        is_loose = source.endswith(".py") and "." not in module and not Path(source).is_absolute()
        return [f"{source}:{function}" if is_loose and Path(source).stem != "__init__" else name]
    return [target] if target else []
