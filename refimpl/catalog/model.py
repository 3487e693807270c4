"""What the catalog says of a method."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import inf
from typing import Any, Literal

Kind = Literal["interval", "test", "summary", "planning"]
Trait = Literal[
    "roots",  # other software may find the limits with a solver
    "no_quantile",  # the limits do not use the normal quantile
    "centred",  # the limits are symmetric about a centre that is not the estimate
    "no_zero_cells",  # there are no limits with a zero cell, so some software adds 0.5
    "cubic",  # it needs the restricted estimates of two groups, which solve a cubic
    "ordered_by_difference",  # its tails order the tables by x1/n1 - x2/n2
    "ordered_by_probability",  # its two-sided p-value can order the outcomes by probability
    "chi_square",  # the statistic is the square of a Z
    "signed",  # the statistic is a Z
]
"""Facts that decide which mistakes can be made with a method."""

INTERVAL_RESULTS = ("estimate", "lower", "upper")
LIMITS = ("lower", "upper")
TEST_RESULTS = ("statistic", "p_value")

_PARAMETER_RANGES = {
    "proportion": (0.0, 1.0),
    "difference": (-1.0, 1.0),
    "ratio": (0.0, inf),
    "odds_ratio": (0.0, inf),
}
_NO_EFFECT = {"proportion": 0.5, "difference": 0.0, "ratio": 1.0, "odds_ratio": 1.0}
_LISTED_OVER = {"stratified": ("stratum", "strata"), "ordered": ("group", "groups")}
_KINDS: dict[str, Kind] = {"test": "test", "summary": "summary", "planning": "planning"}


@dataclass(frozen=True)
class Option:
    """An input other than a count."""

    name: str
    kind: Literal["number", "whole", "flag", "choice", "weights", "scores"]
    meaning: str
    default: Fraction | bool | str | None = None
    required: bool = False
    choices: tuple[str, ...] = ()
    low: float = -inf
    high: float = inf
    ends: Literal["()", "[]", "[)", "(]"] = "()"
    measure: str | None = None
    """For a null value: the measure that it is a value of."""


@dataclass(frozen=True)
class Undefined:
    """Tables on which some results are NaN. A NaN that no rule covers is a fault."""

    when: Callable[[Any], Any]
    """Takes a namespace of count arrays and options; returns a mask over the tables."""
    reason: str
    results: tuple[str, ...] = LIMITS


@dataclass(frozen=True)
class Largest:
    """The largest table that each engine accepts, as the total number of subjects or pairs."""

    float64: int = 10**9
    precise: int = 10**9


@dataclass(frozen=True)
class Effort:
    """Roughly what one table takes with `digits`."""

    seconds: float = 0.003
    """With 100 subjects and few digits."""
    size_power: float = 0
    """It grows as this power of the number of subjects."""
    doubling_digits: float = 300
    """So many digits double it, and it then grows as their square."""

    def seconds_for(self, subjects: Any, digits: int) -> Any:
        by_digits = 1 + (digits / self.doubling_digits) ** 2
        return self.seconds * (subjects / 100) ** self.size_power * by_digits


@dataclass(frozen=True)
class Cost:
    """What one table takes, in tables of a score interval: about a microsecond each."""

    by_table: float = 1
    by_subject: float = 0
    """In its place, where the method sums over every table of the size."""
    quick: Largest = Largest()
    """The sizes up to which each engine takes no noticeable time."""
    precise: Effort = Effort()

    @property
    def enumerates(self) -> bool:
        return self.by_subject > 0

    def work(self, subjects: float) -> float:
        return self.by_subject * subjects if self.enumerates else self.by_table


@dataclass(frozen=True)
class Method:
    """One method: the definition that both engines implement."""

    id: str
    title: str
    counts: tuple[str, ...]
    options: tuple[Option, ...]
    results: tuple[str, ...]
    formula: str
    edge_rules: str
    citation: str
    other_names: Mapping[str, str] = field(default_factory=dict, hash=False)
    """What the method is called elsewhere, by software: SAS, R, Python, NCSS."""
    undefined: tuple[Undefined, ...] = ()
    whole_counts: bool = False
    largest: Largest = Largest()
    below_half: Literal["reflect", "direct", "refuse"] = "reflect"
    """A one-sided level under 0.5: the other limit at 1 - level, the formula as it is, or none."""
    one_sided_as: str | None = None
    """The method that gives the one-sided form, where this one is two-sided by construction."""
    cost: Cost = Cost()
    traits: tuple[Trait, ...] = ()
    unpublished: str = ""
    """Where no golden case exists: the other route by which the tests check the method."""
    caution: str = ""
    """What can mislead though it is computed as defined. It is shown beside the results."""
    caution_when: Mapping[str, str] = field(default_factory=dict, hash=False)
    """The options that the caution is about, if it does not hold for all."""
    plan_names: tuple[str, ...] = ()
    """What analysis plans call the method, besides its title."""
    inverted_by: str | None = None
    """For a test: the interval of the null values that it does not reject."""

    def __repr__(self) -> str:
        return f"<Method {self.id}: {self.title}>"

    @cached_property
    def design(self) -> str:
        return self.id.split(".")[0]

    @cached_property
    def measure(self) -> str:
        return self.id.split(".")[1]

    @property
    def name(self) -> str:
        return self.id.split(".")[2]

    @cached_property
    def kind(self) -> Kind:
        return _KINDS.get(self.measure, "interval")

    @property
    def has_lists(self) -> bool:
        """Whether each count is a list, over strata or over ordered groups."""
        return self.design in _LISTED_OVER

    @property
    def listed_over(self) -> tuple[str, str]:
        """What each item of such a list stands for: the singular and the plural."""
        return _LISTED_OVER[self.design]

    @property
    def null_measure(self) -> str | None:
        """For a test that takes a margin as `null`: the measure that the margin is on."""
        null = self.option("null")
        return null.measure if null and self.kind == "test" else None

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.counts + tuple(option.name for option in self.options)

    @property
    def parameter_range(self) -> tuple[float, float]:
        """The values that an interval's parameter can take."""
        return _PARAMETER_RANGES[self.measure]

    @property
    def no_effect(self) -> float:
        """The value whose place in or out of an interval decides the conclusion."""
        return _NO_EFFECT[self.measure]

    def caution_for(self, options: Mapping[str, Any]) -> str:
        applies = all(options.get(name) == value for name, value in self.caution_when.items())
        return self.caution if applies else ""

    def option(self, name: str) -> Option | None:
        return next((option for option in self.options if option.name == name), None)
