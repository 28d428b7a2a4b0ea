"""The results of a search."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from cairn._display import printable
from cairn._http import Api
from cairn.errors import MalformedError
from cairn.listing import PREVIEW_ROWS, Listing, data_frame, preview
from cairn.record import Record, leaves
from cairn.where import Path

if TYPE_CHECKING:
    import pandas

_OWN_COLUMNS = ("id", "title", "alias", "tags", "schema", "owner", "created", "updated")


class Search(Listing[Record]):
    """The matching records, fetched as they are read."""

    def __init__(self, api: Api, query: dict[str, Any], limit: int | None) -> None:
        super().__init__(Record, self._ask, limit)
        self._api = api
        self._query = query

    def __repr__(self) -> str:
        query = ", ".join(f"{name}={value!r}" for name, value in self._query.items())
        return f"<Search {query or 'of all records'}: iterate, or use .head(), .count() or .to_pandas()>"

    def count(self) -> int:
        """All matches, whatever the search's `limit`."""
        return int(self._ask({"limit": 1, "count": True})["count"])

    def facet(self, path: str | Path) -> list[tuple[Any, int]]:
        """The 100 commonest values at a path among all matches, each with its count."""
        (values,) = self._ask({"limit": 1, "facets": [str(path)]})["facets"].values()
        return [(facet.get("value"), facet["count"]) for facet in values]

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each record, indexed by id, with a column such as `md.sample.formula` for each metadata path."""
        rows = [self._row(record) for record in self]
        return data_frame(rows, None if rows else list(_OWN_COLUMNS)).set_index("id")

    def _row(self, item: Record) -> dict[str, Any]:
        return {name: getattr(item, name) for name in _OWN_COLUMNS} | dict(leaves(item.metadata))

    def _repr_html_(self) -> str:
        rows = [{"id": record.id, "title": record.title, **dict(leaves(record.metadata))} for record in self.head()]
        total = self.count() if len(rows) in (PREVIEW_ROWS, self._limit) else len(rows)
        return preview(f"{len(rows)} of {total:,} matching records", rows)

    def _ask(self, extras: dict[str, Any]) -> Any:
        try:
            return self._api.ask("/v1/search", self._query | extras)
        except MalformedError as error:
            position = re.match(r"At position (\d+)", error.detail)
            if position and all(fault.path == "/where" for fault in error.errors) and "where" in self._query:
                where = self._query["where"]
                error.add_note(f"  {printable(where)}\n  {' ' * len(printable(where[: int(position[1]) - 1]))}^")
            raise
