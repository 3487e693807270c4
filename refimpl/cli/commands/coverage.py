from typing import Annotated

import typer

from refimpl.cli.progress import ProgressPrinter
from refimpl.cli.study_options import (
    Alternative,
    Clip,
    Csv,
    Decimals,
    Force,
    Json,
    Level,
    Methods,
    Plot,
)
from refimpl.cli.words import read_inputs


def command(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="METHOD|NAME=VALUE",
            help="Ids or patterns; then n and p; or n1, n2, p1 and p2; or, for pairs, n with p1, "
            "p2 and rho, or with p11, p10 and p01. Each takes a list (0.1,0.2) or a range "
            "(start:stop:step), as do level and alternative.",
        ),
    ] = None,
    method: Methods = None,
    level: Level = None,
    alternative: Alternative = None,
    clip: Clip = None,
    study: Annotated[
        str | None, typer.Option(metavar="NAME", help="corr-p repeats the CORR_P paper's study.")
    ] = None,
    simulate: Annotated[
        str | None, typer.Option(metavar="N", help="Draw N samples a scenario; by default, exact.")
    ] = None,
    seed: Annotated[
        str | None, typer.Option(metavar="N", help="For --simulate; by default 1.")
    ] = None,
    decimals: Decimals = 4,
    as_json: Json = False,
    csv: Csv = None,
    plot: Plot = None,
    force: Force = False,
) -> None:
    """Coverage, error rates and expected width of intervals.

    \b
    refimpl coverage single.proportion.wilson n=20 p=0.1,0.2
    refimpl coverage paired.difference n=30 p2=0.1:0.7:0.01 difference=0.1 rho=0.3
    refimpl coverage --study corr-p --plot corr-p.png
    """
    from refimpl.studies.coverage.coverage import coverage
    from refimpl.studies.coverage.text import render_text
    from refimpl.studies.output import check_decimals, json_text

    check_decimals(decimals)
    flags = {"level": level, "alternative": alternative, "clip": clip}
    result = coverage(
        [word for word in words or [] if "=" not in word] + (method or []),
        study=study,
        simulate=simulate,
        seed=seed,
        csv=csv,
        plot=plot,
        force=force,
        progress=ProgressPrinter(),
        **read_inputs((word for word in words or [] if "=" in word), flags, coverage),
    )
    print(json_text(result) if as_json else render_text(result, decimals))
