"""Moves the bytes of one file, and goes on from where a broken transfer stopped."""

import base64
import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import httpx

from cairn._http import Api, pause
from cairn._wire import Ref, route
from cairn.errors import (
    ConflictError,
    InputError,
    MalformedError,
    NotFoundError,
    RateLimitedError,
    StaleError,
    TransferError,
    UnavailableError,
    UnreachableError,
)
from cairn.listing import listing

_IN_ONE_REQUEST = 4 << 20
_CHUNK = 64 << 20
_BLOCK = 1 << 20
_TUS = {"Tus-Resumable": "1.0.0"}


@dataclass(frozen=True)
class _Unfinished:
    id: str
    path: str
    offset: int
    sha256: str | None = None


def file_route(record: Ref, path: str) -> str:
    names = path.split("/")
    if {"", ".", ".."} & set(names):
        raise InputError(f"{path!r} is no file's path. That is names with one slash between them, as in raw/scan-1.h5.")
    return route("/v1/records/{}/files" + "/{}" * len(names), record, *names)


def sha256_of(file: Path) -> str:
    with file.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()


class Transfer:
    """`report` is told how many of the file's bytes have arrived."""

    def __init__(self, api: Api, record: str, path: str, report: Callable[[int], object]) -> None:
        self._route = file_route(record, path)
        self._api = api
        self._record = record
        self._path = path
        self._report = report

    def upload(self, source: Path, size: int, sha256: str, *, overwrite: bool) -> None:
        stored = self._stored()
        if stored == sha256:
            return
        if stored is not None and not overwrite:
            raise TransferError(f"The record has another file at {self._path!r}. Pass overwrite=True to replace it.")
        if size > _IN_ONE_REQUEST:
            self._upload_resumably(source, size, sha256)
            return
        headers = {"Content-Digest": f"sha-256=:{_base64(bytes.fromhex(sha256))}:"}
        if stored is None:
            headers["If-None-Match"] = "*"
        try:
            self._api.send("PUT", self._route, content=source.read_bytes(), headers=headers, repeatable=True)
        except StaleError:
            # An attempt whose answer was lost may have put it there.
            if self._stored() != sha256:
                raise

    def download(self, target: Path, size: int, sha256: str) -> None:
        """The target appears only once it is whole and checked."""
        name = hashlib.sha256(os.fsencode(target.name + sha256)).hexdigest()[:32]
        part = target.with_name(f".cairn-{name}.part")
        part.parent.mkdir(parents=True, exist_ok=True)
        with open(part, "r+b", opener=_open_or_create) as content:
            content.seek(0, os.SEEK_END)
            self._fetch(content, size, sha256)
            content.seek(0)
            intact = hashlib.file_digest(content, "sha256").hexdigest() == sha256
        if not intact:
            part.unlink()
            raise TransferError(f"What arrived of {self._path!r} does not match its checksum. Download it again.")
        part.replace(target)

    def _stored(self) -> str | None:
        """The checksum of what is at the path; empty for an external file."""
        try:
            return self._api.send("HEAD", self._route, repeatable=True).headers["ETag"].removeprefix("W/").strip('"')
        except NotFoundError:
            return None
        except ConflictError:
            return ""
        except MalformedError:
            return None  # The upload itself is refused, and says why.

    def _upload_resumably(self, source: Path, size: int, sha256: str) -> None:
        upload, offset = self._unfinished(sha256) or (self._begin(size, sha256), 0)
        failures = 0
        while offset < size:
            length = min(_CHUNK, size - offset)
            headers = _TUS | {
                "Content-Type": "application/offset+octet-stream",
                "Content-Length": str(length),
                "Upload-Offset": str(offset),
            }
            try:
                reply = self._api.send("PATCH", upload, content=self._blocks(source, offset, length), headers=headers)
            except (UnreachableError, UnavailableError, RateLimitedError, ConflictError):
                if failures >= self._api.retries:
                    raise
                pause(failures)
                reply = self._api.send("HEAD", upload, headers=_TUS, repeatable=True)
            reached = int(reply.headers["Upload-Offset"])
            failures = 0 if reached > offset else failures + 1
            offset = reached

    def _unfinished(self, sha256: str) -> tuple[str, int] | None:
        for upload in listing(self._api, _Unfinished, "/v1/uploads", {"record": self._record}):
            if (upload.path, upload.sha256) == (self._path, sha256):
                return route("/v1/uploads/{}", upload.id), upload.offset
        return None

    def _begin(self, size: int, sha256: str) -> str:
        about = {"record": self._record, "filename": self._path, "sha256": sha256}
        metadata = ",".join(f"{key} {_base64(value.encode(errors='surrogatepass'))}" for key, value in about.items())
        headers = _TUS | {"Upload-Length": str(size), "Upload-Metadata": metadata}
        return route("/v1/uploads/{}", self._api.send("POST", "/v1/uploads", headers=headers).json()["id"])

    def _blocks(self, source: Path, offset: int, length: int) -> Iterator[bytes]:
        end = offset + length
        with source.open("rb") as content:
            content.seek(offset)
            while content.tell() < end:
                block = content.read(min(_BLOCK, end - content.tell()))
                if not block:
                    raise TransferError(f"{source} became shorter while it was being sent.")
                yield block
                self._report(content.tell())

    def _fetch(self, content: BinaryIO, size: int, sha256: str) -> None:
        failures = 0
        while (start := content.tell()) < size:
            headers = {"Range": f"bytes={start}-", "If-Match": f'"{sha256}"', "Accept-Encoding": "identity"}
            with closing(self._api.send("GET", self._route, headers=headers, repeatable=True, stream=True)) as reply:
                if reply.status_code != httpx.codes.PARTIAL_CONTENT:
                    content.seek(0)
                with suppress(httpx.TransportError):
                    for block in reply.iter_bytes():
                        content.write(block)
                        self._report(content.tell())
            if content.tell() > start:
                failures = 0
            elif failures < self._api.retries:
                pause(failures)
                failures += 1
            else:
                raise UnreachableError(f"The download of {self._path!r} keeps breaking off. Repeat it to go on.")


def _open_or_create(file: str, flags: int) -> int:
    return os.open(file, flags | os.O_CREAT | getattr(os, "O_NOFOLLOW", 0), 0o666)


def _base64(content: bytes) -> str:
    return base64.b64encode(content).decode()
