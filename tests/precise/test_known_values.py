"""Long values from outside the engine, and checks against plain sums and mpmath itself."""

from decimal import Decimal

import mpmath
import pytest

import refimpl

mp = mpmath.mp.clone()
mp.dps = 70

NCSS = {"a": 30, "b": 6, "c": 5, "d": 9}
MIETTINEN_NURMINEN = "independent.difference.miettinen_nurminen"
SANTNER_SNELL = "independent.difference.santner_snell"


def groups(x1, n1, x2, n2):
    return {"x1": x1, "n1": n1, "x2": x2, "n2": n2}


@pytest.mark.parametrize(
    ("method", "inputs", "expected"),
    [
        (
            "paired.difference.tango",
            {"a": 18, "b": 12, "c": 4, "d": 5},
            {"lower": "0.0044258241591830039363780829030872"},
        ),
        (
            "paired.ratio.nam_blackwelder_score",
            NCSS,
            {"lower": "0.839641043923", "upper": "1.2667784414"},
        ),
        ("paired.odds_ratio.exact", NCSS, {"lower": "0.30513135", "upper": "4.97057364"}),
        ("paired.difference.tango", {"a": 0, "b": 10, "c": 0, "d": 0}, {"lower": "0.444934400274"}),
        (
            "single.proportion.clopper_pearson",
            {"x": 0, "n": 1000, "level": "0.9999999"},
            {"upper": "0.0166707224315"},
        ),
        (
            "single.test.exact_binomial",
            {"x": 10**8, "n": 2 * 10**8, "alternative": "greater"},
            {"p_value": "0.50002820948"},
        ),
        (
            MIETTINEN_NURMINEN,
            groups(19, 1616, 1, 541),
            {"lower": "0.000888017823792", "upper": "0.0168322177006"},
        ),
        (
            MIETTINEN_NURMINEN,
            groups(0, 10, 0, 20),
            {"lower": "-0.165760227542", "upper": "0.284381339534"},
        ),
        pytest.param(
            SANTNER_SNELL,
            groups(27, 57, 3, 3),
            {"lower": "-0.90570067594975392335965082652296", "upper": "0.1196767922"},
            marks=pytest.mark.slow,
        ),
        pytest.param(
            SANTNER_SNELL,
            groups(40, 78, 5, 17),
            {"lower": "-0.046593352279100949419370234166636"},
            marks=pytest.mark.slow,
        ),
    ],
)
def test_long_values(method, inputs, expected):
    result = refimpl.compute(method, digits=50, **inputs)
    for name, printed in expected.items():
        last_digit = mp.mpf(10) ** Decimal(printed).as_tuple().exponent
        assert abs(mp.mpf(result.values[name]) - mp.mpf(printed)) <= last_digit / 2


def assert_tail(probability, level="0.95"):
    assert abs(probability / ((1 - mp.mpf(level)) / 2) - 1) < 1e-47


@pytest.mark.parametrize("level", ["0.01", "0.95", "0.999999999999999"])
@pytest.mark.parametrize(("x", "n"), [("3", "11"), ("0.25", "2.5"), ("130.5", "300"), ("2", "900")])
def test_beta_quantiles_against_betainc(x, n, level):
    result = refimpl.compute("single.proportion.clopper_pearson", x=x, n=n, level=level, digits=60)
    x, n = mp.mpf(x), mp.mpf(n)
    assert_tail(mp.betainc(x, n - x + 1, 0, result.lower, regularized=True), level)
    assert_tail(mp.betainc(n - x, x + 1, 0, 1 - mp.mpf(result.upper), regularized=True), level)


def test_mid_p_against_a_plain_sum_at_the_largest_size():
    n = 10**9
    p = mp.mpf(refimpl.compute("single.proportion.mid_p", x=40, n=n, digits=55).upper)
    terms = [mp.binomial(n, k) * p**k * (1 - p) ** (n - k) for k in range(41)]
    assert_tail(mp.fsum(terms) - terms[-1] / 2)


def test_the_middle_of_a_large_binomial_against_its_closed_form():
    n = 2 * 10**8
    result = refimpl.compute(
        "single.test.exact_binomial", x=n // 2, n=n, alternative="greater", digits=50
    )
    assert abs(mp.mpf(result.p_value) - (1 + mp.binomial(n, n // 2) / mp.mpf(2) ** n) / 2) < 1e-51


def test_the_conditional_odds_ratio_against_a_plain_sum():
    result = refimpl.compute("independent.odds_ratio.exact", **groups(70, 90, 31, 200), digits=55)
    ratio = mp.mpf(result.lower)
    terms = [mp.binomial(90, k) * mp.binomial(200, 101 - k) * ratio**k for k in range(91)]
    assert_tail(mp.fsum(terms[70:]) / mp.fsum(terms))


def test_the_likelihood_ratio_limits_against_the_deviance():
    result = refimpl.compute("single.proportion.likelihood_ratio", x=3, n=11, digits=55)
    for p in map(mp.mpf, (result.lower, result.upper)):
        half_deviance = 3 * mp.ln(3 / (11 * p)) + 8 * mp.ln(8 / (11 * (1 - p)))
        assert_tail(mp.erfc(mp.sqrt(half_deviance)) / 2)
