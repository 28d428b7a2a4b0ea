"""Lists that are fetched a page at a time, as they are read."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from cairn._display import table
from cairn._http import Api
from cairn._wire import decode

if TYPE_CHECKING:
    import pandas

T = TypeVar("T")

PREVIEW_ROWS = 10
_PREVIEW_COLUMNS = 12
_FIRST_PAGE = 100
_LARGEST_PAGE = 1000


class Listing(Generic[T]):
    """Asks nothing of the server until it is read, and asks afresh each time."""

    def __init__(self, kind: type[T], fetch: Callable[[dict[str, Any]], Any], limit: int | None = None) -> None:
        self._kind = kind
        self._fetch = fetch
        self._limit = limit

    def __iter__(self) -> Iterator[T]:
        return self._items(self._limit)

    def __bool__(self) -> bool:
        return bool(self.head(1))

    def __repr__(self) -> str:
        return f"<Listing of {self._kind.__name__}: iterate, or use .head() or .to_pandas()>"

    def head(self, count: int = PREVIEW_ROWS) -> list[T]:
        return list(self._items(count if self._limit is None else min(count, self._limit)))

    def first(self) -> T | None:
        return next(iter(self.head(1)), None)

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each item."""
        return data_frame([self._row(item) for item in self])

    def _items(self, limit: int | None) -> Iterator[T]:
        paging: dict[str, Any] = {"limit": _FIRST_PAGE}
        while limit is None or limit > 0:
            page = self._fetch(paging if limit is None else paging | {"limit": min(limit, _LARGEST_PAGE)})
            items = page["items"][:limit]
            yield from (decode(self._kind, item) for item in items)
            if not page.get("nextCursor"):
                return
            paging = {"limit": _LARGEST_PAGE, "cursor": page["nextCursor"]}
            limit = None if limit is None else limit - len(items)

    def _row(self, item: T) -> dict[str, Any]:
        return dict(vars(item))

    def _repr_html_(self) -> str:
        rows = [self._row(item) for item in self.head(PREVIEW_ROWS + 1)]
        more = len(rows) > PREVIEW_ROWS
        return preview(f"The first {PREVIEW_ROWS}; there are more" if more else f"{len(rows)} in all", rows)


def listing(api: Api, kind: type[T], path: str, params: dict[str, Any] | None = None) -> Listing[T]:
    return Listing(kind, lambda paging: api.get(path, (params or {}) | paging))


def preview(caption: str, rows: list[dict[str, Any]]) -> str:
    rows = rows[:PREVIEW_ROWS]
    names = list(dict.fromkeys(name for row in rows for name, value in row.items() if value not in (None, [])))
    if len(names) > _PREVIEW_COLUMNS:
        caption += f" ({_PREVIEW_COLUMNS} of {len(names)} columns)"
        del names[_PREVIEW_COLUMNS:]
    return table(caption, names, ([row.get(name) for name in names] for row in rows))


def data_frame(rows: list[dict[str, Any]], columns: list[str] | None = None) -> pandas.DataFrame:
    try:
        import pandas
    except ImportError as missing:
        missing.add_note("to_pandas() needs pandas: pip install pandas")
        raise
    frame = pandas.DataFrame(rows, columns=columns)
    # pandas makes floats of a column of integers that has a gap, which rounds timestamps and long ids.
    for name in frame.select_dtypes("float"):
        values = [row.get(str(name)) for row in rows]
        if any(isinstance(value, int) and abs(value) > 2**53 for value in values):
            frame[name] = pandas.Series(values, dtype=object)
    return frame
