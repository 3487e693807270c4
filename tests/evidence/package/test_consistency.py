"""A record that contradicts itself is found out, whatever its manifest says."""

from dataclasses import replace

import pytest

from evidence import samples
from refimpl.evidence.package.consistency import inconsistencies


@pytest.mark.parametrize(
    ("expected", "observed", "could_pass"),
    [
        ("0.5", "0.50099", True),
        ("0.5", "0.50101", False),
        ("20", "20.019", True),
        ("20", "20.021", False),
        ("inf", "inf", True),
        ("inf", "20", False),
        ("20", "nan", False),
        ("0.00001", "<0.0001", True),
        ("0.5", "half", False),
        ("0.5", None, False),
    ],
)
def test_a_pass_must_be_within_its_tolerance(expected, observed, could_pass):
    one = replace(samples.comparison(), expected=expected, observed=observed, tolerance=1e-3)
    assert len(list(inconsistencies(samples.record([one])))) == (not could_pass)


@pytest.mark.parametrize(
    ("verdicts", "details", "outcome"),
    [
        (["pass"], {}, "passed"),
        (["pass"], {"shortfalls": ["few"]}, "incomplete"),
        (["pass", "fail"], {"shortfalls": ["few"]}, "failed"),
        (["fail"], {"shortfalls": ["few"], "mostly_declined": [samples.WALD]}, "incomplete"),
        (["undefined"], {}, "nothing_compared"),
    ],
)
def test_only_one_outcome_fits_a_record(verdicts, details, outcome):
    record = samples.record(list(map(samples.comparison, verdicts)), **details)
    outcomes = ("passed", "failed", "incomplete", "nothing_compared")
    fitting = [one for one in outcomes if not list(inconsistencies(replace(record, outcome=one)))]
    assert fitting == [record.outcome] == [outcome]


def test_a_failure_is_no_pass_with_its_shortfall_erased():
    record = samples.record([samples.comparison("fail")], mostly_declined=[samples.WALD])
    assert list(inconsistencies(replace(record, outcome="passed")))
