"""HTTP requests, and waiting."""

import http.client
import json
import time
from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import dataclass, field
from typing import Any

PATIENCE_SECONDS = 240
NO_ANSWER = 599


class BrokenPromiseError(Exception):
    """Cairn did not do what its manual says."""


@dataclass(frozen=True)
class Reply:
    status: int
    body: bytes
    headers: Mapping[str, str] = field(default_factory=dict)

    def json(self) -> Any:
        return json.loads(self.body)

    def expect(self, *statuses: int) -> "Reply":
        require(self.status in statuses, f"Expected {statuses}, but got {self}")
        return self

    def __str__(self) -> str:
        return f"{self.status} {self.body[:300].decode(errors='replace')}"


def send(address: str, method: str, path: str, body: Any = None, headers: Mapping[str, str] | None = None) -> Reply:
    """One request on a connection of its own. A body that is not bytes is sent as JSON."""
    headers = dict(headers or {})
    if body is not None and not isinstance(body, bytes):
        body = json.dumps(body).encode()
        headers.setdefault("Content-Type", "application/json")
    try:
        with closing(http.client.HTTPConnection(address, timeout=PATIENCE_SECONDS)) as connection:
            connection.request(method, path, body, headers)
            reply = connection.getresponse()
            return Reply(reply.status, reply.read(), {name.lower(): value for name, value in reply.getheaders()})
    except (OSError, http.client.HTTPException) as error:
        return Reply(NO_ANSWER, repr(error).encode())


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise BrokenPromiseError(otherwise)


def wait_until(what: str, condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        require(time.monotonic() < deadline, f"Waited {PATIENCE_SECONDS} s in vain until {what}.")
        time.sleep(0.1)
