"""Mistakes about the level, the sides and the normal quantile."""

from collections.abc import Callable, Iterator, Sequence
from statistics import NormalDist

from refimpl.catalog import Method, lookup
from refimpl.core.case import Case, open_side
from refimpl.diagnosis.hypotheses import (
    Hypothesis,
    Predict,
    option_of,
    reporting,
    rewriting,
    with_inputs,
)
from refimpl.diagnosis.readings import Reading, Values

_NORMAL = NormalDist()
_USUAL_TAIL = 0.025
_LEVEL_DECIMALS = 15
_OPPOSITE = {"less": "greater", "greater": "less", "two-sided": "two-sided"}


def side_mistakes(method: Method) -> Iterator[Hypothesis]:
    option = method.option("alternative")
    if method.kind == "test":
        yield _smaller_tail() if option and "less" in option.choices else _halved()
        yield from _tail_mistakes(method)
    elif method.option("level"):
        text = "a one-sided quantile is used for two sides: each tail has all of 1 - level"
        yield _at_tail("one_sided", text, lambda case: 1 - option_of(case, "level"))
    if not option or "less" not in option.choices:
        return
    if method.kind == "interval":
        text = "a two-sided quantile is used for one side: the tail has half of 1 - level"
        yield _at_tail("two_sided", text, lambda case: (1 - option_of(case, "level")) / 2)
        text = "alternative is ignored, but for its quantile: both one-sided limits are given"
        yield rewriting(
            "two_sided", text, lambda case: with_tail(_on_side(case, "two-sided"), tail_of(case))
        )
        if method.one_sided_as:
            yield _limit_of_two_sides()
    yield rewriting(
        "two_sided",
        "alternative is ignored: the result is two-sided",
        lambda case: _on_side(case, "two-sided"),
    )
    yield rewriting(
        "sides_swapped",
        "`less` and `greater` are swapped",
        lambda case: _on_side(case, _OPPOSITE[option_of(case, "alternative")]),
    )
    for side in ("less", "greater"):
        yield _always(side)


def level_mistakes(method: Method) -> Iterator[Hypothesis]:
    if not method.option("level"):
        return
    yield rewriting(
        "level_ignored",
        "level is ignored: the numbers are those for 0.95",
        lambda case: with_inputs(case, level=0.95),
    )
    yield rewriting(
        "alpha_for_level",
        "level is taken for alpha: the numbers are those for 1 - level",
        lambda case: with_inputs(case, level=round(1 - option_of(case, "level"), _LEVEL_DECIMALS)),
    )
    yield rewriting(
        "rounded_level",
        "level is rounded to a whole percentage",
        lambda case: with_inputs(case, level=round(option_of(case, "level"), 2)),
    )
    for level in (0.9, 0.99):
        yield _at_level(level)
    if "no_quantile" in method.traits:
        return
    yield _usual_quantile(1.96)
    yield _at_tail("rounded_z", "z=1.96 is used whatever the level", lambda _: _NORMAL.cdf(-1.96))
    yield _rounded_quantile(3, "1.96, 1.645 and 2.576")
    yield _rounded_quantile(2, "1.96, 1.64 and 2.58")
    yield _usual_quantile(2)


def margin_mistakes(method: Method) -> Iterator[Hypothesis]:
    def changing(id: str, text: str, change: Callable[[float], float]) -> Hypothesis:
        return rewriting(id, text, lambda c: with_inputs(c, null=change(option_of(c, "null"))))

    if not (null := method.option("null")):
        return
    if null.measure == "difference":
        yield changing("margin_sign", "the margin has the opposite sign: -null", lambda v: -v)
        text = "the sign of the margin is ignored: it is always taken as"
        yield changing("margin_sign", f"{text} negative", lambda value: -abs(value))
        yield changing("margin_sign", f"{text} positive", abs)
    elif null.measure != "proportion":
        yield changing("margin_sign", "the margin is inverted: 1/null", lambda value: 1 / value)
    yield changing("rounded_margin", "null is rounded to 1 decimal", lambda value: round(value, 1))


def _tail_mistakes(method: Method) -> Iterator[Hypothesis]:
    def changing(id: str, text: str, sides: int, change: Callable[[float], float]) -> Hypothesis:
        return reporting(
            id,
            text,
            lambda r, v: {"p_value": change(v["p_value"])} if _sides(r.case) == sides else {},
        )

    if "chi_square" in method.traits or (
        method.has_lists and {"signed", "ordered_by_probability"}.isdisjoint(method.traits)
    ):
        text = (
            "the two-sided p-value takes both tails of a statistic of which only the upper "
            "tail counts"
        )
        yield changing("both_tails", text, 2, lambda p: 2 * min(p, 1 - p))
    if is_normal_test(method) and method.option("alternative"):
        text = "a one-sided p-value is the smaller tail, whichever side was asked for"
        yield changing("direction_ignored", text, 1, lambda p: min(p, 1 - p))


def _limit_of_two_sides() -> Hypothesis:
    def distort(correct: Predict) -> Predict:
        both = rewriting("", "", lambda c: with_tail(_on_side(c, "two-sided"), tail_of(c)))

        def predict(readings: Sequence[Reading]) -> list[Values | None]:
            predicted: list[Values | None] = []
            for reading, right, two in zip(
                readings, correct(readings), both.distort(correct)(readings), strict=True
            ):
                end = open_side(reading.case.inputs)
                predicted.append(two | {end: right[end]} if right and two and end else two)
            return predicted

        return predict

    text = "a one-sided limit is that of the two-sided interval at the level 1 - 2 alpha"
    return Hypothesis("two_sided", text, distort, label="two-sided limit for one side")


def _always(side: str) -> Hypothesis:
    text = f"the result is one-sided: the numbers are those for alternative={side}"
    return rewriting("one_sided", text, lambda case: _on_side(case, side))


def _at_level(level: float) -> Hypothesis:
    text = f"the numbers are those for level={level}"
    return rewriting("other_level", text, lambda case: with_inputs(case, level=level))


def _usual_quantile(z: float) -> Hypothesis:
    return _at_tail(
        "rounded_z",
        f"z={z} stands for the normal quantile 1.959964",
        lambda case: _NORMAL.cdf(-z) if tail_of(case) == _USUAL_TAIL else tail_of(case),
    )


def _rounded_quantile(decimals: int, examples: str) -> Hypothesis:
    return _at_tail(
        "rounded_z",
        f"the normal quantile is rounded to {decimals} decimals, as in z={examples}",
        lambda case: _NORMAL.cdf(round(_NORMAL.inv_cdf(tail_of(case)), decimals)),
    )


def _at_tail(id: str, text: str, tail: Callable[[Case], float]) -> Hypothesis:
    return rewriting(id, text, lambda case: with_tail(case, tail(case)))


def is_normal_test(method: Method) -> bool:
    """Whether the p-value is a normal tail of the statistic, or of its root."""
    return not ({"signed", "chi_square"}.isdisjoint(method.traits) or method.cost.enumerates)


def _sides(case: Case) -> int:
    return 1 if option_of(case, "alternative") in ("less", "greater") else 2


def tail_of(case: Case) -> float:
    return float(round(1 - option_of(case, "level"), _LEVEL_DECIMALS) / _sides(case))


def closed_sides(case: Case, lower: float, upper: float) -> Values:
    """The limits that were asked for: an open side stays the end of the range."""
    low, high = lookup(case.method).parameter_range
    left_open = open_side(case.inputs)
    limits = {name: v for name, v in (("lower", lower), ("upper", upper)) if name != left_open}
    if not option_of(case, "clip"):
        return limits
    return {name: low if v < low else high if v > high else v for name, v in limits.items()}


def with_tail(case: Case, tail: float) -> Case | None:
    level = round(1 - _sides(case) * float(tail), _LEVEL_DECIMALS)
    return with_inputs(case, level=level) if 0 < level < 1 else None


def _on_side(case: Case, side: str) -> Case:
    return with_inputs(case, alternative=side)


def _halved() -> Hypothesis:
    text = "the p-value is one-sided: half of the two-sided one"
    return reporting("one_sided", text, lambda _, values: {"p_value": values["p_value"] / 2})


def _smaller_tail() -> Hypothesis:
    def distort(correct: Predict) -> Predict:
        def predict(readings: Sequence[Reading]) -> list[Values | None]:
            less, greater = (
                correct(
                    [
                        r.asking(_on_side(r.case, s) if _sides(r.case) == 2 else r.case)
                        for r in readings
                    ]
                )
                for s in ("less", "greater")
            )
            return [
                min(one, two, key=lambda values: values["p_value"]) if one and two else None
                for one, two in zip(less, greater, strict=True)
            ]

        return predict

    text = "the two-sided p-value is one-sided: the smaller tail, not doubled"
    return Hypothesis("one_sided", text, distort)
