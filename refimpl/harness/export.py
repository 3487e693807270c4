"""`cases`: inputs for software that runs elsewhere, without their answers or with them."""

from collections.abc import Iterable
from pathlib import Path

from refimpl.core.case import Case
from refimpl.core.disk import PathName
from refimpl.core.progress import Progress, silent
from refimpl.errors import InputError
from refimpl.harness import vectors
from refimpl.suite.selection import Numbers, select
from refimpl.targets.files.case_sheet import check_sheet, write_cases


def cases(
    method: str | Iterable[str] | None = None,
    *,
    thorough: bool = False,
    sizes: Numbers = None,
    levels: Numbers = None,
    seed: int | None = None,
    suite: int | None = None,
    answers: bool = False,
    out: PathName | None = None,
    force: bool = False,
    progress: Progress = silent,
) -> list[Case]:
    """Return the cases that `check` would run, and write them to ``out`` (CSV, TSV or xlsx).

    With ``answers`` they are test vectors: the file has the reference values too, and of the quick
    sweep only a sample.
    """
    selected, _ = select(method, thorough, sizes, levels, None, seed, suite).cases()
    if out is not None:
        check_sheet(Path(out), 1, force=force)  # choosing the sample takes time too
    if answers and thorough:
        selected = list(filter(vectors.is_quick, selected))
    elif answers and not sizes:
        selected = vectors.sample(selected, progress)
    if not selected:
        raise InputError("none of these methods has a table of these sizes.")
    if out is not None:
        check_sheet(Path(out), len(selected), force=force)
        cells = vectors.answer_cells(selected, progress) if answers else None
        write_cases(selected, Path(out), cells, force=force)
    return selected
