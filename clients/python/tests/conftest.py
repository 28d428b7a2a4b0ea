"""The tests need a running Cairn: CAIRN_URL, an admin's key in CAIRN_TOKEN, and the launcher in CAIRN_COMMAND."""

import os
import uuid
from collections.abc import Iterator
from pathlib import Path

import pytest

from cairn import Client
from support import URL, Relay, Users

_ADMIN_KEY = os.environ["CAIRN_TOKEN"]


@pytest.fixture(autouse=True)
def config(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """Each test starts with no settings and no saved login."""
    for name in ("CAIRN_URL", "CAIRN_TOKEN", "CAIRN_PROFILE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("CAIRN_CONFIG_DIR", str(tmp_path / "config"))
    return tmp_path / "config"


@pytest.fixture
def users() -> Iterator[Users]:
    with Client(URL, _ADMIN_KEY) as admin:
        made = Users(admin)
        yield made
        made.close()


@pytest.fixture
def key(users: Users) -> str:
    return users.new_key()


@pytest.fixture
def client(users: Users, key: str) -> Client:
    """A new user, who sees nothing of the other tests' but what they made public."""
    return users.client(key)


@pytest.fixture
def relay() -> Iterator[Relay]:
    with Relay() as running:
        yield running


@pytest.fixture
def relayed(users: Users, relay: Relay, key: str) -> Client:
    """The same user as `client`, on the far side of the relay."""
    return users.client(key, relay.url)


@pytest.fixture
def name() -> str:
    return "t" + uuid.uuid4().hex[:12]
