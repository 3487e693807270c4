"""The sections of the report that say what a run found."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice

from refimpl.core.case import UNKNOWN_METHOD, inputs_text
from refimpl.evidence import wording
from refimpl.evidence.record import Comparison, Example, FailureGroup, Record
from refimpl.evidence.report.blocks import (
    Block,
    Cell,
    Column,
    Facts,
    Paragraph,
    Subheading,
    Table,
    Text,
    left_out,
)
from refimpl.evidence.selection import by_result, errata, failing, failing_deviations
from refimpl.evidence.wording import (
    LONGEST_COMMAND,
    LONGEST_MESSAGE,
    counted,
    one_line,
    small_number,
)

MOST_FAILURES = 50
MOST_ERRATA = 100
MOST_DEVIATIONS = 100
MOST_CHANGES = 50
MOST_BRACKETS = 60
MOST_WARNINGS = 10


def failures(record: Record) -> list[Block]:
    blocks: list[Block] = []
    if record.kind == "check" and record.failures:
        blocks.append(
            Paragraph(
                "For each method: the smallest failing table, the one with the largest error, and "
                "one on which the conclusion changes (the null value moves in or out of the "
                "interval, or a p-value crosses 0.05). results.csv has every failure."
            )
        )
        blocks += [block for group in record.failures for block in _group(record, group)]
    else:
        blocks += _failed_results(record)
    if stale := failing_deviations(record):
        blocks.append(Subheading("Accepted deviations that no longer hold"))
        blocks.append(Paragraph(f"{counted(len(stale), 'deviation')}: see the next sections."))
    return [*(blocks or [Paragraph("None.")]), *_warnings(record)]


def _group(record: Record, group: FailureGroup) -> list[Block]:
    cases = next((s.cases for s in record.methods if s.method == group.method), None)
    result = wording.group_text(group, cases)
    if group.cases > group.errors:
        result += f" {wording.conclusions_text(group)}"
    confirmations = (c for c in record.confirmations if c.method == group.method)
    examples = wording.labelled_examples(group)
    columns = [
        Column("Example", 12),
        Column("Inputs", 25, "code"),
        Column("Result", 9),
        Column("Observed", 22, numeric=True),
        Column("Reference", 22, numeric=True),
        Column("Error", 10, numeric=True),
    ]
    facts = [
        ("Result", result),
        ("Diagnosis", _lines(wording.diagnosis_lines(group))),
        ("Messages", _lines(dict.fromkeys(example.note for _, example in examples))),
        ("Reference", _lines(map(wording.confirmation_text, confirmations))),
    ]
    commands = dict.fromkeys(one_line(example.command, LONGEST_COMMAND) for _, example in examples)
    return [
        Subheading(group.method),
        Facts(facts),
        Table(columns, [_example_row(label, example) for label, example in examples]),
        Facts([("To reproduce", Text("\n".join(commands), "code"))]),
    ]


def _example_row(label: str, example: Example) -> list[Cell]:
    values = (
        one_line(value or "-", LONGEST_MESSAGE) for value in (example.observed, example.expected)
    )
    inputs = one_line(inputs_text(example.inputs), LONGEST_MESSAGE)
    return [label, inputs, example.quantity, *values, small_number(example.error)]


def _lines(texts: Iterable[str]) -> str:
    return "\n".join(one_line(text, 2 * LONGEST_MESSAGE) for text in texts if text)


def _failed_results(record: Record) -> list[Block]:
    results = by_result(failing(record))
    titles = {source.id: source.title for source in record.sources}
    shown = [_failed_result(result, titles) for result in islice(results, MOST_FAILURES)]
    total = len(shown) + sum(1 for _ in results)
    blocks = [block for result in shown for block in result]
    return blocks + left_out(total, MOST_FAILURES, "failing result")


def _failed_result(result: Sequence[Comparison], titles: dict[str, str]) -> list[Block]:
    first = result[0]
    command = "" if first.method == UNKNOWN_METHOD else wording.compute_command(first)
    facts: list[tuple[str, Cell]] = [
        ("Source", _lines([titles.get(first.source_id, ""), first.source])),
        ("Erratum", _lines([f"printed as {first.printed}" if first.printed else ""])),
        ("Messages", _lines(dict.fromkeys(comparison.note for comparison in result))),
        ("To reproduce", Text(one_line(command, LONGEST_COMMAND), "code")),
    ]
    columns = [
        Column("Compared", 23),
        Column("Observed", 24, numeric=True),
        Column("Expected", 24, numeric=True),
        Column("Error", 10, numeric=True),
        Column("Tolerance", 11, numeric=True),
        Column("Verdict", 8, "bad"),
    ]
    rows = [
        [
            f"{c.subject} against {c.against}",
            *(one_line(value or "-", LONGEST_MESSAGE) for value in (c.observed, c.expected)),
            small_number(c.error),
            small_number(c.tolerance),
            c.verdict,
        ]
        for c in result
    ]
    name = one_line(wording.result_name(first), LONGEST_MESSAGE)
    return [Subheading(name), Facts(facts), Table(columns, rows)]


def _warnings(record: Record) -> list[Block]:
    warned = Counter(text for c in record.comparisons if c.warnings for text in set(c.warnings))
    if not warned:
        return []
    commonest = sorted(warned.items(), key=lambda item: (-item[1], item[0]))[:MOST_WARNINGS]
    return [
        Subheading("Warnings from the software under test"),
        Paragraph("A warning does not change a verdict."),
        Table(
            [Column("Warning", 87), Column("Comparisons", 13, numeric=True)],
            [[one_line(text, LONGEST_MESSAGE), f"{n:,}"] for text, n in commonest],
        ),
        *left_out(len(warned), MOST_WARNINGS, "warning"),
    ]


def baseline(record: Record) -> list[Block]:
    if record.baseline is None:
        return []
    rows = [
        [
            _lines([change.method, inputs_text(change.inputs)]),
            change.quantity,
            _lines([wording.state_text(change.verdict_before, change.observed_before)]),
            _lines([wording.state_text(change.verdict_after, change.observed_after)]),
        ]
        for change in wording.notable_changes(record.baseline, MOST_CHANGES)
    ]
    columns = [Column("Case", 38, "code"), Column("Result", 10)]
    columns += [Column("Before", 26), Column("Now", 26)]
    return [
        Paragraph(wording.baseline_text(record.baseline)),
        *([Table(columns, rows)] if rows else []),
        *left_out(len(record.baseline.changes), MOST_CHANGES, "change", "evidence.json"),
    ]


def known(record: Record) -> list[Block]:
    return [*_errata(record), *_deviations(record)] or [Paragraph("None.")]


def _errata(record: Record) -> list[Block]:
    if not (found := errata(record)):
        return []
    columns = [Column("Case and result", 29, "code"), Column("Printed", 12, numeric=True)]
    columns += [Column("Right", 14, numeric=True), Column("Reason", 45)]
    rows = [
        [
            _lines([c.case, c.quantity]),
            *(_lines([v or ""]) for v in (c.printed, c.expected, c.note)),
        ]
        for c in found[:MOST_ERRATA]
    ]
    return [
        Paragraph(
            f"The sources print {counted(len(found), 'value')} that the definition of the method "
            "does not give. The engines were compared with the right value instead, and these "
            "comparisons have the verdict known."
        ),
        Table(columns, rows),
        *left_out(len(found), MOST_ERRATA, "value"),
    ]


def _deviations(record: Record) -> list[Block]:
    if not record.deviations:
        return []
    broken = {id(deviation) for deviation in failing_deviations(record)}
    ordered = sorted(record.deviations, key=lambda deviation: id(deviation) not in broken)
    columns = [
        Column("Deviation", 28, "code"),
        Column("Reason and bound", 38),
        Column("Status", 17),
    ]
    columns += [Column("Known", 8, numeric=True), Column("Worst error", 9, numeric=True)]
    rows: list[list[Cell]] = [
        [
            _lines([entry.id, entry.method]),
            _lines([entry.reason, f"Accepts: {entry.bound}"]),
            Text(wording.DEVIATION_STATUS[entry.status], "bad" if id(entry) in broken else "plain"),
            f"{entry.comparisons:,}",
            small_number(entry.worst_error),
        ]
        for entry in ordered[:MOST_DEVIATIONS]
    ]
    return [
        Paragraph(
            "The person who made this run accepted these differences in a deviations file. "
            "Comparisons within an entry's bound have the verdict known."
        ),
        Table(columns, rows),
        *left_out(len(ordered), MOST_DEVIATIONS, "deviation", "evidence.json"),
    ]


def accuracy(record: Record) -> list[Block]:
    measured = [summary for summary in record.methods if summary.worst_error is not None]
    if not measured:
        return [Paragraph("No finite values were compared.")]
    what = "the software" if record.kind == "check" else "the float64 engine against mpmath"
    columns = [Column("Method", 56, "code"), Column("Worst error", 20, numeric=True)]
    columns.append(Column("Fewest correct digits", 24, numeric=True))
    rows = [
        [s.method, small_number(s.worst_error), wording.digits_text(s.fewest_correct_digits)]
        for s in measured
    ]
    return [
        Paragraph(
            f"The poorest result of {what}, for each method. Correct digits are NIST's log "
            "relative error, from 0 to 15. A rounded result earns no more digits than it shows, "
            "and a value near zero can pass with few."
        ),
        Table(columns, rows),
        *_brackets(record),
    ]


def _brackets(record: Record) -> list[Block]:
    proven = [result[0] for result in by_result(c for c in record.comparisons if c.bracket)]
    if not proven:
        return []
    rows = [
        [
            _lines([c.case or c.method, inputs_text(c.inputs)]),
            c.quantity,
            "\n".join(c.bracket or ()),
        ]
        for c in proven[:MOST_BRACKETS]
    ]
    columns = [Column("Case", 62, "code"), Column("Limit", 8), Column("Bracket", 30, numeric=True)]
    return [
        Subheading("Proven limits"),
        Paragraph(
            f"For {counted(len(proven), 'exact limit')}, the mpmath engine proved that the true "
            "value lies between two numbers."
        ),
        Table(columns, rows),
        *left_out(len(proven), MOST_BRACKETS, "bracket"),
    ]
