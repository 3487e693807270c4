import gc
from contextlib import suppress

from refimpl import compute
from refimpl.core import batch
from refimpl.core.batch import Reference, collector_paused, compute_cases
from refimpl.core.case import Case

WILSON, STRATIFIED = "single.proportion.wilson", "stratified.proportion.wilson"


def test_cases_that_share_options_are_computed_together_and_keep_their_order(monkeypatch):
    cases = [
        Case(WILSON, {"x": 1, "n": 9}),
        Case(WILSON, {"x": 1, "n": 9, "level": 0.9}),
        Case(WILSON, {"x": 1, "n": 9, "level": 0.8}),
        Case(STRATIFIED, {"x": [1, 2], "n": [5, 5]}),
        Case(STRATIFIED, {"x": [1], "n": [5]}),
        Case(WILSON, {"x": 2, "n": 9}),
        *[Case("paired.planning.width", {"n": 50, "p1": 0.5, "p2": 0.4, "rho": 0})] * 2,
    ]
    calls = []
    monkeypatch.setattr(batch, "compute", lambda id, **k: calls.append(id) or compute(id, **k))
    alone = [Reference(compute(one.method, **one.inputs).values) for one in cases]
    assert (compute_cases(cases), len(calls)) == (alone, 6)


def test_an_impossible_case_spoils_no_other():
    cases = [Case(WILSON, {"x": x, "n": n}) for x, n in ((1, 4), (5, 4), (0, 0), (3, 4))]
    first, impossible, empty, last = found = compute_cases(cases)
    assert [one.failed for one in found] == [False, True, False, False]
    assert impossible.values == {}
    assert (first.values["estimate"], last.values["estimate"]) == (0.25, 0.75)
    assert ("exceeds" in impossible.reason, "no observations" in empty.reason) == (True, True)


def test_the_collector_is_left_as_it_was_found():
    with suppress(KeyError), collector_paused():
        with collector_paused():
            pass
        assert not gc.isenabled()
        raise KeyError
    assert gc.isenabled()
