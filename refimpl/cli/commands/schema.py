import json
from enum import StrEnum
from typing import Annotated

import typer


class Format(StrEnum):
    cases = "cases"
    deviations = "deviations"
    evidence = "evidence"


def command(format: Annotated[Format, typer.Argument(help="Which kind of file.")]) -> None:
    """Print the JSON Schema of a file format."""
    from refimpl.harness.schemas import json_schema

    print(json.dumps(json_schema(format), indent=2))
