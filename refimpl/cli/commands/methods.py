from typing import Annotated

import typer


def command(
    pattern: Annotated[
        str | None, typer.Argument(help="An id, part of one (paired.ratio), or a * pattern.")
    ] = None,
) -> None:
    """List the methods; for one method, show its formula, edge rules and other names."""
    from refimpl.catalog import methods
    from refimpl.catalog.describe import method_text

    found = methods(pattern)
    if len(found) == 1:
        print(method_text(found[0]))
        return
    width = max(len(method.id) for method in found)
    for method in found:
        print(f"{method.id:<{width}}  {method.title}")
