"""The failures of one method, in words."""

from collections.abc import Iterator

from refimpl.core.case import inputs_text
from refimpl.evidence.failures import TRIAL_SIZES, Crash, Example, Explanation, FailureGroup
from refimpl.evidence.record import Record
from refimpl.evidence.renderings.wording import counted, one_line, small_number

_LONGEST_MESSAGE = 200
_MOST_CAUSES_IN_A_HEADLINE = 2
_MOSTLY = 0.9
_RESULT_WORDS = {"lower": "lower limit", "upper": "upper limit", "p_value": "p-value"}


def group_text(record: Record, group: FailureGroup) -> str:
    cases = next((s.cases for s in record.methods if s.method == group.method), None)
    of_all = f"{group.cases:,} of {counted(cases, 'case')}" if cases else f"{group.cases:,}"
    which = "all" if group.errors == group.cases else f"{group.errors:,} of them"
    errors = f", {which} with an error or no answer" if group.errors else ""
    return f"{of_all} failed{errors}."


def headline(record: Record, group: FailureGroup) -> str:
    """One line: what fails, where, and why."""
    cases = next((s.cases for s in record.methods if s.method == group.method), 0)
    line = f"{group.method}: {_what(group)} in {group.cases:,}{f' of {cases:,}' if cases else ''}"
    if group.region:
        line += f", {_for(group.region, group.region_failures == group.cases)}"
    causes = [*group.explanations, *filter(None, (crash.cause for crash in group.crashes))]
    briefs = list(dict.fromkeys(map(_brief, sorted(causes, key=lambda cause: -cause.cases))))
    if not briefs:
        return f"{line}."
    if len(briefs) > _MOST_CAUSES_IN_A_HEADLINE:
        briefs[_MOST_CAUSES_IN_A_HEADLINE:] = [f"{len(briefs) - _MOST_CAUSES_IN_A_HEADLINE} more"]
    explained = sum(cause.cases for cause in causes)
    is_whole = explained >= _MOSTLY * (group.examined + group.errors)
    return f"{line}. Cause{'' if is_whole else f' of {explained:,}'}: {'; '.join(briefs)}."


def _what(group: FailureGroup) -> str:
    if group.errors == group.cases:
        return "no answer"
    limits = [name for name in ("lower", "upper") if name in group.results]
    if len(limits) == 2:
        what = "wrong limits"
    else:
        name = next(iter(limits), "p_value" if "p_value" in group.results else "")
        name = name or next(iter(group.results), "result")
        what = f"wrong {_RESULT_WORDS.get(name, name)}"
    for direction, count in group.directions.items():
        if count >= _MOSTLY * sum(group.directions.values()):
            what += f" ({direction})"
    return f"{what} or no answer" if group.errors else what


def _for(region: str, holds_all: bool) -> str:
    if region.endswith("every table"):
        return f"for {region}"
    return f"{'only' if holds_all else 'nearly all'} for {region}"


def _brief(cause: Explanation) -> str:
    return cause.brief or cause.id.replace("_", " ").replace("+", " and ")


def conclusions_text(group: FailureGroup) -> str:
    if not group.changed_conclusions:
        return "No conclusion changes."
    return f"The conclusion changes in {counted(group.changed_conclusions, 'case')}."


def diagnosis_fields(group: FailureGroup) -> list[tuple[str, str]]:
    """Whole sentences, each with a short label: why, where, and how the results differ."""
    return [
        *(("cause", line) for line in _cause_lines(group)),
        *(("no answer", _crash_text(crash)) for crash in group.crashes),
        *(("where", line) for line in _region_lines(group)),
        *(("differs", line) for line in _difference_lines(group)),
    ]


def _cause_lines(group: FailureGroup) -> Iterator[str]:
    sampled = group.examined < group.cases - group.errors
    examined = f"{counted(group.examined, 'disagreeing case')}{' examined' if sampled else ''}"
    for index, one in enumerate(group.explanations):
        another = "another " if index and not one.also else ""
        count = f"{another}{one.cases + one.also:,} of {examined}"
        verb = "accounts for" if one.by_signs else "reproduces"
        yield f"{sentence(one.text)} This {verb} {count}."
    if group.interrupted:
        yield (
            f"The diagnosis stopped early ({one_line(group.interrupted, _LONGEST_MESSAGE)}). The "
            "verdicts stand. Set REFIMPL_DEBUG=1 for the traceback."
        )
    if group.unexplained:
        where = f", all for {group.unexplained_region}" if group.unexplained_region else ""
        yield f"Unexplained: {group.unexplained:,} of {examined}{where}."


def _crash_text(crash: Crash) -> str:
    text = f"No answer in {counted(crash.cases, 'case')}"
    if crash.region:
        text += f", {_for(crash.region, crash.region_failures == crash.cases)}"
        text += f" ({crash.region_failures:,} there, against {crash.region_passes:,} answered)"
    text += f": {sentence(one_line(crash.message, _LONGEST_MESSAGE) or 'no message')}"
    if crash.cause:
        text += f" {sentence(crash.cause.text)} This accounts for {crash.cause.cases:,} of them."
    return text


def _region_lines(group: FailureGroup) -> Iterator[str]:
    is_told = [(crash.region, crash.cases) for crash in group.crashes] == [
        (group.region, group.cases)
    ]
    if group.region and not is_told:
        yield (
            f"The failures are {_for(group.region, group.region_failures == group.cases)}: "
            f"{group.region_failures:,} of {group.cases:,} lie there, against "
            f"{counted(group.region_passes, 'passing case')}."
        )
    if group.edge:
        yield (
            f"The fault begins between {inputs_text(group.edge.passes)}, which passes, and "
            f"{inputs_text(group.edge.fails)}, as {counted(group.probed, 'further case')} showed."
        )


def _difference_lines(group: FailureGroup) -> Iterator[str]:
    if group.results:
        wrong = (f"the {_RESULT_WORDS.get(k, k)} in {n:,}" for k, n in group.results.items())
        text = f"Wrong: {', '.join(wrong)}."
        if group.directions:
            subject = "p-value" if "p_value" in group.results else "interval"
            ways = ", ".join(f"{way} in {count:,}" for way, count in group.directions.items())
            text += f" Against the reference, the {subject} is {ways}."
        yield text
    if trials := group.in_trials:
        text = (
            f"At the sizes of trials ({TRIAL_SIZES[0]:,} to {TRIAL_SIZES[1]:,} subjects), "
            f"{trials.failed or 'none'} of {counted(trials.cases, 'case')} failed"
        )
        if (worst := trials.worst) and worst.observed and worst.expected:
            error = "" if worst.error is None else f", by up to {small_number(worst.error)}"
            text += (
                f"{error}: {worst.quantity} is {_short(worst.observed)} for "
                f"{_short(worst.expected)} at {inputs_text(worst.inputs)}"
            )
        yield f"{text}."


def _short(number: str) -> str:
    return number if number[0] in "<>" else f"{float(number):.6g}"


def confirmation_lines(record: Record, group: FailureGroup) -> list[str]:
    return [
        f"The mpmath engine confirmed the reference value in {one.confirmed:,} of "
        f"{counted(one.disagreements, 'disagreeing case')} ({one.selection})"
        f"{', accepted deviations included' if one.disagreements > group.cases else ''}."
        for one in record.confirmations
        if one.method == group.method
    ]


def sentence(text: str) -> str:
    text = text.strip()
    return text if text.endswith((".", "?", "!")) else f"{text}."


def labelled_examples(group: FailureGroup) -> list[tuple[str, Example]]:
    """The examples of a group, each once."""
    examples = [("smallest", group.smallest)]
    # Among crashes none is the worst.
    if group.worst != group.smallest and group.errors < group.cases:
        examples.append(("worst", group.worst))
    elif group.cases > 1 and group.errors < group.cases:
        examples = [("smallest and worst", group.worst)]
    if group.shrunk:
        examples.insert(0, ("cut down", group.shrunk))
    if group.changed_example:
        examples.append(("changed conclusion", group.changed_example))
    return examples
