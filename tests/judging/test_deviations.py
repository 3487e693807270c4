import pytest
import yaml

from evidence import samples
from refimpl import InputError
from refimpl.core.case import Case
from refimpl.core.disk import sha256_of
from refimpl.evidence.record import InputFile, Lookalike, Strength
from refimpl.judging.deviations.allowances import accept_declined, accept_lookalikes
from refimpl.judging.deviations.draft import write_draft
from refimpl.judging.deviations.loading import load_deviations
from refimpl.judging.target_verdicts import STRICT_ONLY

WILSON = "single.proportion.wilson"
WEAK = Strength(method=WILSON, cases=1, caught=1, missed=[Lookalike(id="percent", text="")])


@pytest.fixture
def allowance(tmp_path):
    def read(keys, method=WILSON):
        entry = f"{{id: a, method: {method}, reason: r, {keys}}}"
        (tmp_path / "d.yaml").write_text(f"format_version: 2\nsuite: 2\ndeviations: [{entry}]")
        return load_deviations(tmp_path / "d.yaml").allowances[0]

    return read


@pytest.mark.parametrize(
    ("where", "inside", "outside"),
    [
        ("alternative: less", {"alternative": "less"}, {}),
        ("clip: true", {}, {"clip": False}),
        ("level: 0.9", {"level": 0.9}, {}),
        ("level: {min: 0.95}", {}, {"level": 0.9}),
        ("n: {min: 9, max: 9}", {}, {"n": 10}),
        ("n: {max: 9}", {"n": [0, 9]}, {"n": [9, 10]}),
    ],
)
def test_where_narrows_an_entry(allowance, where, inside, outside):
    entry = allowance(f"bound: 0.1, where: {{{where}}}")
    covered = [entry.covers(Case(WILSON, {"x": 1, "n": 9} | one)) for one in (inside, outside)]
    assert covered == [True, False]


@pytest.mark.parametrize(
    ("key", "message"),
    [
        ("method: nothing", "nothing"),
        ("bound: much", "bound must be a number"),
        ("bound: undetected", "lookalikes go with"),
        ("strict: perhaps", "true or false"),
        ("results: [p_value]", "no result 'p_value'"),
        ("where: {y: 1}", "no input 'y'. Use one of x, n"),
        ("where: {n: many}", "n must be a number"),
        ("where: {n: {min: few}}", "min must be a number"),
        ("where: {n: {max: many}}", "max must be a number"),
        ("where: {n: {min: 2, max: 1}}", "min is above max"),
        ("where: {alternative: {min: 1}}", "alternative is not a number"),
        ("where: {weights: 3}", "List the cases"),
        ("cases: []", "cases is empty"),
        ("cases: [x=3 n=2]", "exceeds"),
    ],
)
def test_a_faulty_key_is_refused_with_its_line(tmp_path, key, message):
    usual = ["id: a", "method: stratified.proportion.wilson", "reason: r", "bound: 0.1"]
    keys = [one for one in usual if one.split()[0] != key.split()[0]] + [key]
    path = tmp_path / "d.yaml"
    path.write_text("format_version: 1\ndeviations:\n- " + "\n  ".join(keys))
    with pytest.raises(InputError, match=rf"d\.yaml\D+{len(keys) + 2}\b.*{message}"):
        load_deviations(path)


@pytest.mark.parametrize(
    ("head", "entries", "line", "message"),
    [
        ("format_version: 1\nsuite: 2", 1, 2, "needs format_version 2"),
        ("format_version: 2\nsuite: 3", 1, 2, "later refimpl"),
        ("format_version: 2", 1, 1, "'suite' is missing"),
        ("format_version: 1", 2, 4, "used twice"),
    ],
)
def test_a_faulty_file_is_refused_with_its_line(tmp_path, head, entries, line, message):
    entry = f"\n- {{id: a, method: {WILSON}, reason: r, bound: 0.1}}"
    (tmp_path / "d.yaml").write_text(f"{head}\ndeviations:{entry * entries}")
    with pytest.raises(InputError, match=rf"d\.yaml\D+{line}\b.*{message}"):
        load_deviations(tmp_path / "d.yaml")


@pytest.mark.parametrize("key", ["results: [lower]", "where: {n: 9}", "cases: [x=1 n=9]"])
def test_lookalikes_concern_a_whole_method(allowance, key):
    with pytest.raises(InputError, match=r"d\.yaml\D+3\b.*whole method"):
        allowance(f"bound: undetected, lookalikes: [percent], {key}")


def test_a_planned_size_takes_a_range(allowance):
    entry = allowance("bound: 0.1, where: {n: {min: 9}}", "paired.planning.width")
    assert [entry.covers(Case("paired.planning.width", {"n": n})) for n in (8, 9)] == [False, True]


def test_one_method_of_a_pattern_is_enough_to_meet_a_condition(allowance):
    entry = allowance("bound: 0.1, where: {alternative: less}", "paired.test.mcnemar*")
    assert entry.covers(Case("paired.test.mcnemar_exact", {"alternative": "less"}))
    with pytest.raises(InputError, match="must be two-sided"):
        allowance("bound: 0.1, where: {alternative: less}", "paired.test.mcnemar")


def test_the_bound_itself_is_accepted(allowance):
    entry = allowance("bound: 0.25")
    accepted = [entry.accepts(samples.comparison("fail", error=one)) for one in (0.25, 0.2501)]
    assert accepted == [True, False]


def test_an_entry_for_strict_vanishes_only_where_it_was_tried(allowance):
    entry = allowance("bound: undetected, lookalikes: [percent]")
    strong = Strength(method=WILSON, cases=1, caught=2)
    assert [accept_lookalikes(entry, one).status for one in ([strong], [])] == [
        "vanished",
        "not_exercised",
    ]
    assert accept_declined(allowance("bound: declined"), [], []).status == "not_exercised"


def test_a_draft_keeps_kinds_apart_and_leaves_out_what_is_not_the_targets(tmp_path):
    def failure(**changes):
        return samples.comparison("fail", method=WILSON, **changes)

    failures = [failure(error=0.0123), failure(error=None), failure(error=1e-9, note=STRICT_ONLY)]
    failures.append(failure(error=0.9, subject="float64"))
    write_draft(samples.record(failures, strength=[WEAK]), [], tmp_path / "d.yaml")
    entries = yaml.safe_load((tmp_path / "d.yaml").read_text())["deviations"]
    assert [
        (one["id"].removeprefix(WILSON), one["bound"], one.get("strict")) for one in entries
    ] == [
        ("-values", 0.013, None),
        ("-no-number", "no_number", None),
        ("-strict-values", 1.1e-9, True),
    ]


def test_an_entry_covers_its_own_method_and_every_case_that_it_lists(allowance):
    entry = allowance('bound: 0.1, cases: ["x=1 n=9", "x=2 n=9"]')
    covered = [entry.covers(Case(WILSON, {"x": x, "n": 9})) for x in (1, 2, 3)]
    assert covered == [True, True, False]
    assert not allowance("bound: 0.1").covers(Case("single.proportion.wald", {"x": 1, "n": 9}))


def test_the_record_says_what_an_entry_accepts_and_why(allowance):
    entry = allowance('bound: 0.1, where: {n: {min: 2, max: 9}}, cases: ["x=1 n=9"]')
    outcome = entry.outcome("applies", 3)
    assert (outcome.id, outcome.method, outcome.reason, outcome.comparisons) == (
        "a",
        WILSON,
        "r",
        3,
    )
    assert outcome.bound == "error up to 0.1; n from 2 to 9; on 1 listed case"
    assert "no finite number" in allowance("bound: no_number").outcome("applies").bound


def test_the_file_is_hashed_and_refused_with_a_bound_of_0(allowance, tmp_path):
    path = tmp_path / "d.yaml"
    with pytest.raises(InputError, match="above 0"):
        allowance("bound: 0")
    allowance("bound: 0.1")
    file = InputFile(role="deviations", path=str(path), sha256=sha256_of(path))
    assert load_deviations(path).file == file
