from dataclasses import astuple, replace

import pytest

from evidence import samples
from refimpl import InputError
from refimpl.core.case import UNKNOWN_METHOD
from refimpl.core.disk import sha256_of
from refimpl.evidence.package.writing import write_package
from refimpl.evidence.record import Comparison, InputFile
from refimpl.judging.baseline import compare_with_baseline, load_baseline

SCORE = "single.test.score"


def at(x, verdict="pass", observed="0.5", quantity="p_value", **options):
    inputs = {"x": x, "n": 10, **options}
    kind = {"subject": "target", "against": "float64", "quantity": quantity}
    return Comparison(method=SCORE, inputs=inputs, verdict=verdict, observed=observed, **kind)


def compared(before, after):
    earlier = samples.record(before)
    baseline = compare_with_baseline(earlier, after)
    assert baseline.subject == earlier.subject
    changes = [(one.inputs["x"], *astuple(one)[2:]) for one in baseline.changes]
    assert {one.method for one in baseline.changes} <= {SCORE}
    return baseline.unchanged, baseline.added, baseline.removed, changes


def test_of_the_added_and_the_removed_only_failures_are_listed():
    before = [at(1), at(2), at(3), at(4, "fail")]
    after = [at(1, null=0.5), at(5), at(6, "error", None)]
    assert compared(before, after) == (
        *(1, 2, 3),
        [(4, "p_value", "fail", None, "0.5", None), (6, "p_value", None, "error", None, None)],
    )


def test_a_small_p_value_has_moved_if_its_digits_have():
    change = (1, "p_value", "pass", "pass", "1e-20", "2e-20")
    assert compared([at(1, observed="1e-20")], [at(1, observed="2e-20")]) == (0, 0, 0, [change])
    assert compared([at(1, observed="0.5")], [at(1, observed="0.5000000000000001")])[0] == 1
    assert compared([at(1, observed="<.001")], [at(1, observed="<.0001")])[0] == 0


def test_a_repeated_case_is_matched_in_order():
    before = [at(1), at(1, "fail"), at(1)]
    assert compared(before, [at(1, "fail"), at(1, "fail"), at(1)])[:3] == (2, 0, 0)


def test_a_row_that_never_came_back_is_matched_by_its_id():
    def lost(*ids):
        return [replace(at(1, "error"), method=UNKNOWN_METHOD, case=id) for id in ids]

    baseline = compare_with_baseline(samples.record(lost("a", "b")), lost("b", "c"))
    assert (baseline.unchanged, baseline.added, baseline.removed) == (1, 1, 1)


def test_a_declined_case_stands_for_each_of_its_results():
    answered = [at(1), at(1, quantity="statistic")]
    unchanged, added, removed, changes = compared([at(1, "unsupported", None, "")], answered)
    assert (unchanged, added, removed) == (0, 0, 0)
    assert [change[1:4] for change in changes] == [
        (name, "unsupported", "pass") for name in ("p_value", "statistic")
    ]


def test_the_baseline_is_hashed_and_must_be_a_check(tmp_path):
    write_package(samples.record([at(1)]), tmp_path / "check", pdf=False)
    digest = sha256_of(tmp_path / "check" / "evidence.json")
    for path in (tmp_path / "check", tmp_path / "check" / "evidence.json"):
        assert load_baseline(path)[1] == InputFile(role="baseline", path=str(path), sha256=digest)
    write_package(samples.record([], kind="validate"), tmp_path / "validate", pdf=False)
    with pytest.raises(InputError, match="evidence of a validation"):
        load_baseline(tmp_path / "validate")
