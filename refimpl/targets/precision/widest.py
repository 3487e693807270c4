"""The coarsest usual format in which a column of results can have been written.

A few rows cannot show which format it was. Under any of them a value passes only if it is the
reference rounded to the digits that it shows, so to allow them all excuses no wrong number but one
that is short by chance.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from refimpl.targets.precision.finest import Shape, is_full, shape_of

USUAL_DECIMALS = 4
"""Taken for a column of whole numbers, such as p-values that are all 0 or 1."""
LEAST_WITNESSES = 2
"""One short value among longer ones has dropped its zeros. It takes two to show a format."""

# Formats give fewer decimals from one of these sizes up.
_SIZES = (1000, 100, 10, 1, 0.2, 0.1, 0.05, 0.01, 0.001, 0.0001)
# Journals print p-values from 0.01 up to two decimals, but to three beside 0.05.
_JOURNAL_SIZE, _JOURNAL_DECIMALS, _JOURNAL_DIGITS = 0.01, 2, 2
_NEAR_SIGNIFICANCE = (0.045, 0.055)
_LARGEST_EXACT_DENOMINATOR = 1024


@dataclass(frozen=True, slots=True)
class Written:
    size: float
    shape: Shape
    has_point: bool = False

    @classmethod
    def of(cls, number: str) -> "Written":
        return cls(abs(float(number)), shape_of(number), "." in number)

    @property
    def shows_rounding(self) -> bool:
        """Whole numbers, halves and quarters may well be exact."""
        return bool(self.size * _LARGEST_EXACT_DENOMINATOR % 1)


class Widest:
    def __init__(self, column: Collection[Written], is_p_value: bool) -> None:
        self._is_full = not column or any(is_full(one.shape) for one in column)
        if self._is_full:
            return
        self._digits = max(one.shape.digits for one in column)
        self._decimals = max(one.shape.decimals for one in column)
        # 2.0 may be to one decimal. But Python writes any whole number so, such as p = 0.0.
        is_tenths = not is_p_value and all(one.has_point for one in column)
        self._place_of_whole = 1 if is_tenths else USUAL_DECIMALS
        if is_p_value:
            low, high = _NEAR_SIGNIFICANCE
            column = [one for one in column if not low <= one.size <= high]
        self._by_size = {size: _decimals_from(size, column) for size in _SIZES}
        if is_p_value and _is_journal_style(column):
            self._by_size[_JOURNAL_SIZE] = _JOURNAL_DECIMALS

    def place(self, value: Written, is_bounded: bool) -> int | None:
        """The last decimal place that the value may have been rounded to; None if it is exact."""
        if self._is_full:
            return None
        if self._decimals < 1:
            return self._place_of_whole
        shape, places = value.shape, [self._decimals]
        places += [
            decimals
            for size, decimals in self._by_size.items()
            if decimals is not None and value.size >= size
        ]
        if shape.digits:
            # What rounds up to 1 had a smaller exponent, and so a place more.
            is_at_end = is_bounded and value.size == 1
            digits = max(self._digits, 1 + (value.size >= 1))
            places.append(shape.decimals - shape.digits + digits + is_at_end)
        return max(min(places), shape.decimals)


def _decimals_from(size: float, column: Collection[Written]) -> int | None:
    larger = [one for one in column if one.size >= size]
    if sum(one.shows_rounding for one in larger) < LEAST_WITNESSES:
        return None
    return max(one.shape.decimals for one in larger)


def _is_journal_style(column: Collection[Written]) -> bool:
    return all(
        one.shape.decimals <= _JOURNAL_DECIMALS
        if one.size >= _JOURNAL_SIZE
        else one.shape.digits <= _JOURNAL_DIGITS
        for one in column
    )


def place_in_row(limits: Sequence[Written]) -> int | None:
    """R gives both limits of an interval the decimals that the smaller one needs."""
    places = {one.shape.decimals for one in limits}
    is_shown = all(one.shows_rounding and one.shape.digits > 1 for one in limits)
    return places.pop() if is_shown and len(places) == 1 else None
