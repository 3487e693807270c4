"""Giving each result of a file the step to which it was rounded."""

from collections.abc import Mapping, Sequence

from refimpl.catalog.model import LIMITS, TEST_RESULTS
from refimpl.catalog.paired.studies import WHOLE_RESULTS
from refimpl.catalog.suites import FIRST_SUITE
from refimpl.datafiles.cells import Cell
from refimpl.targets.files.results.values import ResultColumn, has_percent_sign
from refimpl.targets.precision.finest import Precision, is_full, settle
from refimpl.targets.precision.live import is_bounded
from refimpl.targets.precision.stated import EVERY_RESULT, Stated
from refimpl.targets.precision.widest import (
    LEAST_WITNESSES,
    USUAL_DECIMALS,
    Widest,
    Written,
    place_in_row,
)

Places = dict[Cell, int | None]


def settle_precision(
    columns: Sequence[ResultColumn], stated: Mapping[str, Stated], suite: int
) -> None:
    for column in columns:
        if column.name in WHOLE_RESULTS:
            column.description = "exact"
        elif own := stated.get(column.name, stated.get(EVERY_RESULT)):
            column.round_to(_stated_places(column, own), str(own))
        else:
            _infer(column, [other for other in columns if other is not column], suite)


def _stated_places(column: ResultColumn, stated: Stated) -> Places:
    return {
        cell: stated.place(one.shape, column.percent or has_percent_sign(cell))
        for cell, (_, one) in column.written.items()
    }


def _infer(column: ResultColumn, others: Sequence[ResultColumn], suite: int) -> None:
    """A column that shows little borrows from the method's other results on the same scale, and
    then from the same result of other methods.
    """
    siblings = [o for o in others if o.method is column.method and column.name not in TEST_RESULTS]
    namesakes = [other for other in others if other.name == column.name]
    rings = [[other.sample for other in ring] for ring in (siblings, namesakes)]
    finest = settle(column.sample, [*rings, [column.bounds]])
    if any(map(is_full, column.sample)):
        return column.round_to({}, "full precision")
    by_shape = {shape: finest.place(shape) for shape in column.sample}
    places = {cell: by_shape[one.shape] for cell, (_, one) in column.written.items()}
    wider = _wider_places(column, siblings, namesakes, places) if suite > FIRST_SUITE else {}
    return column.round_to(places | wider, _description(finest, places | wider, bool(wider)))


def _wider_places(
    column: ResultColumn,
    siblings: Sequence[ResultColumn],
    namesakes: Sequence[ResultColumn],
    finest: Places,
) -> Places:
    partners = [other for other in siblings if {other.name, column.name} == set(LIMITS)]
    pool = _values([column, *partners])
    if not any(one.shape.decimals > 0 for one in pool):
        pool |= _values(siblings)
    if sum(one.shape.decimals > 0 for one in pool) < LEAST_WITNESSES:
        pool |= _values(namesakes)
    # <.0001 is the mark of four decimals throughout, and <0.001 that of a journal.
    bounds = (shape for shape in column.bounds if shape.decimals >= USUAL_DECIMALS)
    pool |= {Written(1.0, shape._replace(digits=shape.decimals)) for shape in bounds}
    widest = Widest(pool, column.name == "p_value")
    bounded = is_bounded(column.method.id, column.name) and all(one.size <= 1 for one in pool)
    places = {cell: widest.place(one, bounded) for cell, (_, one) in column.written.items()}
    for partner in partners:
        for cell, beside in set(zip(column.cells, partner.cells, strict=True)):
            if (place := places.get(cell)) is not None and beside in partner.written:
                in_row = place_in_row([column.written[cell][1], partner.written[beside][1]])
                places[cell] = place if in_row is None else min(place, in_row)
    return {
        cell: place
        for cell, place in places.items()
        if place is not None and ((narrow := finest[cell]) is None or place < narrow)
    }


def _values(columns: Sequence[ResultColumn]) -> set[Written]:
    return {one for column in columns for _, one in column.written.values()}


def _description(finest: Precision, places: Places, is_widened: bool) -> str:
    if not is_widened:
        return str(finest)
    found = [place for place in places.values() if place is not None]
    ends = " to ".join(map(str, dict.fromkeys((min(found), max(found)))))
    return f"{ends} decimal{'s' * (ends != '1')}, as the digits show"
