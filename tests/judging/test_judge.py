from judging.targets import case_of
from refimpl.core.case import Answer
from refimpl.core.progress import silent
from refimpl.judging.judge import judge
from refimpl.judging.rules import read_rules

SCORE = "single.test.score"


def test_a_target_cannot_accept_its_own_declined_table():
    cases = [case_of(SCORE, words) for words in ("x=5 n=10", "x=0 n=10")]
    answers = [Answer({"p_value": 1.0}), Answer(status="unsupported", message="deviation is 0")]
    judgement = judge(cases, answers, read_rules(None, None, None, True, None, None), silent)
    assert [one.inputs for one in judgement.declined_small_tables] == [cases[1].inputs]
