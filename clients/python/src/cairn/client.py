"""The way in: which server, and as whom."""

import re
import ssl
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, Self

import httpx

from cairn._display import printable
from cairn._http import Api
from cairn._logins import LoginFile, setting
from cairn._session import Session
from cairn._wire import Ref, decode, given
from cairn.collections import Collections, Item
from cairn.errors import ConfigurationError, InputError
from cairn.files import Files
from cairn.index import Index
from cairn.listing import Listing, listing
from cairn.records import Records
from cairn.schemas import Schemas
from cairn.search import Search
from cairn.tasks import Tasks
from cairn.teams import Groups, Projects
from cairn.where import Condition, Value


@dataclass(frozen=True)
class User:
    name: str
    display_name: str
    admin: bool
    scopes: list[str]


def _print_link(link: str, code: str) -> None:
    print(
        f"Open this link in a browser, on any device:\n\n    {printable(link)}\n\n"
        f"Approve the sign-in there if it shows the code {printable(code)}. Waiting...",
        flush=True,
    )


class Client:
    """A connection to one Cairn. Threads and forked processes can share it.

    The server is `url`, else CAIRN_URL, else that of the last sign-in or of a running `cairn up`. The credential is
    `token`, else CAIRN_TOKEN, else the login saved for that server and profile. Without one, only what is public shows.
    """

    def __init__(
        self,
        url: str | None = None,
        token: str | None = None,
        *,
        profile: str | None = None,
        timeout: float = 60,
        retries: int = 4,
        verify: ssl.SSLContext | bool = True,
    ) -> None:
        self.url = _address(url or setting("CAIRN_URL") or LoginFile().read().default_server)
        self._given_token = _checked(_environment_token(self.url) if token is None else token)
        self._api = Api(self.url, self._token, timeout=timeout, retries=retries, verify=verify)
        self._session = Session(self._api, profile or setting("CAIRN_PROFILE") or "default")
        self.records = Records(self._api)
        self.files = Files(self._api)
        self.collections = Collections(self._api)
        self.schemas = Schemas(self._api)
        self.projects = Projects(self._api)
        self.groups = Groups(self._api)
        self.index = Index(self._api)
        self.tasks = Tasks(self._api)

    @classmethod
    def login(
        cls,
        url: str | None = None,
        *,
        profile: str | None = None,
        scope: Literal["read", "write"] | None = None,
        show: Callable[[str, str], object] = _print_link,
        verify: ssl.SSLContext | bool = True,
    ) -> Self:
        """Signs in through a browser on any device, and saves the login for later clients and the command line.

        `show` is given the link to open and the code to expect there.
        """
        client = cls(url, profile=profile, verify=verify)
        client._given_token = None
        try:
            client._session.start(scope or "", show)
        finally:
            client.close()
        return client

    def logout(self) -> None:
        """Ends the saved session, for the command line too. A saved API key is forgotten, not revoked."""
        self._session.end()

    def whoami(self) -> User:
        return decode(User, self._api.get("/v1/auth/me"))

    def search(
        self,
        where: str | Condition | None = None,
        *,
        text: str | None = None,
        collection: Ref | None = None,
        schema: Ref | None = None,
        tags: Iterable[str] | None = None,
        sort: str | Value | Iterable[str | Value] | None = None,
        limit: int | None = None,
    ) -> Search:
        """Finds records, such as `search("md.n > 1", sort="-md.n")` or `search(md.n > 1, sort=-md.n)`.

        Pages are fetched as the results are read. `limit` caps the number of records, which is otherwise unbounded.
        """
        if not isinstance(where, str | Condition | None):
            raise InputError(
                f"Expected a condition such as md.n > 1, not {where!r}. "
                "A key with the name of a method is written md['contains']."
            )
        keys = [sort] if isinstance(sort, str | Value) else sort
        query = given(
            where=None if where is None else str(where),
            text=text,
            collection=collection,
            schema=schema,
            tags=tags,
            sort=None if keys is None else [str(key) for key in keys],
        )
        return Search(self._api, query, limit)

    def trash(self) -> Listing[Item]:
        """What is yours to restore."""
        return listing(self._api, Item, "/v1/trash")

    def request(self, method: str, path: str, json: object = None, *, params: Mapping[str, Any] | None = None) -> Any:
        """Calls any JSON route, such as `request("GET", "/v1/tags")`, with this client's credential and errors."""
        if not path.startswith("/"):
            raise InputError(f"Expected a path such as '/v1/tags', not {path!r}.")
        return self._api.call(method.upper(), path, json, params=params)

    def close(self) -> None:
        """Closes idle connections. A later call opens a new one."""
        self._api.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Client of {self.url}>"

    def _token(self) -> str | None:
        return self._given_token or self._session.token()


def _address(url: str | None) -> str:
    """Has no trailing slash. Its text is the key of a saved login."""
    if url is None:
        raise ConfigurationError(
            "No server is known. Start one with 'cairn up', call Client.login(url), or set CAIRN_URL and CAIRN_TOKEN."
        )
    address = url.strip().rstrip("/")
    try:
        if re.fullmatch(r"https?://[^\s@?#]+", address) and httpx.URL(address).host:
            return address
    except httpx.InvalidURL:
        pass
    raise ConfigurationError("The server's address must look like https://cairn.example.org or http://127.0.0.1:8080.")


def _environment_token(url: str) -> str | None:
    """A notebook may talk to several servers, and CAIRN_TOKEN is meant for the one that CAIRN_URL names."""
    return setting("CAIRN_TOKEN") if (setting("CAIRN_URL") or url).rstrip("/") == url else None


def _checked(token: str | None) -> str | None:
    if token is not None and not re.fullmatch(r"[!-~]+", token.strip()):
        raise ConfigurationError("The token is empty, or holds a space or another character that no token has.")
    return token and token.strip()
