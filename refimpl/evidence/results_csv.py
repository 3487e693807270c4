"""Every comparison as a row of `results.csv`."""

import re
from codecs import BOM_UTF8
from functools import lru_cache
from itertools import chain
from typing import Any, BinaryIO

from refimpl.core.case import value_text
from refimpl.core.text import spreadsheet_text
from refimpl.evidence.record import Comparison, Record
from refimpl.evidence.selection import by_case

_CASE_COLUMNS = ("method", "case", "source_id", "source")
_RESULT_COLUMNS = (
    "quantity",
    "subject",
    "against",
    "expected",
    "observed",
    "error",
    "correct_digits",
    "tolerance",
    "tolerance_reason",
    "verdict",
    "note",
    "printed",
    "bracket_low",
    "bracket_high",
    "warnings",
)
_COUNTS_FIRST = ("x", "n", "a", "b", "c", "d", "x1", "n1", "x2", "n2")
_LINES_A_WRITE = 4000
_REMEMBERED_CELLS = 4096

_is_number = re.compile(r"-?[0-9]+\.?[0-9]*(e[+-]?[0-9]+)?").fullmatch
# Spreadsheets in many countries split at semicolons, and could find a formula behind one.
_needs_quotes = re.compile('[",;\t\n]').search


def write_results(record: Record, file: BinaryIO) -> None:
    """Rows are joined here: the csv module cannot reuse a case's cells, and takes twice as long."""
    used = dict.fromkeys(chain.from_iterable(c.inputs for c in record.comparisons))
    names = [name for name in _COUNTS_FIRST if name in used]
    names += [name for name in used if name not in _COUNTS_FIRST]
    # Without the mark, Excel reads UTF-8 as a Windows code page.
    file.write(BOM_UTF8)
    lines = [",".join(map(_text, (*_CASE_COLUMNS, *names, *_RESULT_COLUMNS))) + "\r\n"]
    for case in by_case(record.comparisons):
        first = case[0]
        cells = [_repeated(first.method), _text(first.case), _repeated(first.source_id)]
        cells.append(_repeated(first.source))
        cells += [_input(first.inputs.get(name)) for name in names]
        start = ",".join(cells)
        lines += [_row(start, comparison) for comparison in case]
        if len(lines) >= _LINES_A_WRITE:
            file.write("".join(lines).encode())
            lines = []
    file.write("".join(lines).encode())


def _row(start: str, c: Comparison) -> str:
    bracket = ",".join(map(_text, c.bracket)) if c.bracket else ","
    return (
        f"{start},{_repeated(c.quantity)},{c.subject},{c.against},"
        f"{_text(c.expected)},{_text(c.observed)},{'' if c.error is None else c.error},"
        f"{_repeated_number(c.correct_digits)},{_repeated_number(c.tolerance)},"
        f"{_repeated(c.tolerance_reason)},{c.verdict},{_repeated(c.note)},{_repeated(c.printed)},"
        f"{bracket},{_repeated(' | '.join(c.warnings))}\r\n"
    )


def _input(value: Any) -> str:
    if value is None:
        return ""
    if type(value) in (int, float):
        return str(value)
    # With commas, a spreadsheet would take the strata 12 and 345 for the number 12,345.
    return _text(";".join(map(str, value)) if isinstance(value, list) else value_text(value))


def _text(text: str | None) -> str:
    if not text:
        return ""
    if _is_number(text):
        return text
    text = spreadsheet_text(text)
    return '"' + text.replace('"', '""') + '"' if _needs_quotes(text) else text


_repeated = lru_cache(_REMEMBERED_CELLS)(_text)


@lru_cache(_REMEMBERED_CELLS)
def _repeated_number(number: float | None) -> str:
    return "" if number is None else str(float(number))
