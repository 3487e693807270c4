"""Faults that strike only a corner where trials live. The quick sweep must reach each."""

from math import erfc, sqrt

import pytest

from refimpl import methods
from refimpl.core.batch import compute_cases
from refimpl.core.case import Answer, Case, with_defaults
from refimpl.judging.judge import judge_probes
from refimpl.judging.tolerances import read_criteria
from refimpl.suite.sweep.cases import sweep_cases

WILSON, SCORE = "single.proportion.wilson", "single.test.score"
EXACT, BINOMIAL = "single.proportion.clopper_pearson", "single.test.exact_binomial"
WALD, MARGIN = "independent.difference.wald", "independent.test.farrington_manning"
CMH, TREND = "stratified.test.cmh", "ordered.test.cochran_armitage"
COUNTS = ("x1", "n1", "x2", "n2")


def asks(change):
    """The target answers another question where `change` gives one."""

    def answers(cases):
        asked = []
        for case in cases:
            changes = dict(change(with_defaults(case)) or {})
            (method,) = methods(changes.pop("method", case.method))
            inputs = {k: v for k, v in (case.inputs | changes).items() if k in method.inputs}
            asked.append(Case(method.id, inputs))
        return [one.values for one in compute_cases(asked)]

    return answers


def reports(change):
    """The target changes the right results."""
    return lambda cases: [
        right.values | (change(with_defaults(case), right.values) or {})
        for case, right in zip(cases, compute_cases(cases), strict=True)
    ]


def is_whole(t):
    return all(isinstance(t[name], int) for name in COUNTS)


def without_empty_groups(t):
    kept = [i for i, n in enumerate(t["n"]) if n]
    return "scores" not in t and {name: [t[name][i] for i in kept] for name in "xn"}


def pooled_at_a_small_margin(t, right):
    rate = (t["x1"] + t["x2"]) / (t["n1"] + t["n2"])
    if not (0 < abs(t["null"]) < 0.01 and 0 < rate < 1 and t["alternative"] == "two-sided"):
        return None
    gap = t["x1"] / t["n1"] - t["x2"] / t["n2"] - t["null"]
    return {"p_value": erfc(abs(gap) / sqrt(2 * rate * (1 - rate) * (1 / t["n1"] + 1 / t["n2"])))}


def mean_size_in_variance(t, right):
    if t["n1"] < 100 or abs(t["n1"] / t["n2"] - 1) > 0.03 or t["alternative"] != "two-sided":
        return None
    v1, v2 = (t[x] / t[n] * (1 - t[x] / t[n]) for x, n in (COUNTS[:2], COUNTS[2:]))
    if not v1 + v2:
        return None
    factor = sqrt((v1 + v2) * 2 / (t["n1"] + t["n2"]) / (v1 / t["n1"] + v2 / t["n2"]))
    return {"upper": right["estimate"] + factor * (right["upper"] - right["estimate"])}


FAULTS = {
    "a floor under the p-value": (
        SCORE,
        reports(lambda t, r: {"p_value": max(r["p_value"], 1e-5)}),
    ),
    "Wald in large samples": (
        EXACT,
        asks(lambda t: t["n"] > 200_000 and {"method": "single.proportion.wald"}),
    ),
    "a normal approximation in large samples": (
        BINOMIAL,
        asks(
            lambda t: (
                t["n"] * t["null"] * (1 - t["null"]) > 100
                and t["two_sided"] == "doubled"
                and {"method": "single.test.score_cc"}
            )
        ),
    ),
    "the level to three decimals": (
        WILSON,
        asks(lambda t: t["level"] < 0.999 and {"level": round(t["level"], 3)}),
    ),
    "the null to three decimals": (SCORE, asks(lambda t: {"null": max(round(t["null"], 3), 1e-3)})),
    "the margin to two decimals": (MARGIN, asks(lambda t: {"null": round(t["null"], 2)})),
    "the pooled variance at a small margin": (MARGIN, reports(pooled_at_a_small_margin)),
    "nearly equal arms taken as equal": (WALD, reports(mean_size_in_variance)),
    "a search from 0.001 to 1000": (
        "independent.ratio.koopman",
        reports(lambda t, r: 1e-5 < r["lower"] < 1e-3 and {"lower": 1e-3}),
    ),
    "a 32-bit product": (
        "independent.test.pearson",
        reports(lambda t, r: is_whole(t) and t["x1"] * t["n2"] >= 2**31 and {"p_value": 0.0}),
    ),
    "a shortcut without discordant pairs": (
        "paired.difference.tango",
        reports(
            lambda t, r: (
                t["b"] == t["c"] == 0
                and t["a"] + t["d"] > 100
                and r["upper"] < 1
                and {"upper": r["upper"] / (1 - r["upper"])}
            )
        ),
    ),
    "a limit snapped to the null value": (
        "independent.difference.newcombe",
        reports(lambda t, r: t["x1"] > 5 and abs(r["lower"]) < 5e-4 and {"lower": 0.0}),
    ),
    "strata beyond the fiftieth dropped": (CMH, asks(lambda t: {k: t[k][:50] for k in COUNTS})),
    "empty groups renumbered": (TREND, asks(without_empty_groups)),
    "scores to two decimals": (
        TREND,
        asks(lambda t: "scores" in t and {"scores": [round(one, 2) for one in t["scores"]]}),
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", FAULTS)
def test_the_quick_sweep_finds(name):
    method, answers = FAULTS[name]
    swept = sweep_cases(methods(method), thorough=False, seed=1)
    cases = [case for case in swept if not case.source.startswith("random")]  # not by luck
    given = [Answer(dict(values)) for values in answers(cases)]
    verdicts = [one.verdict for case in judge_probes(cases, given, read_criteria()) for one in case]
    assert 0 < verdicts.count("fail") < verdicts.count("pass")
