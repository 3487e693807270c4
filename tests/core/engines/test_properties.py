"""Properties that hold on any table, in float64."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import refimpl
from core.engines.samples import INTERVALS, METHODS, NULLS, by_id, columns
from refimpl.catalog import lookup

pytestmark = pytest.mark.slow

ROUNDING = 1e-12
# A limit's rounding error grows by the slope of the p-value, about z sqrt(n).
ROUND_TRIP = 1e-8
OPPOSITE = {"two-sided": "two-sided", "less": "greater", "greater": "less"}
TESTS = [method for method in METHODS if method.kind == "test"]
SIDED = [method for method in TESTS if method.option("alternative")]

few_examples = settings(max_examples=3)  # each is an array of tables
cells = st.integers(0, 4) | st.integers(0, 60) | st.integers(0, 3000)
levels = st.sampled_from(["0.5", "0.8", "0.9", "0.95", "0.99", "0.9999999"]).map(Fraction)
alternatives = st.sampled_from(list(OPPOSITE))


def tables_for(method):
    """Arrays of counts by name, none of them an empty table."""
    group = st.tuples(cells, cells).filter(any).map(lambda cell: (cell[0], sum(cell)))
    table = group if len(method.counts) == 2 else st.tuples(group, group).map(lambda g: g[0] + g[1])
    if method.design == "paired":
        table = st.tuples(cells, cells, cells, cells).filter(any)
    if method.has_lists:
        table = st.tuples(table, table)
    return st.lists(table, min_size=6, max_size=6).map(lambda rows: columns(method, rows))


def mirrored(counts):
    """The table with its groups exchanged, or for one group its outcomes."""
    if "x" in counts:
        return counts | {"x": counts["n"] - counts["x"]}
    other = {"b": "c", "c": "b", "x1": "x2", "x2": "x1", "n1": "n2", "n2": "n1"}
    return {name: counts[other.get(name, name)] for name in counts}


def reflect(measure, value):
    if measure == "proportion":
        return 1 - value
    with np.errstate(divide="ignore"):
        return -value if measure == "difference" else 1 / value


def assert_close(actual, expected, floor=ROUNDING):
    np.testing.assert_allclose(actual, expected, rtol=ROUNDING, atol=floor)


@pytest.mark.parametrize("method", INTERVALS, ids=by_id)
@few_examples
@given(data=st.data(), level=levels, alternative=alternatives)
def test_mirrored_table_has_the_mirrored_interval(method, data, level, alternative):
    counts = data.draw(tables_for(method))
    one = refimpl.compute(method.id, **counts, level=level, alternative=alternative)
    other = refimpl.compute(
        method.id, **mirrored(counts), level=level, alternative=OPPOSITE[alternative]
    )
    assert_close(one.estimate, reflect(method.measure, other.estimate))
    assert_close(one.lower, reflect(method.measure, other.upper))
    assert_close(one.upper, reflect(method.measure, other.lower))


@pytest.mark.parametrize("method", TESTS, ids=by_id)
@few_examples
@given(data=st.data())
def test_mirrored_table_has_the_same_p_value(method, data):
    counts = data.draw(tables_for(method))
    one, other = {}, {}
    if sides := method.option("alternative"):
        one["alternative"] = data.draw(st.sampled_from(sides.choices))
        other["alternative"] = OPPOSITE[one["alternative"]]
    if method.option("null"):
        one["null"] = Fraction(data.draw(st.sampled_from(NULLS[method.null_measure])))
        other["null"] = reflect(method.null_measure, one["null"])
    assert_close(
        refimpl.compute(method.id, **counts, **one).p_value,
        refimpl.compute(method.id, **mirrored(counts), **other).p_value,
        floor=np.finfo(float).tiny,
    )


# The weights of the summary score change with the level, as its entry says.
@pytest.mark.parametrize("method", [m for m in INTERVALS if m.name != "summary_score"], ids=by_id)
@few_examples
@given(data=st.data(), pair=st.lists(levels, min_size=2, max_size=2, unique=True))
def test_a_higher_level_gives_an_enclosing_interval(method, data, pair):
    counts = data.draw(tables_for(method))
    inner, outer = (refimpl.compute(method.id, **counts, level=level) for level in sorted(pair))
    defined = ~np.isnan(inner.lower)
    limits = np.array([outer.lower, inner.lower, inner.upper, outer.upper])[:, defined]
    assert_close(np.sort(limits, axis=0), limits)


@pytest.mark.parametrize("method", INTERVALS, ids=by_id)
@few_examples
@given(data=st.data(), level=levels)
def test_a_one_sided_limit_is_the_two_sided_one_with_the_same_tail(method, data, level):
    counts = data.draw(tables_for(method))
    both = refimpl.compute(method.one_sided_as or method.id, **counts, level=level)
    less, greater = (
        refimpl.compute(method.id, **counts, level=(1 + level) / 2, alternative=alternative)
        for alternative in ("less", "greater")
    )
    low, high = (np.where(np.isnan(both.lower), np.nan, end) for end in method.parameter_range)
    np.testing.assert_array_equal([less.lower, less.upper], [low, both.upper])
    np.testing.assert_array_equal([greater.lower, greater.upper], [both.lower, high])


@pytest.mark.parametrize(
    "method", [m for m in SIDED if len(m.option("alternative").choices) > 1], ids=by_id
)
@few_examples
@given(data=st.data())
def test_a_two_sided_p_value_is_twice_the_smaller_one_sided_one(method, data):
    counts = data.draw(tables_for(method))
    options = {"two_sided": "doubled", "cap_correction": True}
    options = {name: value for name, value in options.items() if method.option(name)}
    both, less, greater = (
        refimpl.compute(method.id, **counts, **options, alternative=side).p_value
        for side in OPPOSITE
    )
    assert_close(both, np.minimum(2 * np.minimum(less, greater), 1), floor=np.finfo(float).tiny)


@pytest.mark.parametrize(
    ("interval", "test", "options"),
    [
        *((method.inverted_by, method.id, {}) for method in TESTS if method.inverted_by),
        ("paired.difference.wald", "paired.test.wald_difference", {"correction": False}),
        *(
            (
                "stratified.difference.miettinen_nurminen",
                "stratified.test.miettinen_nurminen",
                {"weights": weights},
            )
            for weights in ("size", "iterated")
        ),
    ],
)
@few_examples
@given(data=st.data(), level=levels)
def test_the_p_value_at_a_limit_is_its_tail(interval, test, options, data, level):
    method = lookup(interval)
    counts = data.draw(tables_for(method))
    shared = {name: value for name, value in options.items() if method.option(name)}
    limits = refimpl.compute(interval, **counts, **shared, level=level)
    options = options | ({"level": level} if lookup(test).option("level") else {})
    for limit, side in ((limits.lower, "greater"), (limits.upper, "less")):
        low, high = method.parameter_range
        rows = (low < limit) & (limit < high - ROUND_TRIP * 100) & (limit != limits.estimate)
        for row in np.flatnonzero(rows):
            table = {name: values[row] for name, values in counts.items()}
            result = refimpl.compute(test, **table, **options, null=limit[row], alternative=side)
            assert result.p_value == pytest.approx(float(1 - level) / 2, rel=ROUND_TRIP, abs=0)


@pytest.mark.parametrize(
    ("interval", "test", "options"),
    [
        ("paired.difference.tango", "paired.test.mcnemar", {}),
        ("paired.ratio.nam_blackwelder_score", "paired.test.mcnemar", {}),
        ("paired.odds_ratio.wilson", "paired.test.mcnemar", {}),
        ("paired.odds_ratio.exact", "paired.test.mcnemar_exact", {}),
        ("paired.odds_ratio.mid_p", "paired.test.mcnemar_mid_p", {}),
        ("independent.difference.mee", "independent.test.pearson", {}),
        ("independent.ratio.koopman", "independent.test.pearson", {}),
        ("independent.odds_ratio.exact", "independent.test.fisher", {"two_sided": "doubled"}),
        ("independent.odds_ratio.mid_p", "independent.test.fisher_mid_p", {"two_sided": "doubled"}),
        ("independent.odds_ratio.score", "independent.test.pearson", {}),
        ("independent.odds_ratio.likelihood_ratio", "independent.test.likelihood_ratio", {}),
        ("independent.ratio.likelihood_ratio", "independent.test.likelihood_ratio", {}),
        ("independent.ratio.miettinen_nurminen", "independent.test.mantel_haenszel", {}),
        ("stratified.odds_ratio.exact", "stratified.test.cmh_exact", {"two_sided": "doubled"}),
    ],
)
@few_examples
@given(data=st.data())
def test_at_the_level_of_the_p_value_a_limit_is_no_effect(interval, test, options, data):
    method = lookup(interval)
    counts = data.draw(tables_for(method))
    p_values = refimpl.compute(test, **counts, **options).p_value
    for row in np.flatnonzero((p_values > 1e-12) & (p_values < 0.99)):
        table = {name: values[row] for name, values in counts.items()}
        result = refimpl.compute(interval, **table, level=1 - Fraction(p_values[row]))
        nearer = result.lower if result.estimate > method.no_effect else result.upper
        assert nearer == pytest.approx(method.no_effect, abs=ROUNDING)
