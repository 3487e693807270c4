"""`combine --by method`."""

import csv
from dataclasses import replace

import pytest

import refimpl
from evidence import samples
from refimpl.errors import InputError
from refimpl.evidence.failures import Explanation
from refimpl.evidence.package.writing import write_package
from refimpl.evidence.record import Subject

WALD, WILSON = "single.proportion.wald", "single.proportion.wilson"
BINOMIAL = "single.test.exact_binomial"
CASES = ["x=3 n=10", "x=1 n=7", "x=3 n=10 two_sided=smaller_probabilities"]


def mine(method, **inputs):
    if method == BINOMIAL:
        raise NotImplementedError
    values = refimpl.compute(method, **inputs).values
    return values | {"upper": 0.99} if method == WILSON and inputs["x"] == 1 else values


@pytest.fixture(scope="module")
def checks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checks")
    for name, target in {"a": "scipy", "b": mine}.items():
        refimpl.check(
            target, method=[WALD, WILSON, BINOMIAL], case=CASES, out=folder / name, pdf=False
        )
    return folder


def words(table):
    return {id: [one.word for one in row.values()] for id, row in table.findings.items()}


def leave(folder, comparisons, **changes):
    write_package(samples.record(comparisons, **changes), folder, pdf=False)


def test_real_checks_give_each_of_the_four_words(checks):
    table = refimpl.combine(checks, by="method")
    assert words(table) == {
        WALD: ["not offered", "agrees"],
        WILSON: ["agrees", "differs"],
        BINOMIAL: ["differs by convention", "not offered"],
    }
    scipy, other = table.software
    assert scipy.startswith("scipy 1.")
    assert "two_sided=smaller_probabilities" in table.findings[BINOMIAL][scipy].detail
    assert (table.findings[WILSON][other].differing, table.findings[WILSON][other].cases) == (1, 2)
    assert table.exit_status == 1


def test_a_method_that_was_not_selected_may_still_be_known_to_be_absent(checks, tmp_path):
    refimpl.check("scipy", method=WILSON, case=CASES[0], out=tmp_path, pdf=False)
    found = words(refimpl.combine([tmp_path, checks / "b"], by="method"))
    assert found[WALD] == ["not offered", "agrees"]


def test_each_format_has_the_table(checks, tmp_path, cli):
    for name in ("t.csv", "t.md", "t.HTML"):
        run = cli("combine", checks, "--by", "method", "--out", tmp_path / name)
        assert (run.status, "differs (1 of 2)" in run.out) == (1, True)
    with (tmp_path / "t.csv").open(encoding="utf-8-sig") as file:
        assert list(csv.reader(file))[2] == [WILSON, "agrees", "differs"]
    assert f"| {BINOMIAL} | differs by convention | - |" in (tmp_path / "t.md").read_text()
    assert '<td class="not-offered">not offered</td>' in (tmp_path / "t.HTML").read_text()


def test_nothing_agrees_that_was_not_shown_to(tmp_path):
    agreeing = [samples.comparison()]
    leave(tmp_path / "accepted", [*agreeing, samples.comparison("known")])
    leave(tmp_path / "altered", agreeing)
    (tmp_path / "altered" / "report.html").write_text("PASSED")
    leave(tmp_path / "declining", agreeing, shortfalls=["few"], mostly_declined=[samples.WALD])
    leave(tmp_path / "elsewhere", [samples.comparison(method=f"{samples.WALD}_cc")])
    leave(tmp_path / "estimate", [samples.comparison(quantity="estimate")])
    leave(tmp_path / "undefined", [samples.comparison("undefined")])
    table = refimpl.combine(tmp_path, by="method", out=tmp_path / "t.txt")
    assert words(table)[samples.WALD] == ["differs", *["not checked"] * 3]
    assert words(table)[f"{samples.WALD}_cc"] == ["agrees", *["not checked"] * 3]
    assert table.software[:2] == ["sample 1.0", f"sample 1.0 ({tmp_path / 'declining'})"]
    assert "(altered): report.html" in (tmp_path / "t.txt").read_text()
    assert not table.passed


@pytest.mark.parametrize(("errors", "unexplained"), [(0, 0), (1, 0), (0, 1)])
def test_a_convention_must_explain_every_difference(errors, unexplained, tmp_path):
    cause = Explanation(id="half_added", text="0.5 is added.", cases=1, is_convention=True)
    group = replace(samples.group(), errors=errors, unexplained=unexplained, explanations=[cause])
    leave(tmp_path, [samples.comparison("fail")], failures=[group])
    expected = "differs" if errors or unexplained else "differs by convention"
    assert words(refimpl.combine(tmp_path, by="method")) == {samples.WALD: [expected]}


def test_a_name_stays_text(tmp_path):
    record = samples.record([samples.comparison()])
    subject = Subject(kind="command", name=f"{samples.HOSTILE} | _a_")
    write_package(replace(record, subject=subject), tmp_path / "run", pdf=False)
    texts = {}
    for suffix in (".html", ".md", ".csv"):
        refimpl.combine(tmp_path / "run", by="method", out=tmp_path / f"t{suffix}")
        texts[suffix] = (tmp_path / f"t{suffix}").read_text()
    assert "<script>" not in texts[".html"] + texts[".md"]
    assert r"\| \_a\_" in texts[".md"]
    assert "\"'=1+1" in texts[".csv"]
    assert not any("\x1b" in text for text in texts.values())


def test_what_cannot_be_tabulated_is_refused(tmp_path):
    leave(tmp_path / "run", [samples.comparison()], kind="validate")
    for options, message in [
        ({"by": "method"}, "is a validation"),
        ({"by": "software"}, "environment or method"),
        ({"out": tmp_path / "t.html"}, r"\.csv, \.md or \.txt"),
    ]:
        with pytest.raises(InputError, match=message):
            refimpl.combine(tmp_path / "run", **options)
