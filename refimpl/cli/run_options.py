"""The options and the ending that `validate`, `check` and `cases` share."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from refimpl.evidence.record import Record

Methods = Annotated[
    list[str] | None,
    typer.Option("--method", metavar="PATTERN", help="An id, part of one, or a * pattern."),
]
Thorough = Annotated[bool, typer.Option("--thorough", help="Use the larger sweep.")]
Sizes = Annotated[
    list[str] | None,
    typer.Option("--size", metavar="N|NxM", help="All tables of this size, in place of the sweep."),
]
Levels = Annotated[
    list[str] | None, typer.Option("--level", metavar="L", help="With --size; by default 0.95.")
]
Seed = Annotated[int | None, typer.Option(metavar="N", help="For the sweep's random tables.")]
Suite = Annotated[
    int | None, typer.Option(metavar="N", help="The cases and rules of an earlier release.")
]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Write the evidence package here.")]
Force = Annotated[bool, typer.Option("--force", help="Replace what --out already holds.")]
Pdf = Annotated[
    bool | None,
    typer.Option("--pdf/--no-pdf", help="Write report.pdf; by default, if the extra is installed."),
]
Junit = Annotated[Path | None, typer.Option(metavar="FILE", help="Write JUnit XML here.")]
Title = Annotated[str, typer.Option(metavar="TEXT", help="The report's title.")]
DocumentId = Annotated[
    str, typer.Option(metavar="TEXT", help="A study or document id for the report.")
]
Author = Annotated[str, typer.Option(metavar="TEXT", help="The report's author.")]


def finish(record: "Record", out: Path | None, pdf: bool | None) -> None:
    from refimpl.core.escaping import printable
    from refimpl.errors import install_hint
    from refimpl.evidence.renderings.terminal import render_text

    print(render_text(record))
    if out is not None:
        print(printable(f"Evidence: {out / 'report.html'}"))
        if pdf is None and not (out / "report.pdf").exists():
            print(f"There is no report.pdf. {install_hint('pdf')}", file=sys.stderr)
    raise typer.Exit(record.exit_status)
