"""Users, a browser's part in signing in, the command line, and a network that fails."""

import os
import re
import subprocess
import threading
import uuid
from collections.abc import Callable
from dataclasses import dataclass
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Literal, Self
from urllib.parse import urlsplit

import httpx

from cairn import Client

URL = os.environ["CAIRN_URL"]


class Users:
    def __init__(self, admin: Client) -> None:
        self.admin = admin
        self._clients: list[Client] = []

    def new_name(self) -> str:
        name = "u" + uuid.uuid4().hex[:12]
        self.admin.request("POST", "/v1/auth/users", {"name": name})
        return name

    def new_key(self) -> str:
        return str(self.admin.request("POST", "/v1/auth/keys", {"name": "test", "user": self.new_name()})["key"])

    def client(self, key: str | None = None, url: str = URL) -> Client:
        self._clients.append(Client(url, key or self.new_key()))
        return self._clients[-1]

    def deciding(self, name: str, decision: str) -> Callable[[str, str], None]:
        """Does what the user would in a browser."""

        def decide(link: str, code: str) -> None:
            with httpx.Client(base_url=URL) as browser:
                _submit(browser, self.admin.request("POST", "/v1/auth/sign-in-links", {"user": name})["url"], {})
                assert code in _submit(browser, link, {"decision": decision})

        return decide

    def close(self) -> None:
        for client in self._clients:
            client.close()


def _submit(browser: httpx.Client, url: str, entered: dict[str, str]) -> str:
    page = browser.get(url).raise_for_status().text
    hidden = dict(re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', page))
    assert not browser.post(re.findall(r'action="([^"]*)"', page)[0], data=hidden | entered).is_error
    return page


def cli(*arguments: str, stdin: str = "") -> str:
    command = [os.environ["CAIRN_COMMAND"], *arguments]
    return subprocess.run(command, input=stdin, stdout=subprocess.PIPE, text=True, check=True, timeout=60).stdout


Fault = Literal["lose answer", "cut request", "cut answer", "garble answer", "unavailable", "too large"]


@dataclass
class Seen:
    method: str
    path: str
    headers: dict[str, str]


class Relay(ThreadingHTTPServer):
    """Passes requests on to the real Cairn, and spoils those that it is told to."""

    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), _Forwarder)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.seen: list[Seen] = []
        self._faults: list[tuple[str, Fault]] = []

    def __enter__(self) -> Self:
        threading.Thread(target=self.serve_forever, args=(0.01,)).start()
        return self

    def __exit__(self, *_: object) -> None:
        self.shutdown()
        self.server_close()

    def spoil(self, request: str, fault: Fault, times: int = 1) -> None:
        """The request is a pattern, such as `POST /v1/records`."""
        self._faults += [(request, fault)] * times

    def requests(self, request: str) -> list[Seen]:
        return [seen for seen in self.seen if re.match(request, f"{seen.method} {seen.path}")]

    def fault_for(self, request: str) -> Fault | None:
        for entry in self._faults:
            if re.match(entry[0], request):
                self._faults.remove(entry)
                return entry[1]
        return None


class _Forwarder(BaseHTTPRequestHandler):
    server: Relay

    def forward(self) -> None:
        headers = dict(self.headers)
        body = self.rfile.read(int(headers.get("Content-Length", 0)))
        self.server.seen.append(Seen(self.command, self.path, headers))
        fault = self.server.fault_for(f"{self.command} {self.path}")
        if fault in ("unavailable", "too large"):
            self._answer(503 if fault == "unavailable" else 413, [("Retry-After", "0")], b"<h1>From the ingress</h1>")
            return
        if fault == "cut request":
            body = body[: len(body) // 2]
            headers["Content-Length"] = str(len(body))
        upstream = HTTPConnection(urlsplit(URL).netloc)
        upstream.request(self.command, self.path, body, headers)
        reply = upstream.getresponse()
        content = reply.read()
        upstream.close()
        if fault not in ("lose answer", "cut request"):
            spoiled = {"cut answer": content[: len(content) // 2], "garble answer": content[::-1]}
            self._answer(reply.status, reply.getheaders(), spoiled.get(fault or "", content))

    do_GET = do_HEAD = do_POST = do_PUT = do_PATCH = do_DELETE = forward  # noqa: N815 (http.server's names)

    def log_message(self, *_: object) -> None:
        pass

    def _answer(self, status: int, headers: list[tuple[str, str]], content: bytes) -> None:
        self.send_response_only(status)
        for name, value in headers:
            if name.lower() not in ("transfer-encoding", "connection"):
                self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content)
