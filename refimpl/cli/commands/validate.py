from pathlib import Path
from typing import Annotated

import typer

from refimpl.cli import run_options
from refimpl.cli.progress import ProgressPrinter


def command(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(metavar="PATH", help="Case files or folders; the shipped ones if none."),
    ] = None,
    method: run_options.Methods = None,
    out: run_options.Out = None,
    force: run_options.Force = False,
    pdf: run_options.Pdf = None,
    junit: run_options.Junit = None,
    title: run_options.Title = "",
    document_id: run_options.DocumentId = "",
    author: run_options.Author = "",
) -> None:
    """Check both engines against published values and each other."""
    from refimpl.harness.validate import validate

    record = validate(
        paths,
        method=method,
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
