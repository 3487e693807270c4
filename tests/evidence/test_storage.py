import io
import json
from math import inf

import jsonschema
import numpy as np
import pytest

from evidence import samples
from refimpl.errors import InputError
from refimpl.evidence import storage
from refimpl.evidence.storage import evidence_schema, load_record, write_record


def text_of(record):
    file = io.BytesIO()
    write_record(record, file)
    return file.getvalue()


def loaded(tmp_path, content):
    (tmp_path / "evidence.json").write_bytes(content)
    return load_record(tmp_path)


def strict_json(content):
    return json.loads(content, parse_constant=lambda name: pytest.fail(f"{name} is not JSON"))


@pytest.mark.parametrize("number", range(9))
def test_every_number_of_comparisons_is_read_back_line_by_line(tmp_path, monkeypatch, number):
    monkeypatch.setattr(storage, "_BATCH", 3)
    monkeypatch.setattr(storage, "_read_whole", lambda path: pytest.fail("not streamed"))
    record = samples.record(samples.sweep(2, lambda x1, x2: x1 == 1)[:number])
    content = text_of(record)
    assert loaded(tmp_path, content) == record
    lines = [line for line in content.splitlines() if line.startswith(b'{"method"')]
    assert [json.loads(line.rstrip(b",")) for line in lines] == strict_json(content)["comparisons"]


@pytest.mark.parametrize("text", [samples.HOSTILE, 'a\n},{"method":', "Ж 临床 \U0001f600"])
def test_any_text_survives_and_meets_the_schema(tmp_path, text):
    record = samples.with_text_everywhere(text)
    content = text_of(record)
    assert loaded(tmp_path, content) == record
    jsonschema.validate(strict_json(content), evidence_schema())


def test_the_schema_refuses_a_wrong_verdict_and_a_newer_version():
    data = strict_json(text_of(samples.record([samples.comparison()])))
    validator = jsonschema.Draft202012Validator(evidence_schema())
    assert not validator.is_valid(data | {"format_version": 2})
    data["comparisons"][0]["verdict"] = "fine"
    assert not validator.is_valid(data)


def test_infinite_and_undefined_values_are_valid_json(tmp_path):
    odd = samples.comparison("fail", expected="inf", observed="nan", error=inf)
    content = text_of(samples.record([odd]))
    assert strict_json(content)["comparisons"][0]["observed"] == "nan"
    assert loaded(tmp_path, content).comparisons[0].expected == "inf"


def test_bytes_that_are_not_utf8_and_numpy_numbers_are_written(tmp_path):
    odd = samples.comparison(note="caf\udce9", inputs={"x1": np.int32(3)})
    record = loaded(tmp_path, text_of(samples.record([odd, odd], scope="\udce9")))
    assert (record.scope, record.comparisons[1].note) == (r"\udce9", r"caf\udce9")
    assert record.comparisons[0].inputs == {"x1": 3}


def test_defaults_are_left_out_of_comparisons():
    data = strict_json(text_of(samples.record([samples.comparison()])))
    assert data["comparisons"][0].keys().isdisjoint({"note", "printed", "bracket", "warnings"})


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: json.dumps(json.loads(text)).encode(),
        lambda text: json.dumps(json.loads(text), indent=2, sort_keys=True).encode(),
        lambda text: json.dumps(json.loads(text), indent=2).encode(),
        lambda text: text.replace(b"\n", b"\r\n"),
        lambda text: text.decode().encode("utf-8-sig"),
        lambda text: text.decode().encode("utf-16"),
        lambda text: text.replace(b'"kind"', b'"from_a_later_release": 1, "kind"'),
    ],
)
def test_a_resaved_record_is_the_same_record(tmp_path, resave):
    record = samples.record(samples.sweep(1, lambda x1, x2: x1 > x2))
    assert loaded(tmp_path, resave(text_of(record))) == record


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: b"", "damaged"),
        (lambda text: text[:-2], "cut short"),
        (lambda text: text[: text.rindex(b'{"method"')], "cut short"),
        (lambda text: text[: text.index(b'  "comparisons"')], "cut short"),
        (lambda text: text + b"{}", "not valid JSON"),
        (lambda text: text.replace(b':"pass"', b':"fine"'), r"comparisons\.0\.verdict"),
        (lambda text: text.replace(b'"known": 0,', b""), "a verdict is missing"),
        (lambda text: text.replace(b'_version": 1', b'_version": 2'), "version 2.*newer refimpl"),
        (lambda text: text.replace(b'_version": 1', b'_version": "1"'), "format_version is '1'"),
        (lambda text: b"[1, 2]", "not refimpl evidence"),
        (lambda text: b"[" * 100_000, "not refimpl evidence"),
        (lambda text: b"%PDF-1.4\n\x93\x8c", "not refimpl evidence"),
    ],
)
def test_a_damaged_or_foreign_file_is_named_as_such(tmp_path, damage, message):
    content = text_of(samples.record(samples.sweep(1, lambda x1, x2: False)))
    with pytest.raises(InputError, match=message):
        loaded(tmp_path, damage(content))


def test_a_folder_without_a_record(tmp_path):
    with pytest.raises(InputError, match="there is no"):
        load_record(tmp_path)
