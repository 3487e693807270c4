"""How long-running functions report progress without printing."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Called with a stage's name, the items done and their total; last with done == total."""


def silent(stage: str, done: int, total: int) -> None:
    """The default: report to nobody."""
