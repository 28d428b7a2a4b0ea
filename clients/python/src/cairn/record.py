"""A record, as it was when it was read."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from itertools import islice
from typing import Any

from cairn._display import table
from cairn.errors import Violation
from cairn.where import Path, md

_SHOWN_FIELDS = 100


@dataclass(frozen=True)
class Validation:
    """True if valid."""

    valid: bool
    errors: list[Violation]
    warnings: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return self.valid


@dataclass(frozen=True)
class Link:
    id: str
    type: str
    target: str


@dataclass(frozen=True, kw_only=True, repr=False)
class Record:
    """Changing `metadata` here changes nothing on the server: use `client.records.update`."""

    id: str
    revision: int
    title: str
    description: str | None = None
    alias: str | None = None
    tags: list[str]
    collection: str | None = None
    collections: list[str]
    owner: str
    creator: str
    created: datetime
    updated: datetime
    schema: str | None = None
    enforce: bool
    validation: Validation
    links: list[Link]
    size: int
    locked: bool
    warnings: list[dict[str, Any]] = field(default_factory=list)
    metadata: dict[str, Any]

    def __hash__(self) -> int:
        return hash((self.id, self.revision))

    def __repr__(self) -> str:
        remarks = (f", {self.schema}" if self.schema else "") + ("" if self.validation else ", not valid")
        return f"<Record {self.id} {self.title!r}, revision {self.revision}{remarks}>"

    def _repr_html_(self) -> str:
        own = ("id", "alias", "description", "tags", "schema", "owner", "revision", "updated", "size", "locked")
        rows: list[tuple[str, object]] = [(name, getattr(self, name)) for name in own if getattr(self, name)]
        rows += [(link.type, link.target) for link in self.links]
        rows += [("not valid", fault) for fault in self.validation.errors]
        rows += [("warning", warning.get("text")) for warning in self.warnings]
        rows += leaves(self.metadata)
        more = [("…", f"{len(rows) - _SHOWN_FIELDS:,} more")] if len(rows) > _SHOWN_FIELDS else []
        return table(self.title, (), [*islice(rows, _SHOWN_FIELDS), *more])


def leaves(metadata: dict[str, Any], under: Path = md) -> Iterator[tuple[str, Any]]:
    """Each value by its path in the search language, so `{"a.b": 1}` and `{"a": {"b": 2}}` stay apart."""
    for key, value in metadata.items():
        if isinstance(value, dict) and value:
            yield from leaves(value, under[key])
        else:
            yield str(under[key]), value
