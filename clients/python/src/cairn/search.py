"""The results of a search."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from cairn._display import printable
from cairn._http import Api
from cairn._progress import Progress
from cairn._wire import decode, given, listed
from cairn.errors import InputError, MalformedError
from cairn.listing import PREVIEW_ROWS, Listing, data_frame, preview
from cairn.record import Record, leaves
from cairn.statistics import Grid, Stats, _grid_of, _stats_of
from cairn.tasks import Correction, await_correction
from cairn.where import Path

if TYPE_CHECKING:
    import pandas

_OWN_COLUMNS = ("id", "title", "alias", "tags", "schema", "owner", "created", "updated")


@dataclass(frozen=True)
class Field:
    """`types` are JSON's, and `count` is of records."""

    path: str
    types: list[str]
    count: int


@dataclass(frozen=True)
class Part:
    text: str
    match: bool


@dataclass(frozen=True)
class Fragment:
    """Some text of one field. Its parts are plain text, never markup."""

    field: str
    parts: list[Part]

    def __str__(self) -> str:
        return "".join(f"«{part.text}»" if part.match else part.text for part in self.parts)


@dataclass(frozen=True)
class Highlighted:
    record: Record
    fragments: list[Fragment]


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

    def facet(self, path: str | Path, *, prefix: str = "") -> list[tuple[Any, int]]:
        """The 100 commonest values at a path among all matches, each with its count. `prefix` completes a string."""
        if prefix:
            values = self._get("/v1/values", field=str(path), prefix=prefix, limit=100)["items"]
        else:
            (values,) = self._ask({"limit": 1, "facets": [str(path)]})["facets"].values()
        return [(facet.get("value"), facet["count"]) for facet in values]

    def fields(self) -> list[Field]:
        """The metadata paths in use among all matches. Of more than 5,000, only the commonest."""
        return [decode(Field, each) for each in self._get("/v1/fields")["items"]]

    def stats(self, path: str | Path, *, by: str | Path | None = None, bins: int | None = None) -> Stats:
        """Sums up the numbers or times at a path among all matches. `bins` asks for a histogram of about that many."""
        asked = given(field=str(path), by=None if by is None else str(by), bins=bins)
        return _stats_of(self._post("/v1/stats", self._scope() | asked))

    def grid(self, x: str | Path, y: str | Path, *, bins: int | None = None) -> Grid:
        """Counts all matches by two paths, for a density plot."""
        return _grid_of(self._post("/v1/stats/grid", self._scope() | given(x=str(x), y=str(y), bins=bins)))

    def highlights(self) -> Listing[Highlighted]:
        """The same records, each with up to three fragments that show where the words of `text` are."""
        if "text" not in self._query:
            raise InputError("Highlights show the words of a text search. Give search() a `text`.")

        def fetch(paging: dict[str, Any]) -> Any:
            page = self._ask(paging | {"highlight": True})
            items = [{"record": item, "fragments": page["highlights"][item["id"]]} for item in page["items"]]
            return page | {"items": items}

        return Listing(Highlighted, fetch, self._limit)

    def edit(
        self,
        metadata: object = None,
        *,
        patch: Mapping[str, Any] | Sequence[Mapping[str, Any]] | None = None,
        rename: Mapping[str, str] | None = None,
        add_tags: Iterable[str] = (),
        remove_tags: Iterable[str] = (),
        dry_run: bool = False,
        progress: Progress = None,
    ) -> Correction:
        """Changes every match, and warns if some are refused. `client.tasks.undo` takes it back.

        `metadata` is merged into what is there, where None removes a key. A `patch` is of the whole record: a dict to
        merge, or a JSON Patch. `rename` is such as `{"md.temp": "md.temperature"}`.
        """
        if self._limit is not None:
            raise InputError("An edit changes every match. Narrow the search instead of giving it a limit.")
        if metadata is not None and patch is not None:
            raise InputError("Give metadata or a patch, not both.")
        body = self._scope() | given(
            patch=patch if metadata is None else {"metadata": metadata},
            rename=rename,
            add_tags=listed(add_tags),
            remove_tags=listed(remove_tags),
            dry_run=dry_run,
        )
        return await_correction(self._api, self._api.create("/v1/edits", body), progress, dry_run=dry_run)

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
        return self._post("/v1/search", self._query | extras)

    def _scope(self) -> dict[str, Any]:
        return {name: value for name, value in self._query.items() if name != "sort"}

    def _get(self, route: str, **asked: Any) -> Any:
        scope = {"tag" if name == "tags" else name: value for name, value in self._scope().items()}
        return self._api.get(route, scope | asked)

    def _post(self, route: str, body: dict[str, Any]) -> Any:
        try:
            return self._api.ask(route, body)
        except MalformedError as error:
            position = re.match(r"At position (\d+)", error.detail)
            if position and all(fault.path == "/where" for fault in error.errors) and "where" in self._query:
                where = self._query["where"]
                error.add_note(f"  {printable(where)}\n  {' ' * len(printable(where[: int(position[1]) - 1]))}^")
            raise
