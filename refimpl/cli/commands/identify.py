from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from refimpl.diagnosis.identify import Candidate, Identification

_SHOWN_DIGITS = 7


def command(
    words: Annotated[
        list[str],
        typer.Argument(
            metavar="NAME=VALUE",
            help="Counts, and results as printed: x=3 n=10 lower=0.067 upper=0.652, or "
            "p_value=0.34.",
        ),
    ],
    level: Annotated[
        str | None, typer.Option(metavar="L", help="By default 0.95, then other usual levels.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Tell which methods give a printed interval or p-value."""
    from refimpl.core.case import parse_assignments
    from refimpl.diagnosis.identify import identify
    from refimpl.studies.output import json_text

    given = parse_assignments(words, level=level)
    found = identify(**given)
    print(json_text(found) if as_json else _as_text(found, list(given)))
    raise typer.Exit(0 if found.matches else 1)


def _as_text(found: "Identification", given: list[str]) -> str:
    plain = [one for one in found.matches if one.is_plain]
    loose = [one for one in found.matches if "loose_solver" in one.explanation]
    changed = [one for one in found.matches if not one.is_plain and one not in loose]
    sections = {
        "Matches at the printed digits:": plain,
        "Matches only under a change (with few digits, that may be chance):": changed,
        "Matches within an ordinary solver's tolerance:": loose,
        "The nearest misses:": found.nearest,
    }
    lines = [] if found.matches else ["No method gives these results."]
    width = max((len(one.method) for one in (*found.matches, *found.nearest)), default=0)
    for heading, candidates in sections.items():
        if candidates:
            lines.append(heading)
        for one in candidates:
            lines.append(f"  {one.method:<{width}}  {_values_text(one, given)}")
            if found.nearest:
                lines[-1] += f"  (off by {one.error:.2g})"
            if not one.is_plain:
                lines.append(f"      {_change_text(one)}")
    for reason in dict.fromkeys(found.skipped.values()):
        methods = [method for method, why in found.skipped.items() if why == reason]
        lines.append(f"Skipped {', '.join(methods)}: {reason}.")
    return "\n".join(lines)


def _values_text(one: "Candidate", given: list[str]) -> str:
    return " ".join(f"{k}={v:.{_SHOWN_DIGITS}g}" for k, v in one.values.items() if k in given)


def _change_text(one: "Candidate") -> str:
    from refimpl.core.case import inputs_text

    parts = (one.changes and f"with {inputs_text(one.changes)}", one.note and f"if {one.note}")
    return ", ".join(part for part in parts if part)
