from typing import Annotated

import typer


def command(
    pattern: Annotated[
        str | None,
        typer.Argument(
            help="An id, part of one (paired.ratio), a * pattern, or a name from an analysis "
            'plan, SAS or R ("Clopper-Pearson", "CL=MN", prop.test).'
        ),
    ] = None,
) -> None:
    """List the methods, or show one's formula, rules and names."""
    from refimpl.catalog import methods
    from refimpl.catalog.describe import method_text
    from refimpl.catalog.search import find_by_name
    from refimpl.errors import InputError

    try:
        found = {method: method.title for method in methods(pattern)}
    except InputError:
        if not (found := find_by_name(pattern or "")):
            raise
    if len(found) == 1:
        print(method_text(*found))
        return
    width = max(len(method.id) for method in found)
    for method, name in found.items():
        print(f"{method.id:<{width}}  {name}")
