"""From answers to verdicts, with deviations and a baseline."""

import pytest
import yaml

from evidence import samples
from refimpl.catalog import lookup
from refimpl.core.case import Answer, Case
from refimpl.core.progress import silent
from refimpl.evidence.package.writing import write_package
from refimpl.evidence.record import Lookalike, Strength
from refimpl.judging import judge as module
from refimpl.judging.deviations.draft import write_draft
from refimpl.judging.judge import judge, judge_strength
from refimpl.judging.rules import read_rules

WALD = "single.test.wald"
RIGHT, OFF, FAR_OFF = (Answer({"p_value": value}) for value in (1.0, 0.875, 0.5))
RAISED = Answer(status="error", message="no", is_refusal=True)
DECLINED = Answer(status="unsupported", message="deviation is 0")
HALVES = [Case(WALD, {"x": x, "n": 2 * x}) for x in (1, 2, 3)]


@pytest.fixture
def rules(tmp_path):
    def read(*entries, strict=False, suite=2):
        listed = (
            f"{{id: d{i}, method: {WALD}, reason: r, {one}}}" for i, one in enumerate(entries)
        )
        path = tmp_path / "d.yaml"
        path.write_text(f"format_version: 2\nsuite: {suite}\ndeviations: [{', '.join(listed)}]")
        return read_rules(None, None, None, strict, path, None)

    return read


def judged(answers, rules, cases=HALVES, progress=silent):
    return judge(cases[: len(answers)], answers, rules, progress)


@pytest.mark.parametrize(
    ("entry", "answers", "verdicts", "outcome"),
    [
        ("bound: 0.2", [OFF, RIGHT], "known pass", ("applies", 1, 0.125)),
        ("bound: 0.2", [OFF, FAR_OFF], "known fail", ("exceeded", 1, 0.5)),
        ("bound: 0.2", [RAISED], "error", ("exceeded", 0, None)),
        ("bound: 0.2", [RIGHT], "pass", ("vanished", 0, None)),
        ("bound: no_number", [RAISED, OFF], "known fail", ("exceeded", 1, None)),
        ("bound: 0.2, results: [p_value]", [OFF], "known", ("applies", 1, 0.125)),
        ("bound: 0.2, results: [statistic]", [OFF], "fail", ("vanished", 0, None)),
        ("bound: 0.2, where: {n: 4}", [OFF], "fail", ("not_exercised", 0, None)),
        ("bound: 0.2, strict: true", [OFF], "fail", ("not_exercised", 0, None)),
        ("bound: declined", [RIGHT, DECLINED], "pass unsupported", ("not_exercised", 0, None)),
    ],
)
def test_what_becomes_of_a_deviation(rules, entry, answers, verdicts, outcome):
    judgement = judged(answers, rules(entry))
    assert [one.verdict for one in judgement.comparisons] == verdicts.split()
    one = judgement.deviations["d0"]
    assert (one.status, one.comparisons, one.worst_error) == outcome
    assert (judgement.notes, judgement.baseline) == ([], None)
    assert [one.answer for one in judgement.judged] == answers


def test_each_listed_case_must_still_differ(rules):
    listed = rules("bound: 0.2, cases: [x=1 n=2, x=2 n=4]")
    assert judged([OFF, OFF], listed).deviations["d0"].status == "applies"
    judgement = judged([OFF, RIGHT], listed)
    assert judgement.deviations["d0"].status == "vanished"
    assert "1 of its cases no longer differ, the first being x=2 n=4" in judgement.notes[0]


def test_entries_that_overlap_both_apply_and_the_first_is_named(rules):
    judgement = judged([OFF, RAISED], rules("bound: 0.2", "bound: 0.3", "bound: no_number"))
    assert [one.status for one in judgement.deviations.values()] == ["applies"] * 3
    assert [one.note for one in judgement.comparisons] == ["deviation d0", "deviation d2 (no)"]
    assert [one.confirmed for one in judgement.confirmations] == [1]


@pytest.mark.parametrize(
    ("where", "status", "left"),
    [("n: 4", "applies", [6]), ("n: 2", "vanished", [4, 6]), ("n: 8", "not_exercised", [4, 6])],
)
def test_only_a_deviation_accepts_a_declined_table(rules, where, status, left):
    strict = rules(f"bound: declined, where: {{{where}}}", strict=True)
    judgement = judged([RIGHT, DECLINED, DECLINED], strict)
    assert [one.inputs["n"] for one in judgement.declined_small_tables] == left
    outcome = judgement.deviations["d0"]
    assert (outcome.status, outcome.comparisons) == (status, 2 - len(left))
    assert ("d0 (" in judgement.comparisons[1].note) == (status == "applies")
    assert len(judgement.scopes[0].declined) == 2


@pytest.mark.parametrize("strict", [False, True])
def test_a_deviation_accepts_the_lookalikes_that_it_names(rules, strict):
    in_force = rules("bound: undetected, lookalikes: [a]", "bound: 0.2", strict=strict)
    missed = [Lookalike(id=id, text="") for id in "aba"]
    strength = [
        Strength(method=WALD, cases=1, caught=0, missed=missed[:2]),
        Strength(method="another", cases=1, caught=0, missed=missed[2:]),
    ]
    judgement = judged([OFF], in_force)
    judge_strength(judgement, strength, in_force)
    assert [one.accepted_by for one in missed] == ["d0" * strict, "", ""]
    statuses = [one.status for one in judgement.deviations.values()]
    assert statuses == ["applies" if strict else "not_exercised", "applies"]


@pytest.mark.parametrize(
    ("answers", "suite", "last"),
    [
        ([RIGHT, RAISED], 2, "undefined"),
        ([RIGHT, RAISED], 1, "error"),
        ([RIGHT, DECLINED], 2, "undefined"),
        ([DECLINED, DECLINED], 2, "unsupported"),
    ],
)
def test_to_decline_a_table_without_a_value_is_right_of_a_target_that_answers(
    rules, answers, suite, last
):
    cases = [HALVES[0], Case(WALD, {"x": 0, "n": 0})]
    judgement = judged(answers, rules(suite=suite), cases)
    assert bool(judgement.scopes) == (last == "unsupported")
    one = judgement.comparisons[-1]
    assert (one.verdict, "no observations" in one.note) == (last, last == "undefined")
    assert answers[-1].message in one.note


@pytest.mark.parametrize(
    ("limit", "value", "done"), [("CASES_IN_A_BATCH", 2, [2, 4]), ("WORK_IN_A_BATCH", 2, [3, 4])]
)
def test_progress_is_reported_after_each_batch(rules, monkeypatch, limit, value, done):
    monkeypatch.setattr(module, limit, value)
    calls = []
    answers = [RIGHT, RAISED, RIGHT, RIGHT]
    judgement = judged(answers, rules(), HALVES * 2, lambda *call: calls.append(call))
    assert calls == [("Comparing", count, 4) for count in done]
    assert [one.verdict for one in judgement.comparisons] == ["pass", "error", "pass", "pass"]


def test_an_enumerating_method_fills_a_batch_by_its_subjects(rules, monkeypatch):
    method = lookup("independent.test.barnard")
    monkeypatch.setattr(module, "WORK_IN_A_BATCH", method.cost.work(4))
    cases, calls = [Case(method.id, {"x1": 1, "n1": 1, "x2": 1, "n2": 1})] * 3, []
    judged([RIGHT] * 3, rules(), cases, lambda _, done, total: calls.append(done))
    assert calls == [2, 3]


def test_a_baseline_shows_what_changed(rules, tmp_path):
    earlier = samples.record(judged([RIGHT, RIGHT], rules()).comparisons)
    write_package(earlier, tmp_path / "earlier", pdf=False)
    with_baseline = read_rules(None, None, None, False, None, tmp_path / "earlier")
    assert [file.role for file in with_baseline.files] == ["baseline"]
    assert with_baseline.options["baseline"] == tmp_path / "earlier"
    baseline = judged([RIGHT, OFF], with_baseline).baseline
    assert (baseline.unchanged, [one.inputs["x"] for one in baseline.changes]) == (1, [2])


def test_a_table_that_was_rightly_declined_is_not_counted_as_answered(rules):
    cases = [Case(WALD, {"x": 0, "n": 0}), *HALVES]
    (scope,) = judged([DECLINED, RIGHT, DECLINED], rules(), cases).scopes
    assert scope.answered == [HALVES[0]]


def test_an_answer_that_is_missing_is_no_pass(rules):
    with pytest.raises(ValueError, match="shorter"):
        judge(HALVES, [RIGHT], rules(), silent)


def test_a_draft_with_reasons_accepts_exactly_what_failed(rules, tmp_path):
    answers, path = [OFF, RIGHT, DECLINED], tmp_path / "draft.yaml"
    first = judged(answers, rules(strict=True))
    missed = [Lookalike(id="a", text=""), Lookalike(id="b", text="", accepted_by="earlier")]
    strength = [Strength(method=WALD, cases=1, caught=0, missed=missed)]
    record = samples.record(first.comparisons, strict=True, suite=2, strength=strength)
    write_draft(record, first.declined_small_tables, path)
    entries = yaml.safe_load(path.read_text())["deviations"]
    assert [
        (one["id"], one["bound"], one.get("cases") or one["lookalikes"]) for one in entries
    ] == [
        (f"{WALD}-values", 0.13, ["x=1 n=2"]),
        (f"{WALD}-declined", "declined", ["x=3 n=6"]),
        (f"{WALD}-undetected", "undetected", ["a"]),
    ]
    assert {one["reason"] for one in entries} == {""}
    path.write_text(path.read_text().replace("reason: ''", "reason: traced"))
    second = judged(answers, read_rules(None, None, None, True, path, None))
    assert (second.comparisons[0].verdict, second.declined_small_tables) == ("known", [])
