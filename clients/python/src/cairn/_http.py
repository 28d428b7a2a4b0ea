"""Sends requests, repeats those that are safe to repeat, and raises refusals."""

import os
import random
import ssl
import time
import uuid
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import httpx

from cairn._json import encode
from cairn.errors import ApiError, ConfigurationError, InputError, UnreachableError, error_for

_PASSING = (429, 502, 503, 504)
_NEVER_SENT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout)
_FIRST_PAUSE = 0.25
_LONGEST_PAUSE = 30.0


class Api:
    """Redirects are not followed, so a token reaches only the server that it is for."""

    def __init__(
        self, url: str, token: Callable[[], str | None], *, timeout: float, retries: int, verify: ssl.SSLContext | bool
    ) -> None:
        self.url = url
        self.retries = retries
        self._token = token
        self._open: Callable[[], httpx.Client] = lambda: httpx.Client(
            timeout=httpx.Timeout(timeout, connect=min(timeout, 10)),
            verify=verify,
            headers={"User-Agent": "cairn-python"},
        )
        self._pools: dict[int, httpx.Client] = {}

    def close(self) -> None:
        if pool := self._pools.pop(os.getpid(), None):
            pool.close()

    def get(self, path: str, params: Mapping[str, Any] | None = None) -> Any:
        return self.call("GET", path, params=params)

    def ask(self, path: str, body: object) -> Any:
        """A POST that changes nothing."""
        return self.call("POST", path, body, repeatable=True)

    def create(self, path: str, body: object, key: str | None = None, method: str = "POST") -> Any:
        """A write that the server does once, however often it arrives."""
        if key and not (key.isascii() and key.isprintable() and key == key.strip()):
            raise InputError(f"An idempotency key is printable ASCII with no space at its ends, unlike {key!r}.")
        return self.call(method, path, body, headers={"Idempotency-Key": key or str(uuid.uuid4())}, repeatable=True)

    def change(self, method: str, path: str, body: object = None, revision: int | None = None) -> Any:
        return self.call(method, path, body, headers={} if revision is None else {"If-Match": f'"{revision}"'})

    def oauth(self, path: str, form: Mapping[str, str]) -> Any:
        return self._read(self.send("POST", path, form={"client_id": "cairn-cli", **form}, anonymous=True))

    def call(
        self,
        method: str,
        path: str,
        body: object = None,
        *,
        params: Mapping[str, Any] | None = None,
        headers: Mapping[str, str] | None = None,
        repeatable: bool = False,
    ) -> Any:
        """JSON in, JSON out. A body of bytes is JSON already."""
        content = body if body is None or isinstance(body, bytes) else encode(body)
        response = self.send(
            method,
            path,
            content=content,
            params=params,
            headers={**({"Content-Type": "application/json"} if content else {}), **(headers or {})},
            repeatable=repeatable or method in ("GET", "PUT"),
        )
        return self._read(response)

    def send(
        self,
        method: str,
        path: str,
        *,
        content: bytes | Iterable[bytes] | None = None,
        form: Mapping[str, str] | None = None,
        params: Mapping[str, Any] | None = None,
        headers: Mapping[str, str] | None = None,
        repeatable: bool = False,
        anonymous: bool = False,
        stream: bool = False,
    ) -> httpx.Response:
        attempt = 0
        while True:
            token = None if anonymous else self._token()
            request = self._pool().build_request(
                method,
                self.url + path,
                content=content,
                data=form,
                params=params,
                headers={**({"Authorization": f"Bearer {token}"} if token else {}), **(headers or {})},
            )
            # A generator's bytes can be sent only once.
            last = attempt >= self.retries or not isinstance(content, bytes | None)
            try:
                response = self._pool().send(request, stream=stream)
                if response.is_success:
                    return response
                response.read()
            except httpx.TransportError as fault:
                unsent = isinstance(fault, _NEVER_SENT)
                if last or not (repeatable or unsent):
                    doubt = "" if unsent or method == "GET" else " The request may or may not have been carried out."
                    raise UnreachableError(f"No answer from {self.url}: {fault or 'timed out'}.{doubt}") from None
                pause(attempt)
            else:
                if last or response.status_code not in (_PASSING if repeatable else (429,)):
                    raise self._refusal(response, signed_in=anonymous or token is not None)
                pause(attempt, response.headers.get("Retry-After", ""))
            attempt += 1

    def _pool(self) -> httpx.Client:
        # A forked worker must not talk over its parent's connections.
        process = os.getpid()
        return self._pools.get(process) or self._pools.setdefault(process, self._open())

    def _read(self, response: httpx.Response) -> Any:
        try:
            return response.json() if response.content else None
        except ValueError:
            raise ConfigurationError(f"{self.url} did not answer with JSON. Is it a Cairn server?") from None

    def _refusal(self, response: httpx.Response, *, signed_in: bool) -> ApiError:
        status = response.status_code
        try:
            body = response.json()
        except ValueError:
            body = None
        match body:
            case {"code": str(), "detail": str()}:
                problem = body
            case {"error": str(code)}:
                problem = {"code": code, "detail": body.get("error_description", code)}
            case _:
                moved = f" It points to {response.headers['Location']}." if response.has_redirect_location else ""
                problem = {"code": f"http_{status}", "detail": f"{self.url} answered with status {status}.{moved}"}
        error = error_for({"correlationId": response.headers.get("X-Correlation-Id"), **problem, "status": status})
        if status == 401 and not signed_in:
            error.add_note(f"You are not signed in. Call Client.login({self.url!r}), or set CAIRN_TOKEN.")
        return error


def pause(attempt: int, retry_after: str = "") -> None:
    wanted = int(retry_after) if retry_after.isdecimal() else _FIRST_PAUSE * 2**attempt
    time.sleep(min(wanted, _LONGEST_PAUSE) * random.uniform(1, 1.25))
