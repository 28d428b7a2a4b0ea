"""The files of records."""

import os
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from cairn._http import Api
from cairn._progress import Progress, Report, reporting
from cairn._transfers import Transfer, file_route, sha256_of
from cairn._wire import Ref, decode, given, listed, route
from cairn.errors import InputError, TransferError, error_for
from cairn.listing import Listing, listing


@dataclass(frozen=True)
class File:
    """One with a `uri` is external: Cairn knows of it, but does not have its bytes."""

    path: str
    size: int | None = None
    sha256: str | None = None
    uri: str | None = None


class Files:
    """Transfers are checked by SHA-256. Repeating one skips the files that are there, and finishes a broken one."""

    def __init__(self, api: Api) -> None:
        self._api = api

    def upload(
        self,
        record: Ref,
        source: str | os.PathLike[str],
        path: str | None = None,
        *,
        overwrite: bool = False,
        progress: Progress = None,
    ) -> list[File]:
        """Uploads a file, or a folder with all in it, under its own name or as `path`. A folder's path may be ""."""
        local = Path(source).expanduser()
        top = Path(os.path.normpath(local.absolute())).name if path is None else path.rstrip("/")
        sources = [(file, name, file.stat().st_size) for file, name in _walk(local, top)]
        owner = self._id_of(record)
        uploaded = []
        with reporting(progress, "bytes") as report:
            tally = _Tally(report, sum(size for _, _, size in sources))
            for file, name, size in sources:
                sha256 = sha256_of(file)
                Transfer(self._api, owner, name, tally.within_file).upload(file, size, sha256, overwrite=overwrite)
                tally.file_done(size)
                uploaded.append(File(name, size, sha256))
        return uploaded

    def download(
        self,
        record: Ref,
        folder: str | os.PathLike[str] = ".",
        paths: Iterable[str] | None = None,
        *,
        overwrite: bool = False,
        progress: Progress = None,
    ) -> list[Path]:
        """Downloads all of a record's files, or the files and folders in `paths`, and returns where they are."""
        owner = self._id_of(record)
        chosen = _chosen(list(self.list(owner)), paths)
        if external := [file for file in chosen if file.uri]:
            warnings.warn(
                f"{len(external):,} external files are not downloaded. "
                f"The first is {external[0].path!r}, at {external[0].uri!r}.",
                stacklevel=2,
            )
        targets = {file: place_in(Path(folder).expanduser(), file.path) for file in chosen if not file.uri}
        with reporting(progress, "bytes") as report:
            tally = _Tally(report, sum(file.size or 0 for file in targets))
            for file, target in targets.items():
                if not (target.is_file() and sha256_of(target) == file.sha256):
                    if target.exists() and not overwrite:
                        raise TransferError(f"{str(target)!r} exists and differs. Pass overwrite=True to replace it.")
                    transfer = Transfer(self._api, owner, file.path, tally.within_file)
                    transfer.download(target, file.size or 0, file.sha256 or "")
                tally.file_done(file.size or 0)
        return list(targets.values())

    def read(self, record: Ref, path: str) -> bytes:
        """A whole file, in memory."""
        return self._api.send("GET", file_route(record, path), repeatable=True).content

    def add_external(
        self, record: Ref, path: str, uri: str, *, size: int | None = None, sha256: str | None = None
    ) -> File:
        """Notes, at a free path, a file that stays at its globus://, https://, s3:// or file:// address."""
        body = given(path=path, uri=uri, size=size, sha256=sha256)
        added = self._api.call("POST", route("/v1/records/{}/files", record), body, headers={"If-None-Match": "*"})
        return decode(File, added)

    def delete(self, record: Ref, path: str) -> None:
        """For good: files do not go to the trash."""
        self._api.call("DELETE", file_route(record, path))

    def list(self, record: Ref) -> Listing[File]:
        return listing(self._api, File, route("/v1/records/{}/files", record))

    def _id_of(self, record: Ref) -> str:
        """An alias could pass to another record in the middle of a transfer."""
        return str(self._api.get(route("/v1/records/{}", record))["id"]) if isinstance(record, str) else record.id


class _Tally:
    def __init__(self, report: Report, total: int) -> None:
        self._report = report
        self._total = total
        self._done = 0

    def within_file(self, count: int) -> None:
        self._report(self._done + count, self._total)

    def file_done(self, size: int) -> None:
        self._done += size
        self.within_file(0)


def place_in(folder: Path, path: str) -> Path:
    """Where a file goes: never outside the folder, whatever the server calls it and wherever a link there points."""
    target = folder / path
    top = folder.resolve()
    if "\0" in path or top not in target.resolve().parents or not target.parent.resolve().is_relative_to(top):
        raise TransferError(f"{path!r} would land outside {folder}, so nothing was downloaded.")
    return target


def _chosen(files: list[File], paths: Iterable[str] | None) -> list[File]:
    if paths is None:
        return files
    chosen = []
    for path in listed(paths):
        within = [file for file in files if f"{file.path}/".startswith(path.rstrip("/") + "/")]
        if not within:
            raise error_for({"status": 404, "code": "not_found", "detail": f"The record has no file {path!r}."})
        chosen += within
    return chosen


def _walk(local: Path, path: str) -> Iterator[tuple[Path, str]]:
    """Follows links to files. One to a folder could lead in a circle, and leaving it out would lose files unnoticed."""
    if not local.is_dir():
        if local.exists() and not local.is_file():
            raise InputError(f"{local} is neither a file nor a folder.")
        yield local, path
        return
    for entry in sorted(local.iterdir()):
        if entry.is_symlink() and entry.is_dir():
            raise InputError(f"{entry} is a link to a folder. Upload that by itself, and move the link away.")
        yield from _walk(entry, f"{path}/{entry.name}" if path else entry.name)
