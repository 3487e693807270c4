"""Packages that the first release wrote. Never make them anew: every release must open them."""

import json
from pathlib import Path

import jsonschema
import pytest

from refimpl import verify
from refimpl.evidence.package import write_package
from refimpl.evidence.storage import evidence_schema, load_record

STORED = Path(__file__).parent / "version1"


@pytest.mark.parametrize(("kind", "outcome"), [("validate", "passed"), ("check", "failed")])
def test_a_stored_package_verifies_and_renders(kind, outcome, tmp_path):
    verification = verify(STORED / kind, rerun=True)
    assert verification.problems == []
    assert verification.recomputed > 0
    assert (verification.record.kind, verification.record.outcome) == (kind, outcome)
    jsonschema.validate(
        json.loads((STORED / kind / "evidence.json").read_bytes()), evidence_schema()
    )
    write_package(verification.record, tmp_path, pdf=False)
    assert verify(tmp_path).record == verification.record


def test_the_findings_of_a_stored_package_are_read():
    record = load_record(STORED / "check")
    assert record.document.id == "OQ-1"
    assert "Ties" in record.failures[0].explanations[0].text
    assert [deviation.status for deviation in record.deviations] == ["applies"]
    assert record.baseline.added == 2
    assert load_record(STORED / "validate").comparisons[3].printed == "-0.9056315"
