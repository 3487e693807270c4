from collections import Counter
from hashlib import sha256

import pytest

from refimpl import InputError, methods
from refimpl.core.batch import compute_cases
from refimpl.core.case import case_key, make_case, subjects
from refimpl.suite.sweep.cases import sweep_cases
from refimpl.suite.sweep.draws import Draws
from refimpl.suite.sweep.sizes import all_tables


@pytest.fixture(scope="module")
def quick():
    return sweep_cases(methods(), thorough=False, seed=1)


DRAWN = ("random", "random trial", "small table")


def sweep(pattern, thorough=False, seed=1):
    return sweep_cases(methods(pattern), thorough=thorough, seed=seed)


def assert_canonical(cases):
    for case in cases:
        assert repr(make_case(case.method, case.inputs).inputs) == repr(case.inputs)


@pytest.mark.slow
def test_cases_are_valid_canonical_and_distinct(quick):
    assert_canonical(quick[::11])
    assert len(set(map(case_key, quick))) == len(quick)


@pytest.mark.parametrize("method", methods(), ids=lambda method: method.id)
def test_every_method_gets_every_kind_and_option(quick, method):
    cases = [case for case in quick if case.method == method.id]
    kinds = {case.source for case in cases}
    assert {"edge", "tie", "rare events", "random"} <= kinds
    if method.counts:
        assert "all tables" in kinds
        assert {"large n", "no events"} <= kinds or method.cost.enumerates
        assert {"trial", "random trial"} <= kinds
        assert "borderline" in kinds or method.kind == "summary" or method.cost.enumerates
        assert max(subjects(method, case.inputs) for case in cases) <= method.largest.float64
    if method.kind == "interval":
        assert all("level" in case.inputs for case in cases)
    for option in method.options:
        seen = {str(case.inputs.get(option.name, option.default)) for case in cases}
        assert seen >= set(option.choices)
        assert len(seen) > 1 or len(option.choices) == 1, option.name


@pytest.mark.parametrize(
    ("method", "inputs"),
    [
        ("single.proportion.clopper_pearson", {"x": 0, "n": 18, "level": 0.99}),
        ("single.proportion.clopper_pearson", {"x": 0, "n": 1000, "level": 0.9999999}),
        ("single.test.exact_binomial", {"x": 10**8, "n": 2 * 10**8, "alternative": "greater"}),
        ("single.test.exact_binomial", {"x": 63, "n": 228, "null": 0.19}),
        ("single.proportion.agresti_coull", {"x": 20, "n": 253}),
        ("single.proportion.wilson_cc", {"x": 5, "n": 10}),
        ("paired.test.mcnemar", {"a": 5, "b": 0, "c": 0, "d": 5}),
        ("paired.difference.tango", {"a": 5, "b": 0, "c": 0, "d": 5}),
        ("paired.difference.tango", {"a": 0, "b": 10, "c": 0, "d": 0}),
        *(
            (f"independent.difference.{name}", dict(zip(("x1", "n1", "x2", "n2"), t, strict=True)))
            for name, t in [
                ("miettinen_nurminen", (7, 34, 1, 34)),
                ("miettinen_nurminen", (9, 10, 3, 10)),
                ("miettinen_nurminen", (0, 10, 0, 20)),
                ("miettinen_nurminen", (19, 1616, 1, 541)),
                ("newcombe", (63, 93, 38, 92)),
                ("newcombe_cc", (10, 10, 0, 20)),
                ("santner_snell", (36, 154, 12, 77)),
                ("santner_snell", (0, 12, 1, 7)),
            ]
        ),
    ],
)
def test_inputs_on_which_other_software_failed_are_swept(method, inputs):
    assert case_key(make_case(method, inputs)) in set(map(case_key, sweep(method)))


def test_stratified_sweep_has_empty_strata_and_arms_without_events():
    tables = [case.inputs for case in sweep("stratified.difference.cmh")]
    assert any((0, 0) in zip(table["n1"], table["n2"], strict=True) for table in tables)
    assert any(not any(table["x1"]) and all(table["x2"]) for table in tables)


def test_quick_sweep_has_all_tables_of_ten_against_ten_and_stays_small(quick):
    exact = [case.inputs for case in quick if case.method == "independent.difference.santner_snell"]
    assert len({(t["x1"], t["x2"]) for t in exact if t["n1"] == t["n2"] == 10}) == 121
    assert max(Counter(case.method for case in quick).values()) < 800


def test_the_sweep_goes_where_trials_are():
    strata = {len(case.inputs["n1"]) for case in sweep("stratified.test.cmh")}
    assert {2, 11, 60} <= strata
    cases = [case.inputs for case in sweep("independent.test.farrington_manning")]
    assert any(one["x1"] == 0 and one["n1"] >= 10**6 for one in cases)
    assert {-0.15, -0.1, 0.1, 0.15, -0.0175} <= {one.get("null") for one in cases}
    levels = [{case.inputs["level"] for case in sweep("katz", seed=seed)} for seed in (1, 2)]
    assert 0.9986 in levels[0] & levels[1]
    assert len(levels[0] - levels[1]) > 10


@pytest.mark.parametrize("id", ["single.proportion.wilson", "tango", "koopman"])
def test_borderline_intervals_barely_hold_and_barely_miss_the_null_value(id):
    (method,) = methods(id)
    cases = [case for case in sweep(id) if case.source == "borderline"]
    gaps = [one.values["lower"] - method.no_effect for one in compute_cases(cases)]
    assert any(-1e-3 < gap <= 0 for gap in gaps)
    assert any(0 < gap < 1e-3 for gap in gaps)


def test_a_method_is_swept_alike_whatever_else_is_asked(quick):
    for id in ("paired.ratio.log_wald", "paired.planning.width", "stratified.test.cmh"):
        assert sweep(id) == [case for case in quick if case.method == id]


def test_the_seed_changes_the_random_tables_only():
    one, two = (sweep("independent.ratio.katz", seed=seed) for seed in (1, 2))
    assert one != two
    assert [c for c in one if c.source not in DRAWN] == [c for c in two if c.source not in DRAWN]


def test_draws_come_from_sha256_and_so_never_change():
    draws = Draws(7, "name")
    for drawn in (1, 2, 3):
        assert draws.whole(5, 104) == 5 + int(sha256(b"7/name/%d" % drawn).hexdigest(), 16) % 100


@pytest.mark.slow
def test_thorough_sweep_is_valid_and_holds_the_fixed_tables_of_the_quick_one():
    ids = ["single.test.score", "tango", "santner_snell", "stratified.proportion", "planning"]
    quick, thorough = sweep(ids), sweep(ids, thorough=True)
    assert_canonical(thorough[::7])
    fixed = [case for case in quick if case.source not in DRAWN and "stratified" not in case.method]
    assert set(map(case_key, fixed)) <= set(map(case_key, thorough))
    assert 8 * len(quick) < len(thorough) < 20 * len(quick)


@pytest.mark.parametrize(
    ("method", "sizes", "count"),
    [
        ("single.proportion.wald", ["20"], 21 * 2),
        ("single.test.score", ["20", "20"], 21),
        ("single.test.score", ["10x15"], 0),
        ("paired.difference.tango", ["4", "2x3"], 35 * 2),
        ("independent.test.fisher", ["3", "3x3", "10X15"], 16 + 176),
        ("stratified.test.cmh", ["2x3"], 12),
        ("stratified.proportion.wilson", ["5", "2x3"], 6 * 2),
        ("paired.planning.width", ["5"], 0),
    ],
)
def test_all_tables(method, sizes, count):
    cases = all_tables(methods(method), sizes, ["0.9", "0.90", "0.95"])
    assert len(set(map(case_key, cases))) == len(cases) == count
    assert_canonical(cases)


@pytest.mark.parametrize(
    ("method", "size", "level", "message"),
    [
        *(
            ("katz", size, "0.95", "cannot read the size")
            for size in ("", "0", "-3", "2.5", "3x0", "3x", "2x3x4", "ten", "9" * 5000)
        ),
        ("katz", "1000000", "0.95", "the limit is 2,000,000"),
        ("tango", "999999999999", "0.95", "the limit is 2,000,000"),
        ("chan_zhang", "1x5000", "0.95", "too large for independent.difference.chan_zhang"),
        ("katz", "5", "95", "write level=0.95"),
    ],
    ids=lambda value: value[:12],
)
def test_bad_sizes_and_levels_are_refused(method, size, level, message):
    with pytest.raises(InputError, match=message):
        all_tables(methods(method), [size], [level])
