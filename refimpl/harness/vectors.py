"""Test vectors: few enough cases to commit, with all that a test in any language needs."""

from collections.abc import Callable, Hashable, Iterable, Sequence

from refimpl.catalog import BY_ID, Method
from refimpl.core.batch import compute_cases
from refimpl.core.case import Case, case_key, subjects, with_defaults
from refimpl.core.progress import Progress
from refimpl.diagnosis.hypotheses import Predict, Recomputer
from refimpl.diagnosis.readings import Reading
from refimpl.diagnosis.strength import as_computed, in_rounds, is_told_apart, suspects
from refimpl.errors import ComputationError
from refimpl.judging.engines import ask_engine
from refimpl.judging.no_value import Values, main_results, padded_results, rival_results
from refimpl.judging.scope import has_whole_counts
from refimpl.judging.tolerances import read_criteria
from refimpl.suite.selection import spread
from refimpl.suite.sweep.tables import is_small
from refimpl.targets.files.results.inputs import LIST_SEPARATOR
from refimpl.targets.files.results.rows import results_of

FORMAT = "refimpl-vectors-1"
DIGITS = 17
MOST_OF_A_KIND = 2
MOST_SMALL_TABLES = 24

_FIRST_BATCH = 4
_SPELLINGS = {"nan": "NaN", "inf": "Inf", "-inf": "-Inf"}


def is_quick(case: Case) -> bool:
    """Whether the mpmath engine takes no noticeable time for it."""
    method = BY_ID[case.method]
    return subjects(method, case.inputs) <= min(method.cost.quick.precise, method.largest.precise)


def sample(cases: Sequence[Case], progress: Progress) -> list[Case]:
    """A few of each method's cases, which catch every known mistake that all of them catch."""
    by_method = _grouped(cases, lambda case: case.method)
    chosen: list[Case] = []
    for done, own in enumerate(by_method):
        progress("Choosing the cases", done, len(by_method))
        chosen += _sample_of(BY_ID[own[0].method], own)
    return chosen


def _sample_of(method: Method, cases: list[Case]) -> list[Case]:
    by_choices = _grouped(filter(is_quick, cases), _choices)
    chosen = {
        case_key(case)
        for group in by_choices
        for alike in _grouped(group, _kind)
        for case in spread(
            alike, MOST_SMALL_TABLES if _kind(alike[0]) == "all tables" else MOST_OF_A_KIND
        )
    }

    def preference(case: Case) -> tuple[bool, bool, float]:
        is_new = case_key(case) not in chosen
        return is_new, not has_whole_counts(method, case), subjects(method, case.inputs)

    possible = [case for case in cases if subjects(method, case.inputs) <= method.largest.precise]
    correct, criteria = Recomputer(quick_only=True), read_criteria()
    for case, reference in zip(possible, compute_cases(possible), strict=True):
        correct.remember(case, reference.values)
    mistakes = [one.distort(correct) for one in suspects(method)]
    # Much software has one choice of options and gives only the main results, so each choice
    # must be as strong as it is in the sweep. Only what is then left may cost a slow table.
    needs = [*((group, main_results(method)) for group in by_choices), (possible, method.results)]
    for group, names in needs:
        readings = as_computed(method, sorted(group, key=preference), set(names), correct, criteria)
        for mistake in mistakes:
            if witness := _first_witness(mistake, readings):
                chosen.add(case_key(witness))
    return [case for case in cases if case_key(case) in chosen]


def _first_witness(mistake: Predict, readings: Sequence[Reading]) -> Case | None:
    for batch in in_rounds(readings, _FIRST_BATCH):
        for reading, predicted in zip(batch, mistake(batch), strict=True):
            if is_told_apart(reading, predicted):
                return reading.case
    return None


def _grouped(cases: Iterable[Case], key: Callable[[Case], Hashable]) -> list[list[Case]]:
    groups: dict[Hashable, list[Case]] = {}
    for case in cases:
        groups.setdefault(key(case), []).append(case)
    return list(groups.values())


def _choices(case: Case) -> Hashable:
    """The options that are words or flags. A number is text only as a fraction."""
    inputs = with_defaults(case).items()
    return frozenset((k, v) for k, v in inputs if isinstance(v, bool | str) and "/" not in str(v))


def answer_cells(cases: Sequence[Case], progress: Progress) -> list[dict[str, str]]:
    cells = []
    for case in cases:
        cells.append(_cells(BY_ID[case.method], case))
        progress("Computing in mpmath", len(cells), len(cases))
    return cells


def _kind(case: Case) -> str:
    return "published" if case.id else case.source


def _cells(method: Method, case: Case) -> dict[str, str]:
    answer = ask_engine(case, DIGITS)
    if not answer.values:
        raise ComputationError(f"{method.id} has no answer to {case.inputs}: {answer.reason}")
    names = results_of(method)
    values = {name: _spelled(answer.values[name]) for name in names}
    lacks_value = method.counts and "NaN" in map(values.get, main_results(method))
    is_judged = lacks_value and method.kind in ("interval", "test")
    is_small_table = (
        method.counts and has_whole_counts(method, case) and is_small(method, case.inputs)
    )
    return values | {
        "results": LIST_SEPARATOR.join(names),
        "kind": _kind(case),
        "small": "true" if is_small_table else "false",
        "undefined": answer.reason,
        "rivals": _listed(method, rival_results(method, case)) if is_judged else "",
        "conventions": _listed(method, padded_results(method, case))
        if is_judged and method.kind == "interval"
        else "",
        "format": FORMAT,
    }


def _listed(method: Method, others: Iterable[tuple[object, Values]]) -> str:
    texts = (f"{values[name]:.8g}" for _, values in others for name in main_results(method))
    # In brackets, or a spreadsheet would take a leading minus sign for a formula.
    return f"[{LIST_SEPARATOR.join(map(_spelled, texts))}]"


def _spelled(number: str) -> str:
    """As most languages read it. A p-value too small for a float is 0."""
    return _SPELLINGS.get(number, number if float(number) else "0")
