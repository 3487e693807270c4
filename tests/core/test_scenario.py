import re

import pytest

from refimpl import InputError
from refimpl.catalog import lookup
from refimpl.core.case import parse_assignments
from refimpl.core.options import resolve_options
from refimpl.core.scenario import InfeasibleError


def check(words):
    resolve_options(lookup("paired.planning.width"), parse_assignments(words.split(), n=50))


@pytest.mark.parametrize(
    ("words", "low", "high"),
    [
        ("p1=0.2 p2=0.5", "-0.500000", "0.500000"),
        ("p1=0.5 p2=0.2", "-0.500000", "0.500000"),
        ("p1=0.1 p2=0.2", "-0.166666", "0.666666"),
        ("p1=0.9 p2=0.8", "-0.166666", "0.666666"),
    ],
)
def test_rho_is_feasible_up_to_the_ends_that_are_stated(words, low, high):
    for end in (low, high):
        check(f"{words} rho={end}")
        with pytest.raises(InfeasibleError, match=f"between {low} and {high}") as caught:
            check(f"{words} rho={end}9")
        assert f"rho={end}9" in str(caught.value)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("p11=0.6 p10=0.3 p01=0.2", "p11 + p10 + p01 is 1.1"),
        ("p11=0.1 p10=0.5 p01=0.5", "p11 must lie between 0 and 0."),
        ("p11=0.1 p10=0.7 p01=0.5", "p10 must lie between 0 and 0.4."),
        ("p10=0.7 p01=0.6 interval=wald", "p10 must lie between 0 and 0.4."),
    ],
)
def test_cells_above_1_are_refused_with_the_room_that_is_left(words, message):
    with pytest.raises(InfeasibleError, match=re.escape(message)):
        check(words)


def test_no_room_is_offered_where_there_is_none():
    with pytest.raises(InfeasibleError, match=r"at most 1\.$"):
        check("p11=0.6 p10=0.6 p01=0.6")


def test_only_newcombes_interval_needs_p11():
    check("p10=0.5 p01=0.5 interval=wald")
    with pytest.raises(InputError, match="p10 is missing"):
        check("p01=0.5 interval=wald")
    with pytest.raises(InputError, match="rho is missing"):
        check("p1=0.5 p2=0.5")
