import pytest

from refimpl.judging.rules import read_rules


@pytest.mark.parametrize(
    ("head", "suite", "chosen", "repeated", "advised"),
    [
        (None, None, 2, None, False),
        (None, 1, 1, 1, False),
        ("format_version: 1", None, 1, None, True),
        ("format_version: 1", 1, 1, None, False),
        ("format_version: 1", 2, 2, 2, False),
        ("format_version: 2\nsuite: 2", None, 2, None, False),
        ("format_version: 2\nsuite: 1", None, 1, None, True),
    ],
)
def test_a_deviations_file_implies_its_suite(tmp_path, head, suite, chosen, repeated, advised):
    path = head and tmp_path / "d.yaml"
    if path:
        path.write_text(f"{head}\ndeviations: []")
    rules = read_rules(suite, None, None, False, path, None)
    assert (rules.criteria.suite, rules.options.get("suite")) == (chosen, repeated)
    assert ["To move on" in note for note in rules.notes] == [True] * advised
    assert [file.path for file in rules.files] == ([str(path)] if path else [])
    assert (rules.options["deviations"], rules.allowances, rules.earlier) == (path, [], None)


def test_the_options_repeat_the_criteria():
    def options(*arguments):
        return read_rules(*arguments, None, None).criteria.options

    assert options(1, None, None, False)["suite"] == 1
    assert options(
        2, {"single.proportion.wilson": "1e-12", "single.test": 0.2, "*": 0.1}, "0.02", True
    ) == {
        "suite": None,
        "tolerance": ["0.1", "single.test=0.2", "single.proportion.wilson=1e-12"],
        "relative_tolerance": 0.02,
        "strict": True,
    }
