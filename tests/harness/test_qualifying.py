"""The outcome `incomplete`, the limits of a pass, --strict, and the suites."""

import csv
import shlex
from xml.etree import ElementTree

import pytest
import yaml

import refimpl
from judging.targets import changed
from refimpl import InputError, check, compute
from refimpl.evidence.renderings.verdict import verdict_text
from refimpl.judging.deviations.loading import load_deviations

WILSON, SCORE = "single.proportion.wilson", "single.test.score"
STRATIFIED = "stratified.difference.newcombe"
STRATA = "x1=8,4 n1=9,6 x2=3,6 n2=6,12"


@pytest.fixture
def rows(tmp_path):
    def write(text):
        (tmp_path / "rows.csv").write_text(text.replace(" ", "\n") + "\n")
        return tmp_path / "rows.csv"

    return write


@pytest.fixture(scope="module")
def sheet():
    """The quick sweep of one method, with the right answers."""
    cases = refimpl.cases(WILSON)
    return [(one.inputs, compute(WILSON, **one.inputs)) for one in cases]


@pytest.fixture
def declining(sheet, tmp_path):
    def write(declines):
        names = ["x", "n", "level", "alternative", "clip", "lower", "upper", "status"]
        with (tmp_path / "sheet.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, names)
            writer.writeheader()
            for inputs, right in sheet:
                answer = {"lower": right.lower, "upper": right.upper}
                writer.writerow(
                    inputs | ({"status": "unsupported"} if declines(inputs) else answer)
                )
        return tmp_path / "sheet.csv"

    return write


def at_an_end(inputs):
    return inputs["x"] in (0, inputs["n"])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("declines", "words", "status", "strict_status"),
    [
        (lambda t: False, "caught all", 0, 0),
        (lambda t: "alternative" in t, "(one-sided intervals)", 0, 0),
        (lambda t: t["level"] != 0.95, "(levels other than 0.95)", 0, 0),
        (lambda t: t["n"] > 5000, "(large tables, from", 0, 0),
        (lambda t: "clip" in t and at_an_end(t), "clip", 0, 0),
        (at_an_end, "(x = 0 or x = n)", 0, 2),
        (lambda t: (t["x"], t["n"]) == (3, 6), "declined 1 case", 0, 2),
        (lambda t: t["n"] < 20_000, "declined most small tables", 2, 2),
        (lambda t: (t["n"], t["level"], t.get("alternative")) != (18, 0.975, "less"), "most", 2, 2),
        (lambda t: (t["level"], t.get("alternative")) != (0.975, "less"), "two-sided", 0, 0),
        (lambda t: (t["x"], t["n"]) != (3, 6), "declined most small tables", 2, 2),
    ],
)
def test_what_was_declined_is_said_and_may_be_too_much(
    declining, declines, words, status, strict_status
):
    path = declining(declines)
    record = check(path, method=WILSON)
    assert (record.exit_status, words in verdict_text(record)) == (status, True)
    assert check(path, method=WILSON, strict=True).exit_status == strict_status


@pytest.mark.slow
def test_every_rendering_has_the_limits_of_the_pass(declining, tmp_path, cli):
    out = tmp_path / "out"
    words = ["--method", WILSON, "--tolerance", 0.5, "--out", out, "--no-pdf"]
    run = cli("check", declining(at_an_end), *words)
    junit = ElementTree.parse(out / "junit.xml").find(".//testcase[@name='outcome']/system-out")
    texts = [run.out, (out / "report.html").read_text(), junit.text, cli("combine", out).out]
    for text in (" ".join(text.split()) for text in texts):
        assert "x = 0 or x = n" in text
        assert "the tolerance 0.5 is looser than the default" in text
        assert "as well" in text


def test_an_incomplete_run_is_so_in_its_package_and_in_a_combination(declining, tmp_path, cli):
    out = tmp_path / "out"
    run = cli(
        "check", declining(lambda t: t["n"] < 99), "--method", WILSON, "--out", out, "--no-pdf"
    )
    assert (run.status, "INCOMPLETE: Too little" in run.out) == (2, True)
    assert refimpl.verify(out).intact
    assert refimpl.combine(out).exit_status == 2


def test_estimates_alone_are_no_pass(rows):
    record = check(rows("method,x,n,estimate,lower,upper single.proportion.logit,0,10,0,NA,NA"))
    assert (record.outcome, record.shortfalls) == (
        "incomplete",
        ["no limit or p-value was compared"],
    )


def test_the_open_side_alone_is_no_pass(rows):
    text = "x,n,alternative,lower,upper 0,10,less,0,0.3"
    assert check(rows(text), method="single.proportion.logit").exit_status == 2


def test_rows_that_fit_a_rival_pass_and_name_it_but_not_under_strict(rows):
    path = rows("x,n,lower,upper 500,1000,0.4691,0.5309 980,2000,0.4681,0.5119")
    record = check(path, method=WILSON)
    assert record.passed
    assert "these 2 rows fit single.proportion.agresti_coull" in verdict_text(record)
    assert check(path, method=WILSON, strict=True).outcome == "incomplete"


def test_a_row_holds_an_interval_and_a_test(rows):
    path = rows("x,n,null,lower,upper,p_value 3,10,0.7,0.1078,0.6032,0.9")
    record = check(path, method=WILSON)
    assert (record.passed, "p_value was not checked" in verdict_text(record)) == (True, True)
    record = check(path, method=[WILSON, SCORE])
    assert [one.verdict for one in record.comparisons] == ["pass", "pass", "fail"]
    path = rows(
        f"method,x,n,null,lower,upper,p_value {WILSON}|{SCORE},3,10,0.7,0.1078,0.6032,0.0058"
    )
    assert check(path).counts["pass"] == 3
    path = rows("x,n,lower,upper,p_value 3,10,0.1078,0.6032,0.2059 3,10,0.1078,0.6032,")
    assert check(path, method=[WILSON, SCORE]).counts["error"] == 1


def test_an_option_declined_on_the_only_small_table_is_a_limit_of_scope(rows):
    text = "x,n,alternative,lower,upper,status 81,263,,0.2553,0.3662, 7,20,less,,,unsupported"
    assert check(rows(text), method=WILSON).passed


def test_a_rival_that_was_not_computed_is_not_said_to_fit(rows):
    record = check(
        rows("x1,n1,x2,n2,p_value 1,1020,7,1020,0.03355"), method="independent.test.pearson"
    )
    assert record.passed
    assert "independent.test.boschloo" not in [one.id for one in record.strength[0].missed]


@pytest.mark.parametrize(
    ("method", "text", "options", "words"),
    [
        (
            "independent.ratio.katz",
            "x1,n1,x2,n2,estimate,lower,upper 49,100,25,100,2.0,1.3,2.9",
            {},
            "1 decimal",
        ),
        ("single.proportion.clopper_pearson", "x,n,lower,upper 1,2,0.0,1.0", {}, "1 decimal"),
        (
            WILSON,
            "x,n,estimate,lower,upper 81,263,0.3,0.2553,0.3662",
            {},
            "1 decimal for the estimate",
        ),
        (
            WILSON,
            "x,n,lower,upper 3,10,0.10779126740630099,0.6 81,263,0.26,0.37",
            {"precision": 2},
            "2 decimals",
        ),
    ],
)
def test_one_rounded_row_passes_and_the_verdict_gives_its_digits(
    rows, method, text, options, words
):
    record = check(rows(text), method=method, **options)
    assert (record.passed, words in verdict_text(record)) == (True, True)


def test_percentages_and_precision_can_be_stated(rows, cli):
    path = rows("x,n,lower,upper 3,10,10.8,60.3 9,12,46.8,91.1")
    run = cli("check", path, "--method", WILSON)
    assert (run.status, "add --percent" in " ".join(run.out.split())) == (1, True)
    for precision, passes in {None: True, 1: True, 2: False, "3sig": True, "full": False}.items():
        assert check(path, method=WILSON, percent=True, precision=precision).passed == passes
    path = rows("x,n,lower,upper 3,10,0.11,0.6032 9,12,0.4677,0.9111")
    statuses = [
        cli("check", path, "--method", WILSON, *words).status
        for words in (
            [],
            ["--precision", "shown"],
            ["--precision", "upper=2"],
            ["--precision", "x"],
        )
    ]
    assert statuses == [1, 0, 1, 2]


def test_the_repeating_command_keeps_the_new_options(rows, cli):
    path = rows("x,n,lower,upper 3,10,10.8,60.3 9,12,46.8,91.1")
    options = {"percent": True, "precision": {"lower": 1}, "relative_tolerance": 0.02}
    record = check(path, method=WILSON, strict=True, **options)
    assert record.command.count("--") == 5
    assert cli(*shlex.split(record.command)[1:]).status == record.exit_status


def rounded(decimals):
    return changed(lambda values, _: {k: round(v, decimals) for k, v in values.items()})


def test_a_live_target_that_rounds_is_judged_at_its_digits_unless_a_tolerance_is_set():
    record = check(rounded(3), method=WILSON, sizes=8)
    assert (record.passed, "digits shown (3 decimals)" in verdict_text(record)) == (True, True)
    assert not check(rounded(3), method=WILSON, sizes=8, tolerance=5e-5).passed


@pytest.mark.parametrize(
    ("method", "case"),
    [
        ("single.proportion.wald", "x=38 n=40 clip=false"),  # 1.0175 becomes 1
        ("independent.odds_ratio.woolf", "x1=3 n1=10 x2=4 n2=13"),
        ("paired.summary.proportions", "a=30 b=6 c=5 d=9"),
    ],
)
def test_any_result_may_be_rounded_to_two_digits(method, case):
    target = changed(lambda values, _: {k: float(f"{v:.2g}") for k, v in values.items()})
    assert check(target, method=method, case=case).passed


def test_exact_tenths_are_not_taken_for_rounding():
    assert check(changed(), method=WILSON, sizes=10).limits == []


def test_one_case_is_judged_as_it_is_within_the_sweep():
    case = {"method": WILSON, "case": "x=0 n=1000000"}
    assert check(rounded(4), **case).passed
    nothing = changed(
        lambda values, inputs: values | {"upper": 0.0} if inputs["x"] == 0 else values
    )
    assert not check(nothing, **case).passed


def test_tiny_p_values_without_a_correct_digit_are_a_stated_limit(rows):
    path = rows(f"x,n,p_value 95,100,0 55,100,{compute(SCORE, x=55, n=100).p_value}")
    assert "1 p-value of up to 2e-19 passed" in verdict_text(check(path, method=SCORE))


def with_reasons(draft):
    draft.write_text(draft.read_text().replace("reason: ''", "reason: traced"))
    return draft


def test_a_drafted_file_accepts_each_point_of_strict_and_is_idle_without_it(rows, tmp_path):
    p_value = compute(SCORE, x=5001, n=10000).p_value
    path = rows(f"x,n,p_value,status 95,100,0, 5001,10000,{p_value}, 2,9,,unsupported 4,8,1,")
    for name in ("first.yaml", "second.yaml"):  # the strength is measured once nothing fails
        options = {"deviations": tmp_path / "first.yaml"} if name == "second.yaml" else {}
        record = check(path, method=SCORE, strict=True, draft_deviations=tmp_path / name, **options)
        assert not record.passed
        with_reasons(tmp_path / name)
    first, second = (
        yaml.safe_load((tmp_path / n).read_text()) for n in ("first.yaml", "second.yaml")
    )
    first["deviations"] += second["deviations"]
    assert [one["bound"] for one in first["deviations"]][1:] == ["declined", "undetected"]
    (tmp_path / "all.yaml").write_text(yaml.safe_dump(first))
    for strict, status in ((True, "applies"), (False, "not_exercised")):
        record = check(path, method=SCORE, strict=strict, deviations=tmp_path / "all.yaml")
        assert record.passed
        assert {one.status for one in record.deviations} == {status}
    path = rows(f"x,n,p_value 95,100,0 5001,10000,{p_value} 2,9,{compute(SCORE, x=2, n=9).p_value}")
    record = check(path, method=SCORE, strict=True, deviations=tmp_path / "all.yaml")
    assert (record.deviations[1].status, record.outcome) == ("vanished", "failed")


def test_a_deviations_file_runs_its_own_suite(rows, tmp_path):
    path = rows(f"x,n,p_value 70,100,0.0000317 55,100,{compute(SCORE, x=55, n=100).p_value}")
    old = tmp_path / "old.yaml"
    old.write_text("format_version: 1\ndeviations: []\n")
    record = check(path, method=SCORE, deviations=old)
    assert (record.passed, record.suite, "To move on" in record.notes[0]) == (True, 1, True)
    assert "it is suite 1" in verdict_text(record)
    new = tmp_path / "new.yaml"
    record = check(path, method=SCORE, deviations=old, suite=2, draft_deviations=new)
    assert (record.exit_status, "--suite 2" in record.command) == (1, True)
    record = check(path, method=SCORE, deviations=with_reasons(new))
    assert (record.passed, record.suite) == (True, 2)
    assert "1 accepted deviation" in verdict_text(record)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format_version: 2\ndeviations: []", "'suite' is missing"),
        ("format_version: 2\nsuite: 3\ndeviations: []", "later refimpl"),
        ("format_version: 1\nsuite: 2\ndeviations: []", "needs format_version 2"),
        ("format_version: 3\ndeviations: []", "1 or 2"),
        ("bound: undetected", "lookalikes go with"),
        ("bound: 0.1, lookalikes: [percent]", "lookalikes go with"),
        ("bound: undetected, lookalikes: [percent], results: [lower]", "whole method"),
        ("bound: 0.1, strict: perhaps", "true or false"),
    ],
)
def test_a_faulty_file_of_format_2_is_refused(tmp_path, text, message):
    if text.startswith("bound"):
        entry = f"{{id: a, method: wilson, reason: r, {text}}}"
        text = f"format_version: 2\nsuite: 2\ndeviations: [{entry}]"
    (tmp_path / "d.yaml").write_text(text)
    with pytest.raises(InputError, match=message):
        load_deviations(tmp_path / "d.yaml")


def test_a_range_must_hold_in_every_stratum(rows, tmp_path):
    path = rows("x1,n1,x2,n2,lower,upper 8|4,9|6,3|6,6|12,0.1234,0.5678")
    entry = "{id: a, method: newcombe, reason: r, bound: 0.9, where: {n1: {max: %d}}}"
    for most, passes in ((9, True), (8, False)):
        (tmp_path / "d.yaml").write_text(f"format_version: 1\ndeviations: [{entry % most}]")
        assert check(path, method=STRATIFIED, deviations=tmp_path / "d.yaml").passed == passes


@pytest.mark.slow
def test_newer_options_and_methods_are_sent_only_to_a_target_that_declares_them():
    def old(method, x1, n1, x2, n2, level, alternative, clip):
        return compute(method, x1=x1, n1=n1, x2=x2, n2=n2).values

    cases = {"method": "stratified.difference", "case": [STRATA, f"{STRATA} weights=iterated"]}
    record = check(old, **cases)
    assert (record.passed, "weights=iterated" in verdict_text(record)) == (True, True)
    assert record.not_covered["stratified.difference.summary_score"] == "newer than the target"
    new = changed()
    new.suite = 2
    record = check(new, **cases)
    assert (record.passed, record.counts["unsupported"]) == (True, 0)
    assert "stratified.difference.summary_score" not in record.not_covered
    assert check(changed(), method="summary_score", case=STRATA).passed
    with pytest.raises(InputError, match="suite 1 has no method"):
        check(new, method="summary_score", suite=1)


@pytest.mark.parametrize(("others_are_wrong", "outcome"), [(False, "incomplete"), (True, "failed")])
def test_few_answers_give_no_verdict_even_if_wrong(tmp_path, others_are_wrong, outcome):
    rows = [f"{WILSON},{x},9,,,unsupported" for x in range(10)] + [f"{WILSON},5,99,0.2,0.3,"]
    rows += ["single.proportion.wald,5,99,0.2,0.3,"] * others_are_wrong
    (tmp_path / "r.csv").write_text("\n".join(["method,x,n,lower,upper,status", *rows]))
    record = check(tmp_path / "r.csv", out=tmp_path / "out", pdf=False)
    assert record.outcome == outcome
    assert "disagreed" in verdict_text(record)
    assert "declined most small tables" in verdict_text(record)
    assert "none failed" not in verdict_text(record)
    assert refimpl.verify(tmp_path / "out").exit_status == 0
