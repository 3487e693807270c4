"""Which method was compared with which source, on how many cases, and what was left out."""

from collections import Counter, defaultdict

from refimpl.evidence.record import Comparison, MethodSummary, Record
from refimpl.evidence.report.blocks import (
    Block,
    Cell,
    Column,
    Paragraph,
    Subheading,
    Table,
    Text,
    left_out,
)
from refimpl.evidence.selection import by_case, has_failures, unpublished, was_compared
from refimpl.evidence.wording import LONGEST_MESSAGE, counted, counts_text, one_line

MOST_SOURCES_A_METHOD = 12
MOST_SOURCES = 200
MOST_REASONS = 15
LONGEST_SOURCE = 100


def matrix(record: Record) -> list[Block]:
    return [*_methods(record), *_not_covered(record), *_not_compared(record), *_sources(record)]


def _methods(record: Record) -> list[Block]:
    if not record.methods:
        return [Paragraph("No method was run.")]
    numbers = {source.id: number for number, source in enumerate(record.sources, start=1)}
    origins: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for case in by_case(record.comparisons):
        origins[case[0].method][_origin(record, case[0], numbers)] += 1
    engines_only = unpublished(record)
    rows: list[list[Cell]] = []
    for summary in record.methods:
        source = _origins_text(origins[summary.method])
        if summary.method in engines_only:
            source = "No published value: engine against engine only"
        counts = counts_text(summary.counts)
        rows.append([summary.method, source, f"{summary.cases:,}", counts, _result(summary)])
    columns = [
        Column("Method", 37, "code"),
        Column("Source (cases)", 27),
        Column("Cases", 8, numeric=True),
        Column("Comparisons", 18),
        Column("Result", 10),
    ]
    key = " S1, S2 and so on are the sources listed below." if record.sources else ""
    return [Paragraph(f"One row for each method that was run.{key}"), Table(columns, rows)]


def _origin(record: Record, comparison: Comparison, numbers: dict[str, int]) -> str:
    if comparison.source_id in numbers:
        return f"S{numbers[comparison.source_id]}"
    if record.subject.kind == "results_file":
        return record.subject.name
    return comparison.source_id or comparison.source or "not stated"


def _origins_text(origins: Counter[str]) -> str:
    shown = origins.most_common(MOST_SOURCES_A_METHOD)
    parts = [f"{one_line(name, LONGEST_SOURCE)}\N{NO-BREAK SPACE}({n:,})" for name, n in shown]
    if rest := origins.total() - sum(n for _, n in shown):
        parts.append(f"others ({rest:,})")
    return ", ".join(parts)


def _result(summary: MethodSummary) -> Text:
    if has_failures(summary):
        return Text("Failed", "bad")
    return Text("Passed", "good") if was_compared(summary) else Text("Not compared", "muted")


def _not_covered(record: Record) -> list[Block]:
    heading = Subheading("Methods not covered")
    if not record.not_covered:
        return [heading, Paragraph("None: every method of refimpl's catalog was compared.")]
    names: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for method, reason in record.not_covered.items():
        family, _, name = method.rpartition(".")
        names[f"{family}.", one_line(reason, LONGEST_MESSAGE)].append(name)
    rows = [[family, ", ".join(members), reason] for (family, reason), members in names.items()]
    columns = [Column("Family", 23, "code"), Column("Methods", 53, "code"), Column("Why", 24)]
    number = counted(len(record.not_covered), "method")
    return [
        heading,
        Paragraph(f"This report says nothing about the following {number} of refimpl's catalog."),
        Table(columns, rows),
    ]


def _not_compared(record: Record) -> list[Block]:
    skipped = (c for c in record.comparisons if c.verdict in ("undefined", "unsupported"))
    reasons = Counter((c.verdict, c.note) for c in skipped)
    if not reasons:
        return []
    columns = [Column("Verdict", 13), Column("Reason", 74), Column("Comparisons", 13, numeric=True)]
    rows = [
        [verdict, one_line(note, LONGEST_MESSAGE), f"{n:,}"]
        for (verdict, note), n in reasons.most_common(MOST_REASONS)
    ]
    return [
        Subheading("Results without a value to compare"),
        Table(columns, rows),
        *left_out(len(reasons), MOST_REASONS, "reason"),
    ]


def _sources(record: Record) -> list[Block]:
    if not record.sources:
        return []
    rows = []
    for number, source in enumerate(record.sources[:MOST_SOURCES], start=1):
        found_in = f"Read in: {source.found_in}" if source.found_in else ""
        lines = (
            one_line(line, 2 * LONGEST_MESSAGE) for line in (source.title, found_in, source.note)
        )
        rows.append(
            [f"S{number}", one_line(source.id, LONGEST_SOURCE), "\n".join(filter(None, lines))]
        )
    columns = [Column("No.", 6), Column("Id", 24, "code"), Column("Source", 70)]
    omitted = left_out(len(record.sources), MOST_SOURCES, "source", "evidence.json")
    return [Subheading("Sources"), Table(columns, rows), *omitted]
