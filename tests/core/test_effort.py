"""Long work is announced before it starts."""

import re

import numpy as np
import pytest

import refimpl
from refimpl import float64, precise
from refimpl.catalog import BY_ID
from refimpl.errors import ComputationError, InputError

CLOPPER_PEARSON = "single.proportion.clopper_pearson"
LARGE = {"x1": 400, "n1": 1000, "x2": 300, "n2": 1000}


@pytest.fixture(autouse=True)
def engines_that_stop_at_once(monkeypatch):
    def stop(*_):
        raise ComputationError("stopped")

    for engine in (float64, precise):
        monkeypatch.setattr(engine, "evaluate", stop)


def announced(caplog, method, **inputs):
    with pytest.raises(ComputationError, match="stopped"):
        refimpl.compute(method, **inputs)
    return caplog.text


@pytest.mark.parametrize(
    ("method", "inputs", "words"),
    [
        (CLOPPER_PEARSON, {"x": 3 * 10**8, "n": 10**9, "digits": 1000}, r"1,000 digits .* \d+ min"),
        (
            CLOPPER_PEARSON,
            {"x": np.arange(10**4), "n": 10**4, "digits": 200},
            r"10,000 tables.* h\.",
        ),
        (
            "independent.difference.agresti_min",
            LARGE | {"digits": 1000},
            r"roughly \d+ min\. Fewer",
        ),
        ("independent.ratio.chan_zhang", LARGE | {"x1": np.full(10**5, 400)}, r"\d+ h\. A large"),
        ("independent.test.barnard", LARGE | {"n1": np.full(10**5, 5000)}, "roughly"),
    ],
)
def test_long_work_is_announced_with_an_estimate(method, inputs, words, caplog):
    assert re.search(f"{method} .*{words}", announced(caplog, method, **inputs))


@pytest.mark.parametrize("digits", [None, 1000])
def test_quick_work_is_not_announced(digits, caplog):
    assert not announced(caplog, "single.proportion.wilson", x=1, n=10**9, digits=digits)


def test_what_is_refused_is_not_announced(caplog):
    with pytest.raises(InputError, match="at most"):
        refimpl.compute("independent.test.barnard", **LARGE | {"n1": 90_000}, digits=1000)
    assert not caplog.text


def test_the_command_line_announces_less_than_python_does(cli):
    run = cli("compute", CLOPPER_PEARSON, "x=300000000", "n=1000000000", "--digits", 200)
    assert re.match(rf"{CLOPPER_PEARSON} to 200 digits will take roughly \d+ s\.", run.err)


def test_a_method_that_sums_over_every_table_says_how_its_proof_grows():
    assert all(m.cost.precise.size_power >= 2 for m in BY_ID.values() if m.cost.enumerates)
