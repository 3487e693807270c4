"""Drawing a result against lists of parameters: one on the axis, one as lines, others as panels."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import nan
from textwrap import fill
from typing import TYPE_CHECKING, Any

from refimpl.core.case import Scalar, value_text
from refimpl.core.numbers import exact
from refimpl.errors import InputError
from refimpl.studies.figures import COLOURS, MARKERS
from refimpl.studies.grid import Grid, Point, count_points, points, varying

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MOST_LINES = 14
MOST_PANELS = 12
MOST_MARKED_POINTS = 30
MOST_OWN_TICKS = 9

_WORDS = ("method", "interval", "alternative")
_SIDES = {"less": "upper limit only", "greater": "lower limit only"}
_SETTINGS = ("level", "dropout")
_LETTERS_PER_INCH = 12
_LEGEND_LETTERS_PER_INCH = 14
_LEGEND_HANDLE_LETTERS = 9
# On a linear axis, small sizes such as 10 and 50 would be lost beside 1,000.
_LOG_AXIS_FROM_RATIO = 50


@dataclass(frozen=True)
class Layout:
    grid: Grid
    x: str
    lines: list[Point]
    panels: list[Point]

    @property
    def fixed(self) -> Point:
        return {name: values[0] for name, values in self.grid.items() if len(values) == 1}


def lay_out(grid: Grid, otherwise: str, x: str | None = None) -> Layout:
    """Put the longest list of numbers on the axis; `otherwise` goes there if nothing varies."""
    last = [name for name in _SETTINGS if len(grid.get(name, ())) <= len(COLOURS)]
    names = sorted(varying(grid), key=lambda name: (name in last, -len(grid[name])))
    numeric = [name for name in names if _is_numeric(name, grid)]
    x = x or next(iter(numeric + names), otherwise)
    rest = [name for name in names if name != x]
    rest.sort(key=lambda name: name not in ("method", "interval"))
    by_line = [name for name in rest if len(grid[name]) <= MOST_LINES][:1]
    by_panel = {name: grid[name] for name in grid if name in rest and name not in by_line}
    if (panels := count_points(by_panel)) > MOST_PANELS:
        raise InputError(
            f"the plot would need {panels:,} panels, for {' and '.join(by_panel)}; it holds "
            f"{MOST_PANELS}, with {MOST_LINES} lines each. Give fewer values, or leave out --plot."
        )
    return Layout(grid, x, points({name: grid[name] for name in by_line}), points(by_panel))


def _is_numeric(name: str, grid: Grid) -> bool:
    return name not in _WORDS and not isinstance(grid[name][0], bool)


def describe(point: Mapping[str, Scalar]) -> str:
    return ", ".join(
        _SIDES.get(str(value), str(value)) if name in _WORDS else f"{name} = {value_text(value)}"
        for name, value in point.items()
    )


def series(
    layout: Layout, panel: Point, rows: Sequence[tuple[Point, Any]]
) -> Iterator[tuple[list[float], list[Any], dict[str, Any]]]:
    """For each line of a panel: the places on the axis, the record or None at each, the style."""
    places = sorted(_places(layout).items(), key=lambda item: item[1])
    is_numeric = _is_numeric(layout.x, layout.grid)
    for index, line in enumerate(layout.lines):
        wanted = (panel | line).items()
        # A method lacks the options of other methods, and is the same whatever their value.
        found = {
            value: record
            for point, record in rows
            if all(point.get(name, value) == value for name, value in wanted)
            for value in ([point[layout.x]] if layout.x in point else layout.grid[layout.x])
        }
        is_marked = len(places) <= MOST_MARKED_POINTS or not is_numeric
        style = {
            "label": describe(line),
            "color": COLOURS[index % len(COLOURS)],
            "marker": MARKERS[index % len(MARKERS)] if is_marked else "",
            "markersize": 4.5,
            # Curves often coincide, and an earlier one still shows beside a thinner later one.
            "linewidth": 1.2 if is_marked else 1.9 - index / max(len(layout.lines) - 1, 1),
            "linestyle": "" if not is_numeric else "-" if index < len(COLOURS) else "--",
        }
        yield [place for _, place in places], [found.get(value) for value, _ in places], style


def heights(records: Sequence[Any], value: Callable[[Any], Any]) -> list[float]:
    """NaN breaks a line where a combination has no result."""
    values = (None if record is None else value(record) for record in records)
    return [nan if one is None else one for one in values]


def _places(layout: Layout) -> dict[Scalar, float]:
    values = layout.grid[layout.x]
    if _is_numeric(layout.x, layout.grid):
        return {value: float(exact(layout.x, value)) for value in values}
    return {value: index for index, value in enumerate(values)}


def finish_axes(axes: "Axes", layout: Layout, x_label: str, y_label: str) -> None:
    from matplotlib.ticker import MaxNLocator, NullLocator, StrMethodFormatter

    places = _places(layout)
    ticks, labels = list(places.values()), [value_text(value) for value in places]
    axes.set_ylabel(y_label)
    axes.grid(axis="y")
    axes.ticklabel_format(axis="y", useOffset=False, scilimits=(-5, 10))
    if not _is_numeric(layout.x, layout.grid):
        axes.set_xticks(ticks, labels, rotation=35, ha="right", rotation_mode="anchor")
        axes.set_xlim(-0.5, len(ticks) - 0.5)
        return
    is_size = layout.x in ("n", "n1", "n2")
    is_short = len(ticks) <= MOST_OWN_TICKS
    is_log = is_size and is_short and max(ticks) >= _LOG_AXIS_FROM_RATIO * min(ticks)
    axes.set_xlabel(f"{x_label} (log scale)" if is_log else x_label)
    if is_log:
        axes.set_xscale("log")
        axes.xaxis.set_minor_locator(NullLocator())
        axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    # Keep an infeasible end of the list on the axis, so that its gap shows.
    axes.update_datalim([(min(ticks), 0), (max(ticks), 0)], updatey=False)
    axes.autoscale_view()
    if is_short and (is_log or _are_apart(ticks)):
        axes.set_xticks(ticks, labels)
    elif is_size:
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))


def _are_apart(ticks: list[float]) -> bool:
    gap = (max(ticks) - min(ticks)) / MOST_OWN_TICKS
    return all(abs(one - other) >= gap for one in ticks for other in ticks if one != other)


def finish_figure(figure: "Figure", title: Sequence[str], legend_from: "Axes | None") -> None:
    """A title of several lines above, and one legend for all panels below."""
    inches = figure.get_figwidth()
    letters = int(inches * _LETTERS_PER_INCH)
    figure.suptitle("\n".join(fill(line, letters) for line in title if line), fontsize=10)
    handles, labels = legend_from.get_legend_handles_labels() if legend_from else ([], [])
    if labels:
        each = max(map(len, labels)) + _LEGEND_HANDLE_LETTERS
        columns = max(1, int(inches * _LEGEND_LETTERS_PER_INCH / each))
        figure.legend(handles, labels, loc="outside lower center", ncols=min(columns, len(labels)))
