from pathlib import Path
from typing import Annotated

import typer

from refimpl.cli import shared
from refimpl.cli.progress import ProgressPrinter


def command(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[PATH]...", help="Case files or folders; the shipped ones if none."
        ),
    ] = None,
    method: shared.Methods = None,
    out: shared.Out = None,
    force: shared.Force = False,
    pdf: shared.Pdf = None,
    junit: shared.Junit = None,
    title: shared.Title = "",
    document_id: shared.DocumentId = "",
    author: shared.Author = "",
) -> None:
    """Check both engines against published values and against each other."""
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
    shared.finish(record, out, pdf)
