import numpy as np
import pytest

from refimpl import InputError
from refimpl.catalog import lookup
from refimpl.core.case import (
    Case,
    case_key,
    inputs_text,
    make_case,
    number,
    parse_assignments,
    subjects,
    with_defaults,
)

WILSON, STRATIFIED = "single.proportion.wilson", "stratified.proportion.wilson"


@pytest.mark.parametrize(
    ("method", "given", "text", "size"),
    [
        (WILSON, {"n": "9.0", "x": "8/86", "level": None}, "x=4/43 n=9", 9),
        (
            WILSON,
            {"x": 1, "n": 2, "clip": "FALSE", "level": "9/10"},
            "x=1 n=2 level=0.9 clip=false",
            2,
        ),
        (STRATIFIED, {"x": "1", "n": "4", "weights": "equal"}, "x=1 n=4 weights=equal", 4),
        (STRATIFIED, {"x": np.array([1, 2]), "n": (4, "9/2")}, "x=1,2 n=4,4.5", 8.5),
        ("paired.test.mcnemar", dict(a=1, b=2, c=3, d=4), "a=1 b=2 c=3 d=4", 10),
    ],
)
def test_a_case_has_one_form_which_reads_back(method, given, text, size):
    case = make_case(method, given, "an id", "a page")
    assert (inputs_text(case.inputs), case.id, case.source) == (text, "an id", "a page")
    assert make_case(method, parse_assignments(text.split())) == Case(method, case.inputs)
    assert subjects(lookup(method), case.inputs) == size


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("x=1,2 n=9", "one number for each count"),
        ("x=1 n=9 level=2", "level must be"),
        ("x=1", "needs n"),
        ("x=1 x=2", "x is given twice"),
        *((word, f"cannot read '{word}'") for word in ("x", "x=", "=1")),
    ],
)
def test_words_that_make_no_case_are_refused(words, message):
    with pytest.raises(InputError, match=message):
        make_case(WILSON, parse_assignments(words.split()))


def test_brackets_make_a_list_and_a_flag_stands_for_a_word():
    found = parse_assignments(["x=[X]", "n=[2,3]", "a=b=c"], level=0.9, null=None)
    assert found == {"x": ["X"], "n": ["2", "3"], "a": "b=c", "level": "0.9"}


def test_a_default_that_is_spelt_out_asks_the_same_question():
    table = {"x": [1, 2], "n": [5, 5]}
    spelt = with_defaults(Case(STRATIFIED, table))
    assert (spelt["level"], spelt["clip"], spelt["alternative"]) == (0.95, True, "two-sided")
    variants = (table, spelt, table | {"level": 0.9}, table | {"x": [2, 1]})
    keys = [case_key(Case(STRATIFIED, inputs)) for inputs in variants]
    assert (keys[0] == keys[1], len(set(keys))) == (True, 3)


def test_a_word_keeps_its_capitals():
    assert inputs_text({"method": "Wald", "clip": True}) == "method=Wald clip=true"


def test_an_input_as_a_float():
    assert [number(one) for one in (3, "0.25", "1/8")] == [3, 0.25, 0.125]
