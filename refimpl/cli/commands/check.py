from pathlib import Path
from typing import Annotated

import typer

from refimpl.cli import run_options
from refimpl.cli.progress import ProgressPrinter
from refimpl.errors import InputError
from refimpl.targets.served import BUILT_IN


def command(
    target: Annotated[
        str | None,
        typer.Argument(
            metavar="TARGET",
            help=f"{', '.join(BUILT_IN)}, a results file, a finished table (RTF, docx, HTML, text) "
            "or a folder of them, module:function or file.py:function.",
        ),
    ] = None,
    program: Annotated[
        str | None,
        typer.Option(
            "--command", metavar="COMMAND", help="A program that speaks the JSON-lines protocol."
        ),
    ] = None,
    method: run_options.Methods = None,
    tolerance: Annotated[
        list[str] | None,
        typer.Option(
            metavar="[PATTERN=]T", help="The largest error, relative above 1; by default 5e-5."
        ),
    ] = None,
    relative_tolerance: Annotated[
        str | None,
        typer.Option(metavar="R", help="For small p-values and limits; by default 0.01."),
    ] = None,
    strict: Annotated[
        bool,
        typer.Option(
            "--strict",
            help="For qualification: allow no declined small table, no known mistake "
            "that would pass too, and no p-value that is wrong in ratio.",
        ),
    ] = False,
    suite: run_options.Suite = None,
    deviations: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Accept these known differences.")
    ] = None,
    draft_deviations: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draft such a file from the failures.")
    ] = None,
    baseline: Annotated[
        Path | None, typer.Option(metavar="FILE", help="List changes since this evidence.json.")
    ] = None,
    thorough: run_options.Thorough = False,
    sizes: run_options.Sizes = None,
    levels: run_options.Levels = None,
    case: Annotated[
        list[str] | None, typer.Option(metavar='"x=3 n=10"', help="Only this case.")
    ] = None,
    seed: run_options.Seed = None,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="For each case; by default 60.")
    ] = None,
    jobs: Annotated[int, typer.Option(metavar="N", help="Processes that run the target.")] = 1,
    r_runner: Annotated[
        str | None,
        typer.Option(metavar="rpy2|rscript", help="For R targets; by default rpy2 if it loads."),
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="THEIRS=OURS", help="Map a results file's header; or =ignore."),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="Of the file, such as cp1252.")
    ] = None,
    decimal: Annotated[
        str | None, typer.Option(metavar="MARK", help="The file's decimal mark: point or comma.")
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")
    ] = None,
    percent: Annotated[
        bool, typer.Option("--percent", help="A results file holds percentages without the sign.")
    ] = False,
    precision: Annotated[
        list[str] | None,
        typer.Option(metavar="[RESULT=]P", help="Of a results file: 4, 3sig, shown or full."),
    ] = None,
    second: Annotated[
        str | None, typer.Option(metavar="ARM", help="A finished table's reference arm.")
    ] = None,
    out: run_options.Out = None,
    force: run_options.Force = False,
    pdf: run_options.Pdf = None,
    junit: run_options.Junit = None,
    title: run_options.Title = "",
    document_id: run_options.DocumentId = "",
    author: run_options.Author = "",
) -> None:
    """Check software or a finished table, and say why it differs."""
    from refimpl.harness.check import check

    record = check(
        target,
        command=program,
        method=method,
        tolerance=_parse_by_name(tolerance),
        relative_tolerance=relative_tolerance,
        strict=strict,
        suite=suite,
        deviations=deviations,
        draft_deviations=draft_deviations,
        baseline=baseline,
        thorough=thorough,
        sizes=sizes,
        levels=levels,
        case=case,
        seed=seed,
        timeout=timeout,
        jobs=jobs,
        r_runner=r_runner,
        columns=_parse_columns(column or []),
        encoding=encoding,
        decimal=decimal,
        sheet=sheet,
        percent=percent,
        second=second,
        precision=_parse_by_name(precision),
        out=out,
        force=force,
        pdf=pdf,
        junit=junit,
        title=title,
        document_id=document_id,
        author=author,
        progress=ProgressPrinter(),
    )
    run_options.finish(record, out, pdf)


def _parse_by_name(words: list[str] | None) -> dict[str, str]:
    """Read `VALUE`, which holds for all, and `NAME=VALUE`."""
    parts = (word.rpartition("=") for word in words or [])
    return {name or "*": value for name, _, value in parts}


def _parse_columns(words: list[str]) -> dict[str, str]:
    columns = {}
    for word in words:
        theirs, _, ours = word.rpartition("=")
        if not (theirs and ours):
            raise InputError(f"cannot read --column {word!r}. Write theirs=ours, as in LCL=lower.")
        if theirs in columns:
            raise InputError(f"--column maps {theirs!r} twice.")
        columns[theirs] = ours
    return columns
