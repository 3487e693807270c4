from typing import Annotated

import typer

from refimpl.cli.progress import ProgressPrinter
from refimpl.cli.study_options import Csv, Decimals, Force, Json, Level, Plot
from refimpl.cli.words import read_inputs


def command(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="NAME=VALUE",
            help="width or n; p1, p2 and rho, or p11, p10 and p01; and perhaps interval, level "
            "and dropout. Each takes a list (0.5,0.6) or a range (start:stop:step).",
        ),
    ] = None,
    level: Level = None,
    decimals: Decimals = 5,
    as_json: Json = False,
    csv: Csv = None,
    plot: Plot = None,
    force: Force = False,
) -> None:
    """The size of a paired study, or the width of its interval.

    \b
    refimpl plan width=0.1 p1=0.5,0.6,0.7 p2=0.41 rho=0.51,0.62 dropout=0.2
    refimpl plan n=50:200:50 p10=0.24 p01=0.04 interval=wald,tango
    """
    from refimpl.studies.output import check_decimals, json_text
    from refimpl.studies.planning.plan import plan
    from refimpl.studies.planning.text import render_text

    check_decimals(decimals)
    inputs = read_inputs(words or [], {"level": level}, plan)
    result = plan(csv=csv, plot=plot, force=force, progress=ProgressPrinter(), **inputs)
    print(json_text(result) if as_json else render_text(result, decimals))
