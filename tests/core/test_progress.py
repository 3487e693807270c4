import pytest

from refimpl.core.progress import announce, rough_time


def test_a_time_is_given_in_a_unit_of_which_there_are_two():
    found = [rough_time(one) for one in (0.1, 119, 120, 7199, 7200, 172_799, 172_800)]
    assert found == ["1 s", "119 s", "2 min", "120 min", "2 h", "48 h", "2 days"]


@pytest.mark.parametrize(
    ("seconds", "levels"), [(19, []), (20, ["INFO"]), (599, ["INFO"]), (600, ["WARNING"])]
)
def test_longer_work_is_announced_more_loudly(caplog, seconds, levels):
    with caplog.at_level("INFO", "refimpl"):
        announce("Work", seconds, "Advice.")
    assert [one.levelname for one in caplog.records] == levels
    assert all(text.startswith("Work") and text.endswith("Advice.") for text in caplog.messages)
