"""Writing and reading `evidence.json`.

The head is indented and each comparison has a line of its own, so that two records can be
compared with `diff`, and neither writing nor reading holds the whole text in memory.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

from pydantic import TypeAdapter, ValidationError
from pydantic_core import PydanticSerializationError

from refimpl.errors import InputError
from refimpl.evidence.record import FORMAT_VERSION, VERDICTS, Comparison, Record

RECORD_NAME = "evidence.json"
FORMAT = "refimpl-evidence"

_BATCH = 2000
_OPENING = b'  "comparisons": [\n'
_CLOSING = b"  ]\n}\n"
_SURROGATE = re.compile("[\ud800-\udfff]")


class NewerFormatError(InputError):
    """The record may be sound, but this release cannot tell."""


@cache
def _records() -> TypeAdapter[Record]:
    return TypeAdapter(Record)


@cache
def _comparisons() -> TypeAdapter[list[Comparison]]:
    return TypeAdapter(list[Comparison])


def evidence_schema() -> dict[str, Any]:
    """The JSON Schema of `evidence.json`."""
    schema = _records().json_schema()
    schema["properties"]["format_version"] |= {"minimum": 1, "maximum": FORMAT_VERSION}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **schema,
        "title": f"refimpl evidence, format version {FORMAT_VERSION}",
    }


def write_record(record: Record, file: BinaryIO) -> None:
    head = _dump(_records(), replace(record, comparisons=[]), indent=2, exclude={"comparisons"})
    file.write(head.removesuffix(b"\n}") + b",\n" + _OPENING)
    total = len(record.comparisons)
    for start in range(0, total, _BATCH):
        batch = record.comparisons[start : start + _BATCH]
        text = _dump(_comparisons(), batch, exclude_defaults=True)[1:-1]
        # Inside a JSON string a quote is escaped, so this matches only between comparisons.
        file.write(text.replace(b'},{"method":', b'},\n{"method":'))
        file.write(b",\n" if start + _BATCH < total else b"\n")
    file.write(_CLOSING)


def _dump(adapter: TypeAdapter[Any], value: Any, indent: int | None = None, **how: Any) -> bytes:
    try:
        return adapter.dump_json(value, indent=indent, warnings=False, **how)
    except PydanticSerializationError:
        # Bytes that were not UTF-8 reach us as lone surrogates, and NumPy numbers as themselves.
        text = json.dumps(
            adapter.dump_python(value, warnings=False, **how),
            indent=indent,
            separators=(",", ": " if indent else ":"),
            ensure_ascii=False,
            allow_nan=False,
            default=lambda number: number.item(),
        )
        return _SURROGATE.sub(lambda match: rf"\\u{ord(match[0]):04x}", text).encode()


def load_record(path: str | Path) -> Record:
    """Read an `evidence.json`, or the one in a folder."""
    path = Path(path)
    if path.is_dir():
        path /= RECORD_NAME
    if not path.is_file():
        raise InputError(f"there is no {path}. Give an {RECORD_NAME}, or the folder of one.")
    try:
        return _read_by_lines(path)
    except ValueError:
        # Reformatted, or damaged. The whole text tells which, and where.
        return _read_whole(path)


def _read_by_lines(path: Path) -> Record:
    with path.open("rb") as file:
        head: list[bytes] = []
        for line in file:
            if line == _OPENING:
                break
            if not line.startswith(b"  " if head else b"{"):
                raise ValueError("another layout")
            head.append(line)
        record = _parse(path, b"".join([*head, _OPENING, _CLOSING]))
        for batch in _batches(file):
            record.comparisons += _comparisons().validate_json(batch, strict=True)
    return record


def _batches(file: BinaryIO) -> Iterator[bytes]:
    while (text := b"".join(islice(file, _BATCH))).endswith(b",\n"):
        yield b"[" + text[:-2] + b"]"
    text += b"".join(islice(file, _CLOSING.count(b"\n")))
    if not text.endswith(_CLOSING) or file.read(1):
        raise ValueError("another layout")
    yield b"[" + text.removesuffix(_CLOSING) + b"]"


def _read_whole(path: Path) -> Record:
    return _parse(path, path.read_bytes())


def _parse(path: Path, text: bytes) -> Record:
    data = _read_json(path, text)
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise _foreign(path)
    version = data.get("format_version")
    if type(version) is not int or version < 1:
        raise _damaged(path, f"format_version is {version!r}")
    if version > FORMAT_VERSION:
        raise NewerFormatError(
            f"{path} has format version {version}, and this refimpl reads up to version "
            f"{FORMAT_VERSION}. Open it with a newer refimpl."
        )
    try:
        record = _records().validate_json(json.dumps(data), strict=True)
    except ValidationError as error:
        first = error.errors(include_input=False)[0]
        raise _damaged(path, f"{'.'.join(map(str, first['loc']))}: {first['msg']}") from None
    all_counts = (record.counts, *(summary.counts for summary in record.methods))
    if any(len(counts) != len(VERDICTS) for counts in all_counts):
        raise _damaged(path, "a verdict is missing from the counts")
    return record


def _read_json(path: Path, text: bytes) -> Any:
    try:
        return json.loads(text, parse_constant=_refuse_constant)
    except (ValueError, RecursionError) as error:
        if FORMAT.encode() in text or not text.strip():
            raise _damaged(path, f"it is cut short or not valid JSON: {error}") from None
        raise _foreign(path) from None


def _refuse_constant(name: str) -> None:
    raise ValueError(f"{name} is not a JSON value")


def _foreign(path: Path) -> InputError:
    return InputError(
        f"{path} is not refimpl evidence. Give the {RECORD_NAME} that `refimpl validate --out` "
        "or `refimpl check --out` wrote."
    )


def _damaged(path: Path, cause: str) -> InputError:
    return InputError(f"{path} is damaged ({cause}). Restore it from a copy, or repeat the run.")
