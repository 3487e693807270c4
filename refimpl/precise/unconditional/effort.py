"""Refusing at once what would take far more than a few minutes."""

from fractions import Fraction
from math import inf, isqrt
from typing import NamedTuple

from refimpl.errors import InputError
from refimpl.precise.unconditional.rounding import leading_zeros


class Effort(NamedTuple):
    """A model of the time, which grows with the square of the number of subjects."""

    most_subjects: int
    """With few digits and an ordinary level."""
    doubling_digits: int
    """So many digits double the time."""
    quadrupling_zeros: float
    """So many leading zeros in the tail multiply it by four, apart from the digits they cost."""

    def check(self, name: str, subjects: int, tail: Fraction, digits: int) -> None:
        long = (digits + leading_zeros(tail * (1 - tail))) / self.doubling_digits
        factor = (1 + long**2) * (1 + leading_zeros(tail) / self.quadrupling_zeros) ** 2
        if subjects > (most := isqrt(int(self.most_subjects**2 / factor))):
            raise InputError(
                f"n1 + n2 is {subjects:,}, and with digits={digits} at this level "
                f"independent.difference.{name} takes at most {most:,}, since more would take "
                "too long. Ask for fewer digits, or leave digits out to compute it in float64."
            )


SANTNER_SNELL = Effort(most_subjects=17_000, doubling_digits=100, quadrupling_zeros=inf)
CHAN_ZHANG = Effort(most_subjects=3_600, doubling_digits=400, quadrupling_zeros=12)
