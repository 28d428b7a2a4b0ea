"""Figures that the server works out over all the matches of a search."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any, Literal

from cairn._display import table
from cairn.listing import data_frame

if TYPE_CHECKING:
    import pandas

Figure = float | datetime
"""A number, or a time if the field holds times."""

_COLUMNS = ("count", "min", "max", "sum", "mean")


@dataclass(frozen=True)
class Bin:
    """It holds `start`, and not `end`."""

    start: Figure
    end: Figure
    count: int


@dataclass(frozen=True, kw_only=True)
class Summary:
    """`count` is of values, not of records. A figure that does not exist is None."""

    count: int
    min: Figure | None
    max: Figure | None
    sum: float | None
    mean: Figure | None
    percentiles: dict[int, Figure]
    histogram: list[Bin] = field(repr=False)

    def _row(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _COLUMNS} | {f"p{n}": at for n, at in self.percentiles.items()}


@dataclass(frozen=True, kw_only=True)
class Group(Summary):
    value: Any


@dataclass(frozen=True, kw_only=True)
class Stats(Summary):
    """`more_groups` says that rarer ones are left out, and `approximate` names the figures that are not exact."""

    type: Literal["number", "time"]
    groups: list[Group] | None = field(repr=False)
    more_groups: bool
    approximate: list[str]

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each group, indexed by its value, or one row if no groups were asked for."""
        if self.groups is None:
            return data_frame([self._row()])
        rows = [{"value": group.value} | group._row() for group in self.groups]
        return data_frame(rows, ["value", *self._row()]).set_index("value")

    def _repr_html_(self) -> str:
        rows = [("(all)", self), *((group.value, group) for group in self.groups or [])]
        caption = "Statistics" + "".join(f", with approximate {name}" for name in self.approximate)
        return table(caption, ["", *self._row()], ([name, *summary._row().values()] for name, summary in rows))


@dataclass(frozen=True)
class Grid:
    """`counts[i][j]` is for bin i of x and bin j of y, as in `numpy.histogram2d`."""

    x_edges: list[Figure]
    y_edges: list[Figure]
    counts: list[list[int]] = field(repr=False)


def _stats_of(reply: Any) -> Stats:
    groups = reply.get("groups")
    return Stats(
        type=reply["type"],
        groups=None if groups is None else [Group(value=group.get("value"), **_summary(group)) for group in groups],
        more_groups=reply.get("moreGroups", False),
        approximate=reply["approximate"],
        **_summary(reply),
    )


def _grid_of(reply: Any) -> Grid:
    x_edges, y_edges = ([_figure(edge) for edge in reply[axis]["edges"]] for axis in "xy")
    return Grid(x_edges, y_edges, reply["counts"])


def _summary(reply: Any) -> dict[str, Any]:
    bins = reply.get("histogram", [])
    return {name: _figure(reply.get(name)) for name in _COLUMNS} | {
        "percentiles": {int(name.removeprefix("p")): _figure(at) for name, at in reply["percentiles"].items()},
        "histogram": [Bin(_figure(each["from"]), _figure(each["to"]), each["count"]) for each in bins],
    }


def _figure(value: Any) -> Any:
    """A time that Python cannot hold, such as the end of a bin after the year 9999, becomes the nearest that it can."""
    if not isinstance(value, str):
        return value
    if value.startswith(("+", "-", "0000")):
        return datetime.max.replace(tzinfo=UTC) if value.startswith("+") else datetime.min.replace(tzinfo=UTC)
    return datetime.fromisoformat(value)
