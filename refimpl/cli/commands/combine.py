from pathlib import Path
from typing import Annotated

import typer


def command(
    directories: Annotated[
        list[Path], typer.Argument(metavar="DIR", help="Packages, or folders that hold them.")
    ],
    by: Annotated[
        str, typer.Option(metavar="environment|method", help="What each row of the table is.")
    ] = "environment",
    expect: Annotated[
        list[str] | None,
        typer.Option(metavar="NAMES", help="Environments that must be there, as in py311,py312."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Write the table as .csv, .md or .txt; by method, .html too."
        ),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace an existing FILE.")] = False,
) -> None:
    """Verify several packages, and make one table of their results."""
    from refimpl.evidence.package.combine import combine, table_bytes

    combination = combine(directories, by=by, expect=expect or (), out=out, force=force)
    print(table_bytes(combination, ".txt").decode(), end="")
    raise typer.Exit(combination.exit_status)
