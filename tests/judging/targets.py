"""Targets made from the reference by one change, and judged without starting a process."""

from refimpl import compute
from refimpl.core.case import Answer, make_case, parse_assignments
from refimpl.judging.judge import judge_probes
from refimpl.judging.tolerances import read_criteria


def case_of(method, words):
    return make_case(method, parse_assignments(words.split()))


def comparisons(method, words, answer, **criteria):
    case = case_of(method, words)
    answer = answer if isinstance(answer, Answer) else Answer(answer)
    return judge_probes([case], [answer], read_criteria(**criteria))[0]


def verdicts(method, words, answer, **criteria):
    return {one.verdict for one in comparisons(method, words, answer, **criteria)}


def changed(change=None, declines=None):
    """A live target: the reference's values, after `change(values, inputs)`."""

    def answer(method, **inputs):
        if declines and declines(inputs):
            raise NotImplementedError("not this one")
        values = dict(compute(method, **inputs).values)
        return change(values, inputs) if change else values

    return answer
