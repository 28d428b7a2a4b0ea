"""Imports: rows that are stored as records, or that correct the records they match."""

import unicodedata
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from cairn._batches import Batch
from cairn._http import Api
from cairn._json import encode, plain
from cairn._progress import Progress
from cairn._wire import decode
from cairn.errors import BatchError, CairnError, InputError


@dataclass(frozen=True)
class ImportedRow:
    """In a dry run, a new row has no `id`, and a changed one has the start of its JSON Patch."""

    effect: Literal["added", "changed", "unchanged", "refused"]
    id: str | None = None
    patch: list[dict[str, Any]] | None = None
    resembles: str | None = None


@dataclass(frozen=True)
class Import:
    """`task` is for `client.tasks.undo`, and None after a dry run. `rows` and `failures` go by position."""

    task: str | None
    added: int
    changed: int
    unchanged: int
    failures: dict[int, CairnError]
    rows: list[ImportedRow] = field(repr=False)


class Importer(Batch):
    """One call of `import_rows`."""

    def __init__(self, api: Api, defaults: Mapping[str, Any], options: Mapping[str, Any]) -> None:
        super().__init__(api, "POST", defaults)
        self._options = dict(options)
        self._keys: dict[str, int] = {}

    def run(self, records: Iterable[Mapping[str, Any]], progress: Progress) -> Import:
        try:
            self.send(records, atomic=False, progress=progress)
        except BatchError as refused:
            if not self._options["dryRun"]:
                warnings.warn(str(refused), stacklevel=3)
        except BaseException as stop:
            if "task" in self._options:
                stop.add_note(f"To take the import back: client.tasks.undo({self._options['task']!r})")
            raise
        rows = [decode(ImportedRow, self._results.get(index, {"effect": "refused"})) for index in range(self._read)]
        if namesake := next((row.resembles for row in rows if row.resembles), None):
            warnings.warn(
                f"This looks like a correction: {namesake} already has the title of a row. "
                "To update records rather than add to them, undo the import and give a key.",
                stacklevel=3,
            )
        added, changed, unchanged = (sum(row.effect == e for row in rows) for e in ("added", "changed", "unchanged"))
        return Import(self._options.get("task"), added, changed, unchanged, dict(sorted(self._failures.items())), rows)

    def _encoded(self, record: Any, index: int) -> bytes:
        """The server sees only one request, and would let a row of a later one overwrite its twin."""
        item = super()._encoded(record, index)
        key = _key_of(record, self._options["key"]) if "key" in self._options else None
        if key is not None and self._keys.setdefault(key, index) != index:
            raise InputError(f"The row at position {self._keys[key]} has the same key, {key!r}.")
        return item

    def _post(self, items: list[bytes], *, atomic: bool) -> Any:
        body = b'%b,"records":[%b]}' % (encode(self._options)[:-1], b",".join(items))
        reply = self._api.create("/v1/imports", body)
        if reply.get("task"):
            self._options["task"] = reply["task"]
        return reply["results"]


def _key_of(record: Mapping[str, Any], column: str) -> str | None:
    """As the server finds it: a key of the metadata, else a path into it, else the title or alias."""
    metadata = value = plain(record.get("metadata"))
    is_one_key = isinstance(metadata, dict) and column in metadata
    for step in [column] if is_one_key else column.removeprefix("md.").split("."):
        value = value.get(step) if isinstance(value, dict) else None
    if value is None and column in ("title", "alias"):
        value = record.get(column)
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return None if value is None else unicodedata.normalize("NFC", str(value))
