"""The options that `analyze`, `plan` and `coverage` share."""

from pathlib import Path
from typing import Annotated, Any

import typer


def option(metavar: str, help: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help, show_default=False)


Text = str | None
Several = list[str] | None

Methods = Annotated[Several, option("PATTERN", "An id, part of one, or a * pattern.")]
Level = Annotated[Text, option("L", "By default 0.95.")]
Alternative = Annotated[Text, option("SIDE", "two-sided, less or greater.")]
Clip = Annotated[
    bool | None, typer.Option("--clip/--no-clip", help="Keep limits in range, as by default.")
]
Decimals = Annotated[int, typer.Option(metavar="N", help="Decimal places in the report.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Csv = Annotated[Path | None, option("FILE", "Also write the results as CSV.")]
Plot = Annotated[Path | None, option("FILE", "Also draw the plots, as PNG or SVG.")]
Force = Annotated[bool, typer.Option("--force", help="Overwrite the --csv and --plot files.")]
