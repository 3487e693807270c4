"""The record of one run. `evidence.json` is this, and every rendering is made from it.

Stored evidence must open in every later release: add only fields that have a default.
Results are text, so that every digit, `inf` and `nan` survive as valid JSON.
"""

from dataclasses import dataclass, field
from typing import Literal, get_args

from refimpl.core.case import Inputs
from refimpl.evidence.failures import FailureGroup
from refimpl.evidence.finished import FinishedFile

FORMAT_VERSION = 1

Verdict = Literal["pass", "fail", "error", "known", "undefined", "unsupported"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
Outcome = Literal["passed", "failed", "incomplete", "nothing_compared"]


@dataclass(slots=True, kw_only=True)
class Comparison:
    """One result of one case: what was expected, what was observed, and the verdict."""

    method: str
    inputs: Inputs
    case: str = ""
    """The id of a golden case or of a row of a file. Swept cases have none."""
    source: str = ""
    """The place in a publication or a file, or the kind of table in a sweep."""
    source_id: str = ""
    """For a golden case, the id of its entry in `sources`."""
    quantity: str
    """The result's name; empty where the target gave no result at all for the case."""
    subject: Literal["float64", "mpmath", "target"]
    """What produced `observed`. In a check, `float64` marks a case that has no reference."""
    against: Literal["published", "float64", "mpmath"]
    """What produced `expected`. In a check, `mpmath` means that this engine confirmed it."""
    expected: str | None = None
    observed: str | None = None
    error: float | None = None
    """|observed - expected| over the scale of the tolerance; absent unless both are finite."""
    correct_digits: float | None = None
    """NIST's log relative error, from 0 to 15, and no more than the digits that were printed."""
    tolerance: float | None = None
    tolerance_reason: str = ""
    verdict: Verdict
    note: str = ""
    """The reason for a verdict other than pass or a plain fail."""
    printed: str | None = None
    """For an erratum, the misprint. `expected` then holds the right value."""
    bracket: tuple[str, str] | None = None
    """Two numbers between which the mpmath engine has proven the limit or p-value to lie."""
    warnings: tuple[str, ...] = ()
    """What the target warned of on this case."""


@dataclass(kw_only=True)
class Subject:
    """What was tested."""

    kind: Literal["engines", "built_in", "function", "command", "results_file"]
    name: str
    version: str = ""
    """Empty where the target did not say."""
    software: dict[str, str] = field(default_factory=dict)
    """Versions of what it ran on, such as R."""


@dataclass(kw_only=True)
class InputFile:
    role: Literal["cases", "results", "deviations", "baseline", "target"]
    path: str
    """As the user gave it; `golden/NAME` for a file that ships with refimpl."""
    sha256: str


@dataclass(kw_only=True)
class Environment:
    refimpl_version: str
    refimpl_code_sha256: str
    python: str
    platform: str
    libraries: dict[str, str]
    name: str = ""
    """The tox environment, if any."""


@dataclass(kw_only=True)
class Source:
    """A publication, or a program's output, from which golden values were taken."""

    id: str
    title: str
    found_in: str = ""
    """Where the values were read, if second-hand."""
    note: str = ""


@dataclass(kw_only=True)
class Document:
    """The user's own words for the head of the report."""

    title: str = ""
    id: str = ""
    author: str = ""


@dataclass(kw_only=True)
class Confirmation:
    """How many disagreements of one method the mpmath engine recomputed first."""

    method: str
    disagreements: int
    """Counted in cases."""
    confirmed: int
    selection: str
    """Which ones, in words."""


@dataclass(kw_only=True)
class Deviation:
    """An entry of a deviations file, and what became of it."""

    id: str
    method: str
    reason: str
    bound: str
    """What the entry accepts, in words."""
    status: Literal["applies", "exceeded", "vanished", "not_exercised"]
    """`exceeded` and `vanished` fail the run. `not_exercised`: the run had no case for it."""
    comparisons: int
    """How many it turned into `known`."""
    worst_error: float | None = None


@dataclass(kw_only=True)
class Change:
    """A comparison whose verdict or observed value differs from the baseline's."""

    method: str
    inputs: Inputs
    quantity: str
    verdict_before: Verdict | None = None
    verdict_after: Verdict | None = None
    observed_before: str | None = None
    observed_after: str | None = None


@dataclass(kw_only=True)
class Baseline:
    """The differences from an earlier run."""

    subject: Subject
    unchanged: int
    added: int
    """Comparisons that the baseline lacks. Those that fail are also in `changes`."""
    removed: int
    """Comparisons that only the baseline has. Those that failed are also in `changes`."""
    changes: list[Change] = field(default_factory=list)


@dataclass(kw_only=True)
class MethodSummary:
    method: str
    cases: int
    counts: dict[Verdict, int]
    """Comparisons by verdict; all six are present."""
    worst_error: float | None = None
    fewest_correct_digits: float | None = None
    """In a validation these two describe float64 against mpmath; in a check, the target."""
    mostly_declined: bool = False
    """The target declined most of its small tables. It is incomplete, whatever the rest show."""


@dataclass(kw_only=True)
class Lookalike:
    """A mistake, or a rival method, that would have passed too."""

    id: str
    """The mistake's id, or the rival's method id."""
    text: str
    accepted_by: str = ""
    """The id of a deviation."""


@dataclass(kw_only=True)
class Strength:
    """What the cases of one method that passed would have caught."""

    method: str
    cases: int
    """Those on which the mistakes and rivals were tried: all that passed, or a sample."""
    caught: int
    missed: list[Lookalike] = field(default_factory=list)


@dataclass(kw_only=True)
class Record:
    """Everything that one `validate` or `check` did and found."""

    format: Literal["refimpl-evidence"]
    format_version: int
    kind: Literal["validate", "check"]
    outcome: Outcome
    document: Document = field(default_factory=Document)
    subject: Subject
    scope: str
    """Which cases were run, in words."""
    command: str
    """Repeats the run. It leaves out what cannot change a result: --out, --force and --jobs."""
    seed: int | None = None
    suite: int = 1
    """The cases, methods and rules of the run."""
    strict: bool = False
    started: str
    """UTC, ISO 8601. With `finished`, all that differs between two runs on the same input."""
    finished: str
    environment: Environment
    files: list[InputFile] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)
    counts: dict[Verdict, int]
    """Comparisons by verdict; all six are present."""
    methods: list[MethodSummary]
    not_covered: dict[str, str] = field(default_factory=dict)
    """Each method of the catalog on which nothing was compared, and why."""
    notes: list[str] = field(default_factory=list)
    """What a reader must know about how the input was read or the run was made."""
    shortfalls: list[str] = field(default_factory=list)
    """Why too little was compared. With any, the run cannot pass."""
    limits: list[str] = field(default_factory=list)
    """What the verdict does not cover, or covers only loosely."""
    strength: list[Strength] = field(default_factory=list)
    failures: list[FailureGroup] = field(default_factory=list)
    confirmations: list[Confirmation] = field(default_factory=list)
    deviations: list[Deviation] = field(default_factory=list)
    baseline: Baseline | None = None
    finished_files: list[FinishedFile] = field(default_factory=list, repr=False)
    """The tables, where the target is finished tables."""
    comparisons: list[Comparison] = field(repr=False)
    """Those of one case are adjacent."""

    @property
    def passed(self) -> bool:
        return self.outcome == "passed"

    @property
    def exit_status(self) -> int:
        return {"passed": 0, "failed": 1}.get(self.outcome, 2)
