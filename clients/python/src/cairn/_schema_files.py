"""Gathers the files of a schema. The server says which URIs it lacks, so references are understood in one place."""

import functools
import os
import re
from collections import defaultdict
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from cairn._documents import read_document
from cairn._http import Api
from cairn.errors import InputError

_YAML_ID = re.compile(r"""^["']?\$?id["']?:\s*["']?([^"'\s]+)""", re.MULTILINE)
_MAX_ROUNDS = 50
_SUFFIXES = (".json", ".yaml", ".yml")


class SchemaFiles:
    """No file outside the folder is ever sent."""

    def __init__(self, root: Path | None, folder: Path) -> None:
        if not folder.is_dir():
            raise InputError(f"{folder} is not a folder.")
        self._folder = folder.resolve()
        self._root = root and root.resolve()
        self._gathered: dict[str, Path] = {}

    def gather(self, api: Api, draft: dict[str, Any]) -> dict[str, Any]:
        """What cannot be found is left for the request itself to name."""
        resources = dict(draft.get("resources", {}))
        for _ in range(_MAX_ROUNDS):
            known = len(resources)
            for missing in api.ask("/v1/schemas/check", draft | {"resources": resources})["missing"]:
                key, file = self._find(missing)
                if file and self._gathered.setdefault(key, file) != file:
                    raise InputError(f"The reference {key!r} means both {self._gathered[key]} and {file}.")
                if file and key not in resources:
                    resources[key] = read_document(file)
            if len(resources) == known:
                return resources
        raise InputError(f"The references in {self._folder} lead more than {_MAX_ROUNDS} files deep.")

    def _find(self, missing: dict[str, str]) -> tuple[str, Path | None]:
        """The file, and the key to send it under."""
        uri, written = missing["uri"], missing["reference"]
        holder = self._gathered.get(missing["from"]) if "from" in missing else self._root
        if file := (holder and self._file(holder.parent, written)) or self._with_id(uri):
            return uri, file
        # A path from the top resolves to another URI in each file that has it, so it is its own key.
        return written, self._file(self._folder, written)

    def _file(self, base: Path, reference: str) -> Path | None:
        candidates = (base / name for name in (reference, unquote(reference)))
        return next((file.resolve() for file in candidates if self._may_send(file)), None)

    def _may_send(self, file: Path) -> bool:
        # Unlike Path.is_file, this is false for whatever cannot be a file's name.
        return os.path.isfile(file) and file.resolve().is_relative_to(self._folder)  # noqa: PTH113

    def _with_id(self, uri: str) -> Path | None:
        files = sorted(self._by_id.get(uri, ()))
        if len(files) > 1:
            raise InputError(f"Both {files[0]} and {files[1]} have the id {uri!r}. Name a narrower folder.")
        return files[0] if files else None

    @functools.cached_property
    def _by_id(self) -> dict[str, set[Path]]:
        index = defaultdict(set)
        for file in self._folder.rglob("*"):
            if file.suffix.lower() in _SUFFIXES and self._may_send(file):
                index[_id_of(file).partition("#")[0]].add(file.resolve())
        return index


def _id_of(file: Path) -> str:
    """Empty for a file that has none or cannot be read: the folder may hold anything besides the schema."""
    try:
        document = read_document(file)
    except (InputError, OSError):
        return ""
    match document:
        case {"$id": str(uri)} | {"id": str(uri)}:
            return uri
        case str() if found := _YAML_ID.search(document):
            return found[1]
    return ""
