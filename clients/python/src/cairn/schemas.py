"""The life cycle of schemas, and validation."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, Literal, TypeAlias, TypedDict, Unpack

from cairn._documents import read_document, read_json
from cairn._http import Api
from cairn._progress import Progress
from cairn._schema_files import SchemaFiles
from cairn._tasks import result_of
from cairn._wire import Ref, decode, given, name_of, route
from cairn.errors import InputError, Violation
from cairn.listing import Listing, listing
from cairn.record import Validation
from cairn.where import Condition

Definition: TypeAlias = Mapping[str, Any] | bool | str | os.PathLike[str]
"""A JSON Schema, a file, or YAML text. A string of one line that ends in .json, .yaml or .yml names a file."""

Answer: TypeAlias = Literal["yes", "no", "unknown"]


@dataclass(frozen=True, kw_only=True, repr=False)
class Schema:
    """One version. Lists leave out `definition` and `resources`."""

    id: str
    name: str
    version: int
    description: str
    owner: str | None = None
    public: bool
    system: bool
    engine: str
    deprecated: bool
    in_use: bool
    records: int
    uses: list[str]
    used_by: list[str] = field(default_factory=list)
    revision: int
    created: datetime
    updated: datetime
    dialect: str | None = None
    assert_format: bool | None = None
    definition: Any = None
    resources: dict[str, Any] = field(default_factory=dict)
    resolved: dict[str, Schema] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Schema {self.id}, {'public' if self.public else 'private'}{', deprecated' * self.deprecated}>"


@dataclass(frozen=True)
class Check:
    """`valid` and `errors` are about the definition, `results` about the instances. True if all is valid."""

    valid: bool
    errors: list[Violation]
    results: list[Validation]

    def __bool__(self) -> bool:
        return self.valid and all(self.results)


@dataclass(frozen=True)
class Difference:
    direction: Literal["backward", "forward"]
    answer: Answer
    path: str
    message: str
    example: Any = None


@dataclass(frozen=True)
class Compatibility:
    """`backward`: all that the stored version accepts fits the new definition. `forward` is the reverse."""

    backward: Answer
    forward: Answer
    reasons: list[Difference]


@dataclass(frozen=True)
class FailingRecord:
    id: str
    title: str
    errors: list[Violation]


@dataclass(frozen=True)
class Cause:
    path: str
    message: str
    count: int


@dataclass(frozen=True)
class Impact:
    checked: int
    failing: int
    reasons: list[Cause]
    examples: list[FailingRecord]


@dataclass(frozen=True)
class Migration:
    moved: int
    refused: int
    examples: list[FailingRecord]


class DraftOptions(TypedDict, total=False):
    folder: str | os.PathLike[str]
    resources: Mapping[str, Definition]
    dialect: str
    assert_format: bool
    engine: str


class SchemaOptions(DraftOptions, total=False):
    description: str
    public: bool
    system: bool


class Schemas:
    """A schema is named `name:version`, by a bare name for the latest version, or by a `Schema`.

    Wherever a definition is taken, so are `folder` (where to find the files that it refers to), `resources` (those
    files by URI), `dialect`, `assert_format` and `engine`.
    """

    def __init__(self, api: Api) -> None:
        self._api = api

    def create(self, name: str, definition: Definition, **options: Unpack[SchemaOptions]) -> Schema:
        """Stores version 0. Also takes description, public and system."""
        return decode(Schema, self._api.create("/v1/schemas", self._body(definition, options) | {"name": name}))

    def get(self, ref: Ref, *, resolve: bool = False) -> Schema:
        """With `resolve`, `resolved` has every stored schema that it refers to."""
        return decode(Schema, self._api.get(route("/v1/schemas/{}", ref), {"resolve": resolve}))

    def search(
        self, text: str | None = None, *, name: str | None = None, owner: str | None = None, sort: str | None = None
    ) -> Listing[Schema]:
        return listing(self._api, Schema, "/v1/schemas", given(text=text, name=name, owner=owner, sort=sort))

    def versions(self, ref: Ref) -> Listing[Schema]:
        """Oldest first."""
        return listing(self._api, Schema, route("/v1/schemas/{}/versions", name_of(ref).partition(":")[0]))

    def update(
        self,
        ref: Ref,
        definition: Definition | None = None,
        *,
        name: str | None = None,
        if_revision: int | None = None,
        **options: Unpack[SchemaOptions],
    ) -> Schema:
        """Changes a version in place. One that is in use cannot be redefined: `revise` it."""
        body = self._body(definition, options) | given(name=name)
        return decode(Schema, self._api.change("PATCH", route("/v1/schemas/{}", ref), body, if_revision))

    def revise(self, ref: Ref, definition: Definition | None = None, **options: Unpack[SchemaOptions]) -> Schema:
        """Adds a version. What is left out carries over, and records stay where they are until `migrate`."""
        return decode(Schema, self._api.create(route("/v1/schemas/{}/versions", ref), self._body(definition, options)))

    def delete(self, ref: Ref) -> None:
        """Needs the version, as in `tem:0`."""
        self._api.call("DELETE", route("/v1/schemas/{}", ref))

    def validate(self, ref: Ref, metadata: object) -> Validation:
        """Stores nothing. The metadata is an object, or the name of a JSON file."""
        document = read_json(Path(metadata)) if isinstance(metadata, str | os.PathLike) else metadata
        return decode(Validation, self._api.ask(route("/v1/schemas/{}/validate", ref), {"metadata": document}))

    def check(self, definition: Definition, instances: Iterable[object] = (), **options: Unpack[DraftOptions]) -> Check:
        """Tries a definition, and instances against it, without storing anything."""
        if isinstance(instances, Mapping | str):
            raise InputError("Give the instances as a list, even if there is only one.")
        body = self._body(definition, options) | {"instances": list(instances)}
        return decode(Check, self._api.ask("/v1/schemas/check", body))

    def compatibility(self, ref: Ref, definition: Definition, **options: Unpack[DraftOptions]) -> Compatibility:
        """Compares a stored version with a new definition."""
        path = route("/v1/schemas/{}/compatibility", ref)
        return decode(Compatibility, self._api.ask(path, self._body(definition, options)))

    def impact(self, ref: Ref, definition: Definition, *, progress: Progress = None) -> Impact:
        """Finds which of the version's records would fail a new definition."""
        task = self._api.create("/v1/records/impact", given(schema=ref, definition=_loaded(definition)))
        return decode(Impact, result_of(self._api, task, progress))

    def migrate(
        self, old: Ref, new: Ref, where: str | Condition | None = None, *, progress: Progress = None
    ) -> Migration:
        """Moves the records that fit the new version, and reports the rest."""
        body = given(from_=name_of(old), to=name_of(new), where=None if where is None else str(where))
        return decode(Migration, result_of(self._api, self._api.create("/v1/records/migrate", body), progress))

    def _body(self, definition: Definition | None, options: Mapping[str, Any]) -> dict[str, Any]:
        body = given(definition=None if definition is None else _loaded(definition), **options)
        if "resources" in body:
            body["resources"] = {uri: _loaded(resource) for uri, resource in body["resources"].items()}
        if (folder := body.pop("folder", None)) is not None:
            if definition is None:
                raise InputError("A folder needs a definition to start from.")
            draft = {name: value for name, value in body.items() if name not in ("description", "public", "system")}
            body["resources"] = SchemaFiles(_file_of(definition), Path(folder)).gather(self._api, draft)
        return body


def _file_of(definition: Definition) -> Path | None:
    if isinstance(definition, str):
        is_name = definition.lower().endswith((".json", ".yaml", ".yml")) and not (
            "\n" in definition or ": " in definition
        )
        return Path(definition) if is_name else None
    return Path(definition) if isinstance(definition, os.PathLike) else None


def _loaded(definition: Definition) -> Any:
    file = _file_of(definition)
    return definition if file is None else read_document(file)
