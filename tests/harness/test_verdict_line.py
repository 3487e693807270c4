"""Each shortfall and each limit of a pass, on the fewest rows that show it."""

import pytest
import yaml

from datafiles.grids.writing import write
from refimpl import check, compute

WILSON, LOGIT = "single.proportion.wilson", "single.proportion.logit"
HEADER = "method,x,n,alternative,lower,upper,status"
RIGHT = f"{WILSON},81,263,,0.25528851987827,0.36620957698280,"
DECLINED = f"{WILSON},1,9,,,,unsupported"


@pytest.fixture
def run(tmp_path):
    def checked(*rows, accepting=None, header=HEADER, **options):
        (tmp_path / "rows.csv").write_text("\n".join([header, *rows]))
        if accepting:
            entry = {"id": "known", "method": WILSON, "reason": "traced", **accepting}
            options["deviations"] = tmp_path / "known.yaml"
            options["deviations"].write_text(
                yaml.safe_dump({"format_version": 2, "suite": 2, "deviations": [entry]})
            )
        return check(tmp_path / "rows.csv", **options)

    return checked


def test_a_cell_that_no_method_gives_leaves_a_table_incomplete(tmp_path):
    text = "| Drug (N=40)\nResponders | 18 (45.0%)\n95% CI | (25.1, 66.6)"
    record = check(write(tmp_path, text, "csv"))
    assert (record.outcome, record.counts["pass"]) == ("incomplete", 1)


def test_an_accepted_missing_number_is_no_comparison(run):
    other = "single.proportion.wald,81,263,,0.25219,0.36378,"
    rows, accepting = (f"{WILSON},81,263,,NaN,NaN,", other), {"bound": "no_number"}
    assert run(*rows, accepting=accepting).passed
    both = [WILSON, "single.proportion.wald"]
    assert run(*rows, accepting=accepting, method=both).outcome == "incomplete"


def test_a_right_open_side_is_no_comparison(run):
    record = run(f"{WILSON},81,263,less,0,NaN,", accepting={"bound": "no_number"})
    assert (record.outcome, record.counts["pass"]) == ("incomplete", 1)


def test_strict_needs_every_lookalike_accepted(run):
    row = f"{WILSON},500,1000,,0.4691,0.5309,"
    first, *others = (one.id for one in run(row).strength[0].missed)
    outcomes = [
        run(row, strict=True, accepting={"bound": "undetected", "lookalikes": ids}).outcome
        for ids in ([first], [first, *others])
    ]
    assert outcomes == ["incomplete", "passed"]


def test_a_deviation_that_is_exceeded_fails_the_run_by_itself(run):
    wrong = f"{WILSON},81,263,,0.25528851987827,0.38620957698280,"
    record = run(
        wrong, *[DECLINED] * 3, f"{WILSON},2,9,,0.06322,0.54741,", accepting={"bound": 0.01}
    )
    assert (record.deviations[0].status, record.outcome) == ("exceeded", "failed")


def test_a_table_beyond_the_reference_is_incomplete_and_not_nothing(run):
    assert run(f"{WILSON},1,20000000000,,0,0,").outcome == "incomplete"


def test_suite_1_fails_a_method_that_mostly_declines(run):
    rows = (f"{WILSON},2,9,,0.1,0.2,", *[DECLINED] * 3)
    assert [run(*rows, suite=suite).outcome for suite in (1, 2)] == ["failed", "incomplete"]


@pytest.mark.parametrize(
    ("row", "options", "limit"),
    [
        (f"{LOGIT},1,9,,,,unsupported", {}, f"the target declined every case of {LOGIT}"),
        (f"{LOGIT},0,9,,0.00000001,0.44444444,", {}, "the target gave 2 numbers, such as lower="),
        (f"{LOGIT},0,9,,0,1,", {}, "it follows a convention where the method has no value"),
        (RIGHT, {"tolerance": 1e-4}, "the tolerance 0.0001 is looser"),
        (RIGHT, {"relative_tolerance": 0.02}, "the relative tolerance 2% is looser"),
        (f"{WILSON},1,90000,,<0.0001,<0.0001,", {}, "some results are only bounds"),
    ],
)
def test_a_pass_has_this_limit_and_no_other(run, row, options, limit):
    record = run(RIGHT, row, **options)
    assert (record.passed, [limit in text for text in record.limits]) == (True, [True])
    assert "()" not in record.limits[0]


def test_a_full_and_right_row_has_no_limit(run):
    assert run(RIGHT, tolerance=5e-5, relative_tolerance=0.01).limits == []


def test_each_pattern_needs_a_comparison_of_its_own_but_not_in_suite_1(run):
    options = {"method": [WILSON, LOGIT]}
    assert run(RIGHT, **options).shortfalls == [
        f"no limit or p-value was compared for --method {LOGIT}"
    ]
    assert run(RIGHT, **options, strict=True).outcome == "incomplete"
    assert run(RIGHT, **options, suite=1).passed


def test_an_accepted_number_is_a_comparison(run):
    record = run(f"{WILSON},81,263,,0.2563,0.3672,", accepting={"bound": 0.01})
    assert (record.passed, record.counts["pass"]) == (True, 0)
    assert record.limits[0] == "1 accepted deviation (known)"


def test_the_shortfall_counts_the_small_tables(run):
    record = run(f"{WILSON},2,9,,0.06322,0.54741,", *[DECLINED] * 3)
    assert record.shortfalls == [f"the target declined most small tables: 3 of 4 for {WILSON}"]


def test_a_method_is_summarised_by_its_worst_result(run):
    lower = compute(WILSON, x=81, n=263).lower
    rows = (
        f"{WILSON},81,263,,{lower * (1 + error)},0.36620957698280," for error in (1e-5, 1e-4, 0)
    )
    (summary,) = run(*rows, DECLINED).methods
    assert summary.cases == 4
    assert summary.worst_error == pytest.approx(lower * 1e-4)
    assert summary.fewest_correct_digits == pytest.approx(4, abs=0.1)


@pytest.mark.parametrize(
    ("cells", "digits"),
    [
        ("0.30798,0.255,0.366", "3 decimals"),
        ("0.3,0.2553,0.3662", "4 decimals; 1 decimal for the estimate"),
        ("0.3079848,0.2552885,0.3662096", None),
    ],
)
def test_rounding_is_named_where_it_is_coarsest(run, cells, digits):
    limits = run(f"81,263,{cells}", header="x,n,estimate,lower,upper", method=WILSON).limits
    assert limits == [f"rounded results were judged at the digits shown ({digits})"] * bool(digits)


@pytest.mark.parametrize(("factor", "is_said"), [(1.005, False), (1.02, True), (1.1, True)])
def test_a_tiny_limit_that_is_wrong_in_ratio_is_said(run, factor, is_said):
    right = compute(WILSON, x=1, n=10**7)
    record = run(RIGHT, f"{WILSON},1,{10**7},,{right.lower},{right.upper * factor},")
    assert (record.passed, [text[:7] for text in record.limits]) == (True, ["1 limit"] * is_said)
