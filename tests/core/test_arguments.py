import sys

import pytest

from refimpl.core.arguments import as_list, command_line, shell_line, shell_words


def test_one_value_or_several():
    assert [as_list(one) for one in (None, "ab", 0, (1, 2))] == [[], ["ab"], [0], [1, 2]]


def test_a_command_gives_each_option_that_is_set(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    options = {"no_pdf": True, "force": False, "seed": 0, "out": None, "case": ["x=1 n=2", "", "y"]}
    line = command_line("check", "-a.csv", **options)
    assert line == "refimpl check ./-a.csv --no-pdf --seed 0 --case 'x=1 n=2' --case y"
    assert shell_words(line)[-3] == "x=1 n=2"


@pytest.mark.parametrize(
    ("words", "line"),
    [
        ([r"C:\a.csv", "x=1 n=2", ""], r'C:\a.csv "x=1 n=2" ""'),
        (["a b\\", r"a\"b"], r'"a b\\" "a\\""b"'),
        (["95%"], '"95%"'),
        (["%PATH%"], '^%"PATH"^%'),
        (["a%", "%b"], '"a"^% ^%"b"'),
    ],
)
def test_words_are_quoted_for_cmd_exe(monkeypatch, words, line):
    monkeypatch.setattr(sys, "platform", "win32")
    assert shell_line(iter(words)) == line


def test_on_windows_only_a_double_quote_is_special(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert shell_words(r""" "C:\a b\R" it's #1 C:\X""") == [r"C:\a b\R", "it's", "#1", r"C:\X"]
