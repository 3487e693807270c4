"""Getting a target's answers, from running software or from a results file."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from refimpl.catalog import BY_ID
from refimpl.catalog.suites import FIRST_SUITE, LATEST_SUITE, as_in_suite
from refimpl.core.case import UNKNOWN_METHOD, Answer, Case, case_key
from refimpl.core.progress import Progress
from refimpl.errors import InputError
from refimpl.evidence.excerpts import NOT_OFFERED
from refimpl.evidence.finished import FinishedFile
from refimpl.evidence.record import InputFile, Subject
from refimpl.evidence.renderings.wording import counted
from refimpl.harness.interruption import Heard
from refimpl.harness.request import FileOptions, Request
from refimpl.judging.tolerances import Criteria
from refimpl.suite.selection import DEFAULT_SEED, Selection, named_cases
from refimpl.suite.sweep.cases import like
from refimpl.suite.sweep.tables import uneven_tables
from refimpl.targets.files.finished.reading import Choices, read_finished
from refimpl.targets.files.finished.telling import is_finished, read_instead
from refimpl.targets.files.results.pairs import PAIR_SEPARATOR, pair_of
from refimpl.targets.files.results.reading import is_results_file, read_results
from refimpl.targets.precision.live import Columns
from refimpl.targets.running.live import LiveTarget, open_target
from refimpl.targets.served import BUILT_IN

DEFAULT_TIMEOUT_SECONDS = 60.0

_NEWER = "newer than the target"
_NOT_FOR_TABLES = ("column", "percent", "precision", "thorough", "size", "case", "seed")


@dataclass
class Answered:
    subject: Subject
    cases: list[Case]
    answers: list[Answer]
    scope: str
    files: list[InputFile]
    why_no_case: Callable[[str], str]
    seed: int | None = None
    notes: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    """What the target holds or may have that was not compared, in a few words each."""
    incomplete: list[str] = field(default_factory=list)
    """The same, where it keeps the run from passing."""
    ask_more: Callable[[list[Case]], list[Answer]] | None = None
    """For software that is still running."""
    finished_files: list[FinishedFile] = field(default_factory=list)


@contextmanager
def ask(request: Request, progress: Progress, heard: Heard) -> Iterator[Answered]:
    """Software keeps running until the block ends, for the diagnosis's further questions."""
    who = request.respondent
    name = who.target if isinstance(who.target, str) and who.target not in BUILT_IN else ""
    if name and (is_results_file(name) or is_finished(name)):
        yield _read_file(Path(name), request.selection, request.reading, progress)
        return
    if given := [name for name, value in request.reading.options.items() if value]:
        raise InputError(f"--{given[0]} is for a results file or a finished table.")
    timeout = who.timeout or DEFAULT_TIMEOUT_SECONDS
    with open_target(
        who.target, command=who.command, timeout=timeout, r_runner=who.r_runner
    ) as live:
        yield _ask_software(live, request, progress, heard)


def _ask_software(live: LiveTarget, request: Request, progress: Progress, heard: Heard) -> Answered:
    selection = request.selection
    supported = selection.known_in(live.suite) if live.methods is None else live.methods
    cases, golden = selection.cases(supported, progress)
    answers = live.answer_all(cases, jobs=request.respondent.jobs, progress=progress, heard=heard)
    read_digits = _digit_reader(live, cases, answers, request.rules.criteria)

    def why_no_case(id: str) -> str:
        if not as_in_suite(id, selection.suite):
            return f"not in suite {selection.suite}"
        if id in supported:
            return "no table of these sizes or counts"
        return NOT_OFFERED if live.methods else _NEWER

    notes = []
    if newer := sum(why_no_case(method.id) == _NEWER for method in selection.methods):
        notes.append(
            f"{counted(newer, 'method')} came after suite {live.suite}, and the target was not "
            f"asked about them. Name them with --method, or let it declare suite {LATEST_SUITE}."
        )
    return Answered(
        live.subject,
        cases,
        read_digits(cases, answers),
        f"{len(cases):,} cases: {selection.description}",
        [*live.files, *golden.files],
        why_no_case,
        selection.seed,
        notes,
        ask_more=lambda more: read_digits(more, live.answer_all(more)),
    )


def _digit_reader(
    live: LiveTarget, cases: list[Case], answers: list[Answer], criteria: Criteria
) -> Callable[[list[Case], list[Answer]], list[Answer]]:
    """Find which results the target rounds. A tolerance set by the user excuses no rounding."""
    columns = Columns()
    if criteria.suite > FIRST_SUITE:
        columns.observe(cases, answers, lambda id: criteria.tolerances[id].is_default)
    # So that one case alone is judged as it is within the sweep.
    examples = {case.method: case for case, one in zip(cases, answers, strict=True) if one.values}
    more = [
        case for id in columns.undecided for case in like(examples[id], uneven_tables(BY_ID[id]))
    ]
    columns.observe(more, live.answer_all(more))
    return columns.mark_rounded


def _read_file(
    path: Path, selection: Selection, reading: FileOptions, progress: Progress
) -> Answered:
    """Whatever can be read as a results file is one."""
    chosen = selection.methods if selection.patterns else ()
    choices = Choices(chosen, reading.second, reading.encoding, reading.decimal, reading.sheet)
    others = {**reading.options, **selection.options}
    unfit = [name for name in _NOT_FOR_TABLES if others[name]]
    if is_finished(str(path)) or reading.second is not None:
        if unfit:
            raise InputError(f"--{unfit[0]} is not for a finished table.")
        finished = read_finished(path, choices, progress)
    else:
        try:
            return _read_answers(path, selection, reading)
        except InputError as fault:
            if unfit:
                raise
            finished = read_instead(path, fault, choices, progress)
    return Answered(
        Subject(kind="results_file", name=path.resolve().name),
        finished.cases,
        finished.answers,
        finished.scope,
        finished.files,
        lambda id: "no cell of the tables",
        notes=finished.notes,
        unchecked=finished.unchecked,
        incomplete=finished.incomplete,
        finished_files=finished.documents,
    )


def _read_answers(path: Path, selection: Selection, reading: FileOptions) -> Answered:
    if selection.thorough or selection.sizes or selection.seed not in (None, DEFAULT_SEED):
        raise InputError(
            "a results file's rows are its cases. --thorough, --size and --seed belong to "
            "`refimpl cases`, which writes the rows."
        )
    named = PAIR_SEPARATOR.join(selection.patterns)
    method = named if named in BY_ID or pair_of(named) else None
    content = read_results(path, method=method, suite=selection.suite, **reading.of_results)
    # A missing or altered row may have been of any method, so no choice of methods hides it.
    wanted = {UNKNOWN_METHOD, *(method.id for method in selection.methods)}
    rows = [
        row
        for row, case in enumerate(content.cases)
        if case.method in wanted or row in content.altered
    ]
    if selection.named:
        rows = _named_rows(path, content.cases, selection)
    total = len(content.cases)
    share = f"{len(rows):,} of the" if len(rows) < total else "the"
    unchecked = [
        f"the column {name} was not checked, as no method named for its rows gives it"
        for name in content.unchecked
    ]
    if len(rows) < total:
        unchecked.append(f"{total - len(rows):,} of the file's {total:,} cases were not chosen")
    return Answered(
        content.subject,
        [content.cases[row] for row in rows],
        [content.answers[row] for row in rows],
        f"{share} {counted(total, 'row')} of the results file",
        list(content.files),
        lambda id: "no row in the file",
        notes=list(content.notes),
        unchecked=unchecked,
    )


def _named_rows(path: Path, cases: Sequence[Case], selection: Selection) -> list[int]:
    keys = {row: case_key(case) for row, case in enumerate(cases) if case.method in BY_ID}
    present, wanted = set(keys.values()), set()
    for words in selection.named:
        named = {case_key(case) for case in named_cases(selection.methods, words)}
        if named.isdisjoint(present):
            raise InputError(
                f"{path} has no row for the case {words!r}. Give its counts, and each option "
                "that the row sets."
            )
        wanted |= named
    return [row for row, key in keys.items() if key in wanted]
