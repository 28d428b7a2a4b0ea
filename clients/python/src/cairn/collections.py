"""Collections: the tree that records live in."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, TypedDict, Unpack

from cairn._tasks import result_of
from cairn._wire import Ref, decode, fields, given
from cairn.listing import Listing, listing
from cairn.record import Record
from cairn.sharing import Shareable


@dataclass(frozen=True, kw_only=True, repr=False)
class Collection:
    id: str
    title: str
    alias: str | None = None
    description: str | None = None
    tags: list[str]
    parent: str | None = None
    owner: str
    required_schema: str | None = None
    topic: str | None = None
    locked: bool
    revision: int
    creator: str
    created: datetime
    updated: datetime

    def __repr__(self) -> str:
        return f"<Collection {self.id} {self.title!r} of {self.owner}>"


@dataclass(frozen=True, kw_only=True)
class Item:
    """A line in the list of a collection, or of the trash."""

    id: str
    kind: Literal["record", "collection"]
    title: str
    alias: str | None = None
    owner: str
    updated: datetime
    schema: str | None = None
    size: int | None = None
    locked: bool


class CollectionFields(TypedDict, total=False):
    description: str | None
    alias: str | None
    tags: Iterable[str] | None
    parent: Ref | None
    required_schema: Ref | None
    topic: str | None


class CollectionChanges(CollectionFields, total=False):
    title: str


class Collections(Shareable):
    _base = "/v1/collections"

    def create(self, title: str, **others: Unpack[CollectionFields]) -> Collection:
        """Takes description, alias, tags, parent, required_schema, and a topic, which publishes it to everyone."""
        return decode(Collection, self._api.create(self._base, given(title=title, **others)))

    def get(self, ref: Ref = "root") -> Collection:
        return decode(Collection, self._api.get(self._at(ref)))

    def list(self) -> Listing[Collection]:
        """Every collection that you may see."""
        return listing(self._api, Collection, self._base)

    def items(self, ref: Ref = "root", kind: Literal["record", "collection"] | None = None) -> Listing[Item]:
        """What is directly inside. `client.search(collection=ref)` gives whole records, at any depth."""
        return listing(self._api, Item, self._at(ref, "/items"), given(kind=kind))

    def update(self, ref: Ref, *, if_revision: int | None = None, **changes: Unpack[CollectionChanges]) -> Collection:
        """Takes the fields of `create`. None clears one, and a new parent moves the collection."""
        return decode(Collection, self._api.change("PATCH", self._at(ref), fields(changes), if_revision))

    def add(self, ref: Ref, record: Ref) -> Record:
        """Puts a record into this collection as well."""
        return decode(Record, self._api.call("PUT", self._at(ref, "/items/{}", record)))

    def remove(self, ref: Ref, record: Ref) -> None:
        self._api.call("DELETE", self._at(ref, "/items/{}", record))

    def delete(self, ref: Ref, *, purge: bool = False) -> None:
        """To the trash, or with `purge` for good, with each record that is in no other collection."""
        if task := self._api.call("DELETE", self._at(ref), params={"purge": purge}):
            result_of(self._api, task)

    def restore(self, ref: Ref) -> None:
        result_of(self._api, self._api.call("POST", self._at(ref, "/restore")))
