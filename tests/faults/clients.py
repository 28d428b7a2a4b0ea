"""The users. Each does one kind of work over and over, and keeps a ledger of what Cairn has acknowledged."""

import base64
import random
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from wire import PATIENCE_SECONDS, Reply, require, send

BATCH_SIZE = 50
CHUNK_BYTES = 64 << 10
FILE_BYTES = 3 * CHUNK_BYTES


def content_of(path: str) -> bytes:
    return random.Random(path).randbytes(FILE_BYTES)


def record(kind: str, number: int, item: int = 0) -> dict[str, Any]:
    metadata = {"kind": kind, "number": number, "item": item}
    return {"title": f"{kind} {number}.{item}", "schema": "reading", "metadata": metadata}


class Client:
    """Notes each request that fails. A subclass does one piece of work in `step`."""

    service = "data"
    pause = 0.25

    def __init__(self, address: str, keys: Iterator[str]) -> None:
        self.name = type(self).__name__
        self.steps = 0
        self.failures: list[Reply] = []
        self._address = address
        self._keys = keys

    def step(self, number: int) -> None:
        raise NotImplementedError

    def once(self, method: str, path: str, body: Any = None, headers: Mapping[str, str] | None = None) -> Reply | None:
        """None if it failed, in which case it may or may not have been done."""
        credential = {"Authorization": f"Bearer {next(self._keys)}"}
        reply = send(self._address, method, path, body, {**credential, **(headers or {})})
        if reply.status < 500:
            return reply
        self.failures.append(reply)
        time.sleep(0.25)
        return None

    def insist(self, method: str, path: str, body: Any = None, headers: Mapping[str, str] | None = None) -> Reply:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while (reply := self.once(method, path, body, headers)) is None:
            require(time.monotonic() < deadline, f"{method} {path} keeps failing: {self.failures[-1]}")
        return reply

    def create(self, path: str, body: Any, number: int) -> Reply:
        return self.insist("POST", path, body, {"Idempotency-Key": f"{self.name} {number}"})

    def change(self, method: str, path: str, body: Any, condition: Mapping[str, str]) -> None:
        """A repeat may find that its condition has been used up by an attempt that seemed to fail."""
        before = len(self.failures)
        reply = self.insist(method, path, body, condition)
        reply.expect(200, 201, *([412] if len(self.failures) > before else []))


class Singles(Client):
    pause = 0.1

    def __init__(self, address: str, keys: Iterator[str]) -> None:
        super().__init__(address, keys)
        self.acknowledged: dict[int, list[str]] = {}

    def step(self, number: int) -> None:
        reply = self.create("/v1/records", record(self.name, number), number)
        self.acknowledged[number] = [reply.expect(201).json()["id"]]


class Batches(Client):
    pause = 0.5

    def __init__(self, address: str, keys: Iterator[str]) -> None:
        super().__init__(address, keys)
        self.acknowledged: dict[int, list[str]] = {}
        self.sending = threading.Event()
        self.quickest = 1.0

    def step(self, number: int) -> None:
        start = time.monotonic()
        self.sending.set()
        reply = self.send_batch({"records": [record(self.name, number, item) for item in range(BATCH_SIZE)]}, number)
        if reply is not None:
            self.acknowledged[number] = [result["id"] for result in reply.expect(200).json()["results"]]
            self.quickest = min(self.quickest, time.monotonic() - start)

    def send_batch(self, batch: Any, number: int) -> Reply | None:
        return self.create("/v1/records/batch", batch, number)


class AbandonedBatches(Batches):
    """Never repeats a batch, since a repeat could fill in one that was half applied."""

    def send_batch(self, batch: Any, number: int) -> Reply | None:
        return self.once("POST", "/v1/records/batch", batch)


class Patches(Client):
    def step(self, number: int) -> None:
        append = [{"op": "add", "path": "/metadata/steps/-", "value": number}]
        headers = {"If-Match": f'"{number + 1}"', "Content-Type": "application/json-patch+json"}
        self.change("PATCH", "/v1/records/Patches", append, headers)


class Puts(Client):
    pause = 0.5

    def step(self, number: int) -> None:
        self.change("PUT", f"/v1/records/Puts/files/{number}", content_of(str(number)), {"If-None-Match": "*"})


class ResumedUploads(Client):
    pause = 0.5

    def step(self, number: int) -> None:
        tus = {"Tus-Resumable": "1.0.0"}
        name, path = (base64.b64encode(str(word).encode()).decode() for word in (self.name, number))
        start = tus | {"Upload-Length": str(FILE_BYTES), "Upload-Metadata": f"record {name},filename {path}"}
        upload = self.insist("POST", "/v1/uploads", None, start).expect(201).headers["location"]
        offset = 0
        while offset < FILE_BYTES:
            chunk = content_of(str(number))[offset : offset + CHUNK_BYTES]
            headers = tus | {"Upload-Offset": str(offset), "Content-Type": "application/offset+octet-stream"}
            reply = self.once("PATCH", upload, chunk, headers)
            if reply is None or reply.expect(204, 409).status == 409:
                reply = self.insist("HEAD", upload, None, tus).expect(200)
            reached = int(reply.headers["upload-offset"])
            require(reached >= offset, f"An upload fell back from the acknowledged offset {offset} to {reached}.")
            offset = reached


class Searches(Client):
    def __init__(self, address: str, keys: Iterator[str], batches_acknowledged: Callable[[], int]) -> None:
        super().__init__(address, keys)
        self._batches_acknowledged = batches_acknowledged

    def step(self, number: int) -> None:
        least = self._batches_acknowledged() * BATCH_SIZE
        batches = {"where": "md.kind in ['Batches', 'AbandonedBatches']"}
        if number % 2:
            stats = self.insist("POST", "/v1/stats", batches | {"field": "md.item"}).expect(200).json()
            count = stats["count"]
            require(2 * stats["sum"] == count * (BATCH_SIZE - 1), f"A sum is not that of whole batches: {stats}")
        else:
            count = self.insist("POST", "/v1/search", batches | {"count": True, "limit": 5}).expect(200).json()["count"]
        require(count % BATCH_SIZE == 0, f"A search saw part of a batch: {count} records.")
        require(count >= least, f"A search saw {count} records after {least} were acknowledged.")


class Schemas(Client):
    service = "schema"

    def step(self, number: int) -> None:
        self.create("/v1/schemas", {"name": f"schema-{number}", "definition": {"type": "object"}}, number).expect(201)


class Users(Client):
    service = "auth"

    def step(self, number: int) -> None:
        self.create("/v1/auth/users", {"name": f"user-{number}"}, number).expect(201)
