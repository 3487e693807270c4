"""`cases --answers`."""

import csv
from decimal import Decimal, localcontext

import pytest

import refimpl
from diagnosis.test_strength import strength_of
from refimpl.core.case import with_defaults
from refimpl.core.progress import silent
from refimpl.errors import InputError
from refimpl.harness import vectors
from refimpl.suite.sweep.cases import sweep_cases

KATZ = "independent.ratio.katz"
SCORE_CC = "single.test.score_cc"


def rows_of(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def katz(tmp_path_factory):
    path = tmp_path_factory.mktemp("vectors") / "katz.csv"
    refimpl.cases(KATZ, answers=True, out=path)
    return path


def test_vectors_pass_as_they_are_and_a_changed_digit_does_not(katz, tmp_path):
    assert refimpl.check(katz).passed
    row = next(row for row in rows_of(katz) if len(row["upper"]) > 17)
    changed = katz.read_text().replace(row["upper"], f"{float(row['upper']) * 1.001!r}", 1)
    (tmp_path / "changed.csv").write_text(changed)
    assert refimpl.check(tmp_path / "changed.csv").exit_status == 1


def test_the_sample_is_small_and_has_every_kind_of_table(katz):
    swept = {case.source for case in refimpl.cases(KATZ) if not case.id}
    assert {row["kind"] for row in rows_of(katz)} == swept | {"published"}
    assert {row["format"] for row in rows_of(katz)} == {"refimpl-vectors-1"}
    assert katz.stat().st_size < 30_000


def test_the_sample_catches_what_the_sweep_does_however_thin_it_is(monkeypatch):
    def usual(cases):
        return [case for case in cases if with_defaults(case)["alternative"] == "two-sided"]

    monkeypatch.setattr(vectors, "spread", lambda cases, count: [])
    sweep = sweep_cases(refimpl.methods(SCORE_CC), thorough=False, seed=2)
    sample = vectors.sample(sweep, silent)
    assert len(sample) < len(sweep) / 10
    for choose in (list, usual):
        assert strength_of(choose(sample)).caught == strength_of(choose(sweep)).caught


def test_values_have_seventeen_digits_and_a_missing_one_has_its_reason(tmp_path, cli):
    out = tmp_path / "v.csv"
    assert cli("cases", "--answers", "--method", KATZ, "--size", "3", "--out", out).status == 0
    rows = {(int(row["x1"]), int(row["x2"])): row for row in rows_of(out)}
    assert len(rows) == 16
    with localcontext(prec=17):
        assert Decimal(rows[2, 3]["estimate"]) == Decimal(2) / 3
    no_events = rows[1, 0]
    assert [no_events[name] for name in ("estimate", "lower", "upper")] == ["Inf", "NaN", "NaN"]
    assert "a group has no events" in no_events["undefined"]
    assert "|Inf" in no_events["rivals"]


@pytest.mark.slow
@pytest.mark.parametrize(("suffix", "size"), [(".tsv", None), (".xlsx", 2)])
def test_other_formats_and_designs_pass_too(suffix, size, tmp_path):
    methods = ["paired.summary.proportions", "stratified.difference.cmh", "single.test.score"]
    refimpl.cases(methods, sizes=size, answers=True, out=tmp_path / f"v{suffix}")
    assert refimpl.check(tmp_path / f"v{suffix}").passed


def test_a_file_in_the_way_is_noticed_before_the_work(katz):
    def no_work(*report):
        pytest.fail("the answers were computed")

    with pytest.raises(InputError, match="exists"):
        refimpl.cases(KATZ, answers=True, out=katz, progress=no_work)
