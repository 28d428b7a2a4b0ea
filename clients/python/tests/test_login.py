import fcntl
import json
import re
import subprocess
import sys
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any

import pytest

from cairn import Client, ConfigurationError, ForbiddenError, UnauthenticatedError
from support import URL, Relay, Users, cli

WHOAMI = [sys.executable, "-c", "import cairn; print(cairn.Client().whoami().name)"]


def saved(config: Path) -> Any:
    return json.loads((config / "logins.json").read_text())


def expire(config: Path) -> str:
    """Makes the saved token due for renewal, and returns its refresh token."""
    logins = saved(config)
    logins["logins"][0]["expiresAt"] = "2020-01-01T00:00:00.123456789Z"
    (config / "logins.json").write_text(json.dumps(logins))
    return str(logins["logins"][0]["refreshToken"])


def test_the_environment_names_the_server_and_the_token(key: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("CAIRN_URL", URL + "/")
    monkeypatch.setenv("CAIRN_TOKEN", key + "\n")
    with Client() as client:
        assert client.whoami().scopes == ["read", "write"]
        assert repr(client) == f"<Client of {URL}>"


def test_a_token_goes_only_to_its_own_server(key: str, relay: Relay, monkeypatch: pytest.MonkeyPatch) -> None:
    cli("login", "--url", URL, "--token", stdin=key)
    with Client() as client:
        assert not client.whoami().admin
    monkeypatch.setenv("CAIRN_URL", URL)
    monkeypatch.setenv("CAIRN_TOKEN", key)
    with Client(relay.url) as other, pytest.raises(UnauthenticatedError, match=r"Client\.login"):
        other.whoami()
    assert "Authorization" not in relay.seen[0].headers


def test_one_session_is_shared_with_the_command_line(users: Users, config: Path, relay: Relay) -> None:
    name = users.new_name()
    with Client.login(relay.url, show=users.deciding(name, "approve")) as client:
        assert client.whoami().name == name
        assert (config / "logins.json").stat().st_mode & 0o777 == 0o600

        spent = expire(config)
        assert json.loads(cli("whoami", "--json"))["name"] == name
        assert client.whoami().name == name
        assert expire(config) != spent

        relay.seen.clear()
        with ThreadPoolExecutor(8) as pool:
            others = [pool.submit(subprocess.check_output, WHOAMI, text=True) for _ in range(3)]
            command_line = pool.submit(cli, "whoami", "--json")
            assert set(pool.map(lambda _: client.whoami().name, range(4))) == {name}
        assert {other.result().strip() for other in others} == {json.loads(command_line.result())["name"]} == {name}
        assert len(relay.requests("POST /v1/auth/token")) == 1

        expire(config)
        with (config / "logins.lock").open("ab") as lock, ThreadPoolExecutor() as pool:
            fcntl.lockf(lock, fcntl.LOCK_EX)
            waiting: list[Future[Any]] = [
                pool.submit(subprocess.check_output, WHOAMI, text=True),
                pool.submit(cli, "whoami"),
            ]
            try:
                await_waiters(config / "logins.lock", waiting)
            finally:
                fcntl.lockf(lock, fcntl.LOCK_UN)

        expire(config)
        before_logout = (config / "logins.json").read_text()
        client.logout()
        assert saved(config)["logins"] == []
        (config / "logins.json").write_text(before_logout)
        with pytest.raises(UnauthenticatedError, match="cairn login"):
            client.whoami()


def await_waiters(lock: Path, clients: list[Future[Any]]) -> None:
    """Until Linux lists each client as blocked on the lock. One that finishes has ignored it."""
    while len(re.findall(rf"-> +POSIX.*:{lock.stat().st_ino} ", Path("/proc/locks").read_text())) < len(clients):
        assert not wait(clients, timeout=0.05).done


def test_a_login_can_be_limited_to_reading(users: Users, key: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("CAIRN_TOKEN", key)
    approve = users.deciding(users.new_name(), "approve")
    with Client.login(URL, scope="read", profile="careful", show=approve) as client, pytest.raises(ForbiddenError):
        client.records.create("Not allowed")
    monkeypatch.delenv("CAIRN_TOKEN")
    with Client(profile="careful") as again, Client() as default:
        assert again.whoami().scopes == ["read"]
        with pytest.raises(UnauthenticatedError):
            default.whoami()


def test_a_denied_sign_in_saves_nothing(users: Users, config: Path) -> None:
    with pytest.raises(UnauthenticatedError) as denied:
        Client.login(URL, show=users.deciding(users.new_name(), "deny"))
    assert denied.value.code == "access_denied"
    assert not (config / "logins.json").exists()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"version": 1, "logins": [{"token": "secret', "damaged"),
        ('{"version": 1, "logins": [{"token": "secret"}]}', "damaged"),
        ("[]", "damaged"),
        ('{"version": 2}', "newer Cairn"),
        ('{"version": 1, "logins": []}', "No server is known"),
    ],
)
def test_an_unusable_login_file_is_explained(config: Path, content: str, message: str) -> None:
    config.mkdir()
    (config / "logins.json").write_text(content)
    with pytest.raises(ConfigurationError, match=message) as refused:
        Client()
    assert "secret" not in str(refused.value)


@pytest.mark.parametrize(
    ("url", "token"),
    [
        ("127.0.0.1:8080", "t"),
        ("http://me:secret@127.0.0.1", "t"),
        ("http://127.0.0.1:x", "t"),
        (URL, "a secret"),
        (URL, ""),
    ],
)
def test_a_bad_address_or_token_is_refused_unquoted(url: str, token: str) -> None:
    with pytest.raises(ConfigurationError) as refused:
        Client(url, token)
    assert "secret" not in str(refused.value)
