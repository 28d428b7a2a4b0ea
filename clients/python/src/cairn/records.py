"""Creating, changing and linking records."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal, TypeAlias, TypedDict, Unpack

from cairn._batches import Batch
from cairn._progress import Progress
from cairn._wire import Ref, decode, fields, given, listed
from cairn.imports import Import, Importer
from cairn.lineage import Lineage
from cairn.listing import Listing, listing
from cairn.record import Link, Record
from cairn.sharing import Shareable

Links: TypeAlias = Iterable[tuple[str, Ref] | Mapping[str, Ref] | Link]
Direction: TypeAlias = Literal["up", "down", "both"]


@dataclass(frozen=True)
class Change:
    revision: int
    action: str
    by: str
    at: datetime
    changes: list[str]


@dataclass(frozen=True)
class Backlink:
    id: str
    type: str
    source: str


class RecordChanges(TypedDict, total=False):
    title: str
    metadata: object
    description: str | None
    alias: str | None
    tags: Iterable[str] | None
    collection: Ref
    schema: Ref | None
    enforce: bool
    links: Links


class Records(Shareable):
    """A record is named by its id, an alias of yours, `u:USER:ALIAS`, `p:PROJECT:ALIAS`, or a `Record`."""

    _base = "/v1/records"

    def create(
        self,
        title: str,
        metadata: object = None,
        *,
        description: str | None = None,
        alias: str | None = None,
        tags: Iterable[str] | None = None,
        collection: Ref | None = None,
        schema: Ref | None = None,
        enforce: bool | None = None,
        links: Links | None = None,
        idempotency_key: str | None = None,
    ) -> Record:
        """Stores a record. With `enforce=False`, it is kept even if it fails its schema.

        `links` are pairs such as `("derivedFrom", raw)`. An `idempotency_key` of your own makes the call safe to
        repeat for a day, even from another process.
        """
        body = given(
            title=title,
            metadata=metadata,
            description=description,
            alias=alias,
            tags=tags,
            collection=collection,
            schema=schema,
            enforce=enforce,
            links=links,
        )
        return decode(Record, self._api.create(self._base, body, idempotency_key))

    def create_many(
        self,
        records: Iterable[Mapping[str, Any]],
        *,
        collection: Ref | None = None,
        schema: Ref | None = None,
        atomic: bool = False,
        progress: Progress = None,
    ) -> list[str]:
        """Stores any number of records, each a dict of the arguments of `create`, and returns their ids in order.

        If some are refused, the others are stored and `BatchError` says which. With `atomic`, up to 1,000 are stored
        all or not at all. `collection` and `schema` apply to the records that name none.
        """
        batch = Batch(self._api, "POST", given(collection=collection, schema=schema))
        return batch.send(records, atomic=atomic, progress=progress)

    def import_rows(
        self,
        records: Iterable[Mapping[str, Any]],
        *,
        key: str | None = None,
        update: bool = False,
        collection: Ref | None = None,
        schema: Ref | None = None,
        dry_run: bool = False,
        progress: Progress = None,
    ) -> Import:
        """Like `create_many`, but `client.tasks.undo` can take it back, and refused rows give a warning.

        With `key`, a row is merged into the record of the collection that has its value in that field, if there is one.
        With `update`, it is merged into the record with its `id`, if that still has its `revision`.
        """
        options = given(key=key, update=update, collection=collection, dry_run=dry_run)
        return Importer(self._api, given(schema=schema), options).run(records, progress)

    def get(self, ref: Ref, *, revision: int | None = None) -> Record:
        return decode(Record, self._api.get(self._at(ref), given(revision=revision)))

    def update(
        self, ref: Ref, *, replace: bool = False, if_revision: int | None = None, **changes: Unpack[RecordChanges]
    ) -> Record:
        """Takes the fields of `create`; None clears one.

        `metadata` is merged into what is there, where None removes a key; with `replace`, it takes its place.
        With `if_revision`, someone else's change in the meantime raises `StaleError`.
        """
        if replace:
            operations = [{"op": "add", "path": f"/{name}", "value": value} for name, value in fields(changes).items()]
            return self.patch(ref, operations, if_revision=if_revision)
        return decode(Record, self._api.change("PATCH", self._at(ref), fields(changes), if_revision))

    def update_many(
        self, changes: Iterable[Mapping[str, Any]], *, atomic: bool = False, progress: Progress = None
    ) -> list[str]:
        """Like `create_many`. Each dict has the record as `id`, what to change, and optionally a `revision`."""
        return Batch(self._api, "PATCH", {}).send(changes, atomic=atomic, progress=progress)

    def patch(self, ref: Ref, operations: Sequence[Mapping[str, Any]], *, if_revision: int | None = None) -> Record:
        """Applies a JSON Patch, such as `[{"op": "add", "path": "/metadata/peaks/-", "value": 7}]`."""
        return decode(Record, self._api.change("PATCH", self._at(ref), list(operations), if_revision))

    def history(self, ref: Ref) -> Listing[Change]:
        """Newest first."""
        return listing(self._api, Change, self._at(ref, "/history"))

    def diff(self, ref: Ref, old: int | None = None, new: int | None = None) -> list[dict[str, Any]]:
        """The JSON Patch between two revisions; by default, the last two."""
        return list(self._api.get(self._at(ref, "/diff"), given(from_=old, to=new))["patch"])

    def revert(self, ref: Ref, revision: int) -> Record:
        """Brings an earlier revision back, as a new one."""
        return decode(Record, self._api.call("POST", self._at(ref, "/revert"), {"revision": revision}))

    def delete(self, ref: Ref, *, purge: bool = False) -> None:
        """To the trash, or with `purge` for good."""
        self._api.call("DELETE", self._at(ref), params={"purge": purge})

    def restore(self, ref: Ref) -> Record:
        return decode(Record, self._api.call("POST", self._at(ref, "/restore")))

    def link(self, ref: Ref, type: str, target: Ref) -> Link:
        """Reads as a sentence: `link(fit, "derivedFrom", raw)`."""
        return decode(Link, self._api.create(self._at(ref, "/links"), given(type=type, target=target)))

    def unlink(self, ref: Ref, link: Ref) -> None:
        """The link is one of the record's `links`, or its id."""
        self._api.call("DELETE", self._at(ref, "/links/{}", link))

    def backlinks(self, ref: Ref) -> Listing[Backlink]:
        """The links that point at the record."""
        return listing(self._api, Backlink, self._at(ref, "/backlinks"))

    def lineage(
        self, ref: Ref, direction: Direction = "both", *, depth: int | None = None, types: Iterable[str] = ()
    ) -> Lineage:
        """`up` is toward the sources."""
        question = given(direction=direction, depth=depth, types=listed(types))
        return decode(Lineage, self._api.get(self._at(ref, "/lineage"), question))

    def export_lineage(
        self,
        ref: Ref,
        format: Literal["prov", "dot"],
        direction: Direction = "both",
        *,
        depth: int | None = None,
        types: Iterable[str] = (),
    ) -> str:
        """The lineage as the text of a W3C PROV or Graphviz file."""
        question = given(format=format, direction=direction, depth=depth, types=listed(types))
        return self._api.send("GET", self._at(ref, "/lineage"), params=question, repeatable=True).text
