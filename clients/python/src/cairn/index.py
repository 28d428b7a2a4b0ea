"""The search index, for admins."""

from dataclasses import dataclass
from typing import Literal

from cairn._http import Api
from cairn._wire import decode


@dataclass(frozen=True, kw_only=True)
class IndexStatus:
    """While it is built, `records` rises toward `total`. `cause` says why it is built, or has failed."""

    state: Literal["starting", "building", "ready", "failed"]
    records: int
    total: int | None = None
    bytes: int
    lag_seconds: float
    cause: str | None = None


@dataclass(frozen=True)
class IndexVerification:
    """`examples` are the ids of some of the records that the index was wrong about."""

    checked: int
    wrong: int
    examples: list[str]


class Index:
    """Each replica of the data service has an index of its own. These calls see that of the one that answers."""

    def __init__(self, api: Api) -> None:
        self._api = api

    def status(self) -> IndexStatus:
        return decode(IndexStatus, self._api.get("/v1/index"))

    def verify(self) -> IndexVerification:
        """Compares it with the store, and has it built again if they differ. Mind the client's `timeout`."""
        return decode(IndexVerification, self._api.call("POST", "/v1/index/verify"))

    def rebuild(self) -> None:
        """On every replica. It returns at once, and searches are refused until the index is built."""
        self._api.call("POST", "/v1/index/rebuild")
