"""`check`: other software against the reference."""

from collections.abc import Callable, Iterable, Mapping
from inspect import isfunction
from os import PathLike
from pathlib import Path
from typing import Any

from refimpl.catalog import methods
from refimpl.catalog.suites import FIRST_SUITE
from refimpl.core.disk import PathName
from refimpl.core.progress import Progress, silent
from refimpl.diagnosis.groups import Probe, diagnose
from refimpl.diagnosis.strength import measure_strength
from refimpl.evidence.excerpts import NOT_OFFERED
from refimpl.evidence.record import Document, Record, Strength
from refimpl.harness.answers import Answered, ask
from refimpl.harness.interruption import noting_what_was_found
from refimpl.harness.outputs import Outputs
from refimpl.harness.qualifying import qualify
from refimpl.harness.recording import make_record, utc_now
from refimpl.harness.request import FileOptions, Request, Respondent
from refimpl.judging.judge import Judgement, judge, judge_probes, judge_strength
from refimpl.judging.rules import read_rules
from refimpl.judging.tolerances import Criteria, ToleranceArgument
from refimpl.suite.selection import Numbers, select
from refimpl.targets.precision.stated import PrecisionArgument


def check(
    target: PathName | Callable[..., Any] | None = None,
    *,
    command: str | None = None,
    method: str | Iterable[str] | None = None,
    tolerance: ToleranceArgument = None,
    relative_tolerance: float | str | None = None,
    strict: bool = False,
    suite: int | None = None,
    deviations: PathName | None = None,
    draft_deviations: PathName | None = None,
    baseline: PathName | None = None,
    thorough: bool = False,
    sizes: Numbers = None,
    levels: Numbers = None,
    case: str | Iterable[str] | None = None,
    seed: int | None = None,
    timeout: float | None = None,
    jobs: int = 1,
    r_runner: str | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    percent: bool = False,
    precision: PrecisionArgument = None,
    second: str | None = None,
    out: PathName | None = None,
    force: bool = False,
    pdf: bool | None = None,
    junit: PathName | None = None,
    title: str = "",
    document_id: str = "",
    author: str = "",
    progress: Progress = silent,
) -> Record:
    """Compare a target's results with the reference, and explain the differences.

    ``target`` is a built-in name, a results file, a finished table or a folder of them,
    ``module:function``, ``file.py:function`` or a function;
    a program is given as ``command`` instead. ``tolerance`` is a number, or a mapping
    from method patterns to numbers; ``precision`` may be a mapping from results. The other
    arguments are the options of ``refimpl check``. ``record.passed`` is the verdict.
    """
    started = utc_now()
    target = str(Path(target)) if isinstance(target, PathLike) else target
    respondent = Respondent(target, command, timeout, jobs, r_runner)
    rules = read_rules(suite, tolerance, relative_tolerance, strict, deviations, baseline)
    request = Request(
        respondent,
        FileOptions(columns, encoding, decimal, sheet, percent, precision, second),
        select(method, thorough, sizes, levels, case, seed, rules.criteria.suite),
        rules,
        Document(title=title, id=document_id, author=author),
    )
    outputs = Outputs(out, force, pdf, junit, draft_deviations)
    outputs.check_ahead()

    with noting_what_was_found(rules.criteria) as heard, ask(request, progress, heard) as answered:
        judgement = judge(answered.cases, answered.answers, rules, progress)
        probe = _probe(answered, rules.criteria)
        reproduce = request.table_command if answered.finished_files else request.case_command
        failures = diagnose(judgement.comparisons, reproduce, progress, probe)
        strength = measure_strength(judgement.judged, rules.criteria, progress)
    judge_strength(judgement, strength, rules)
    record = _record(request, answered, judgement, strength, failures=failures, started=started)
    outputs.write(record, judgement.declined_small_tables if strict else ())
    return record


def _probe(answered: Answered, criteria: Criteria) -> Probe | None:
    if (ask_more := answered.ask_more) is None:
        return None
    return lambda cases: judge_probes(cases, ask_more(cases), criteria)


def _record(
    request: Request,
    answered: Answered,
    judgement: Judgement,
    strength: list[Strength],
    **details: Any,
) -> Record:
    qualifications = qualify(request, answered, judgement, strength)
    selected = {entry.id for entry in request.selection.methods}

    def why_no_case(id: str) -> str:
        reason = answered.why_no_case(id)
        return reason if id in selected or reason == NOT_OFFERED else "not selected"

    record = make_record(
        "check",
        judgement.comparisons,
        why_no_case=why_no_case,
        notes=[*request.rules.notes, *answered.notes, *judgement.notes],
        deviations=list(judgement.deviations.values()),
        shortfalls=qualifications.shortfalls,
        mostly_declined=qualifications.mostly_declined,
        limits=qualifications.limits,
        strength=strength,
        suite=request.selection.suite,
        strict=bool(request.rules.criteria.strict),
        document=request.document,
        subject=answered.subject,
        finished_files=answered.finished_files,
        scope=answered.scope,
        command=request.run_command(),
        seed=answered.seed,
        files=[*answered.files, *request.rules.files],
        confirmations=judgement.confirmations,
        baseline=judgement.baseline,
        **details,
    )
    record.notes[:0] = _cautions(request.respondent.target, request.selection.patterns, record)
    return record


def _cautions(target: object, patterns: Iterable[str], record: Record) -> list[str]:
    cautions = [
        f"Nothing was compared for --method {pattern}."
        for pattern in patterns
        if record.suite == FIRST_SUITE
        and all(entry.id in record.not_covered for entry in methods(pattern))
    ]
    if callable(target) and not (isfunction(target) and target.__qualname__.isidentifier()):
        cautions.append(
            "The target is an object that a command line cannot name. Repeat the commands with "
            "refimpl.check in Python, or define the function at the top level of a module."
        )
    return cautions
