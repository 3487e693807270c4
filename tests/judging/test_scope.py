import pytest

from judging.targets import case_of
from refimpl.core.case import Answer
from refimpl.judging.scope import scopes
from refimpl.judging.target_verdicts import Judged, judge_answer
from refimpl.judging.tolerances import read_criteria


def scope_of(answered, declined, method="single.proportion.wald"):
    def judged(words, status):
        case, answer = case_of(method, words), Answer(status=status)
        return Judged(case, answer, None, judge_answer(case, answer, None, read_criteria()))

    (scope,) = scopes(
        [judged(one, "answered") for one in answered]
        + [judged(one, "unsupported") for one in declined]
    )
    return scope


def counted_as_small(answered, declined, *method):
    return bool(scope_of(answered, [declined], *method).small_declined)


@pytest.mark.parametrize(
    ("answered", "declined", "counts"),
    [
        (["x=1 n=9"], "x=0 n=50", True),
        (["x=1 n=9"], "x=0 n=51", False),
        (["x=1 n=9"], "x=0.5 n=9", False),
        (["x=1 n=9"], "x=0 n=9 level=0.9", False),
        (["x=1 n=900"], "x=0 n=9 level=0.9", True),
        (["x=1 n=900"], "x=0 n=9 alternative=less", False),
        (["x=0 n=9", "x=1 n=9 alternative=less"], "x=0 n=9 alternative=less", True),
        (["x=0 n=9", "x=4 n=9 clip=false"], "x=0 n=9 clip=false", False),
        (["x=1 n=9", "x=4 n=9 clip=false"], "x=0 n=9 clip=false", True),
        (["x=0 n=9 clip=false", "x=4 n=9"], "x=0 n=9 clip=true", True),
    ],
)
def test_which_declined_cases_are_small_tables(answered, declined, counts):
    assert counted_as_small(answered, declined) == counts


@pytest.mark.parametrize(("x", "counts"), [("0,1", True), ("0,1.5", False)])
def test_strata_are_small_and_whole_together(x, counts):
    assert (
        counted_as_small(["x=1,2 n=5,5"], f"x={x} n=5,5", "stratified.proportion.wilson") == counts
    )


def test_lists_of_any_length_are_one_value_of_an_option():
    method = "ordered.test.cochran_armitage"
    assert counted_as_small(["x=1,2 n=5,5 scores=0,1"], "x=0,1,2 n=5,5,5 scores=0,1,5", method)


@pytest.mark.parametrize(
    ("answered", "declined", "words", "mostly"),
    [
        (4, 4, "", False),
        (4, 5, "", True),
        (3, 27, "alternative=less", False),
        (3, 28, "alternative=less", True),
        (4, 28, "alternative=less", False),
    ],
)
def test_most_small_tables_or_all_but_a_token_are_too_many(answered, declined, words, mostly):
    scope = scope_of(["x=1 n=9"] * answered, [f"x=0 n=9 {words}"] * declined)
    assert (scope.small_asked, scope.is_mostly_declined) == (answered + declined, mostly)
