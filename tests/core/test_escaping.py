import pytest

from refimpl.core.escaping import printable, spreadsheet_text


def test_control_characters_are_spelt_out():
    assert printable("é\x1b[2J\u202e\n") == "é\\x1b[2J\\u202e\n"


@pytest.mark.parametrize("text", ["=1+1", " @SUM(A1)", "+A1", "-1+1"])
def test_a_formula_stays_text(text):
    assert spreadsheet_text(text) == f"'{text}"


@pytest.mark.parametrize("text", ["-0.5", "+1E-3", "-Inf", "a=b"])
def test_numbers_and_words_are_left_alone(text):
    assert spreadsheet_text(text) == text
