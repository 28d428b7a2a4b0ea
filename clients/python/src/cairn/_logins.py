"""The saved logins. The file, its format and its lock are the command line's."""

import json
import os
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from cairn._wire import decode, given
from cairn.errors import ConfigurationError

if sys.platform == "win32":
    import msvcrt

    def _lock(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_LOCK, 1)
else:
    import fcntl

    def _lock(descriptor: int) -> None:
        # Java takes a POSIX record lock, which flock would not see.
        fcntl.lockf(descriptor, fcntl.LOCK_EX)


_VERSION = 1

# A record lock belongs to the whole process, so its threads take turns first. A forked process gets its own turn.
_turns: dict[int, threading.Lock] = {}


def setting(name: str) -> str | None:
    return os.environ.get(name, "").strip() or None


@dataclass(frozen=True)
class Login:
    """An API key has no refresh token and no expiry."""

    server: str
    profile: str
    token: str = field(repr=False)
    refresh_token: str | None = field(default=None, repr=False)
    expires_at: datetime | None = None

    def lasts(self, seconds: float) -> bool:
        return self.expires_at is None or self.expires_at > datetime.now(UTC) + timedelta(seconds=seconds)


@dataclass
class Logins:
    logins: list[Login]
    default_server: str | None = None

    def find(self, server: str, profile: str) -> Login | None:
        return next((login for login in self.logins if (login.server, login.profile) == (server, profile)), None)

    def remove(self, server: str, profile: str) -> Login | None:
        if login := self.find(server, profile):
            self.logins.remove(login)
        return login

    def put(self, login: Login) -> Login | None:
        """Returns the login that it replaces."""
        replaced = self.remove(login.server, login.profile)
        self.logins.append(login)
        return replaced


class LoginFile:
    def __init__(self) -> None:
        chosen = setting("CAIRN_CONFIG_DIR")
        self._folder = Path(chosen or Path(setting("XDG_CONFIG_HOME") or Path.home() / ".config", "cairn")).absolute()
        self._file = self._folder / "logins.json"

    def read(self) -> Logins:
        try:
            content = json.loads(self._file.read_bytes())
            if content["version"] <= _VERSION:
                return decode(Logins, content)
        except FileNotFoundError:
            return Logins([])
        except (ValueError, KeyError, TypeError, AttributeError):
            # The parser's own message could quote a token.
            raise ConfigurationError(f"{self._file} is damaged. Delete it and sign in again.") from None
        raise ConfigurationError(f"{self._file} was written by a newer Cairn. Upgrade, or set CAIRN_CONFIG_DIR.")

    @contextmanager
    def editing(self) -> Iterator[Logins]:
        """No other thread or process changes the file between the reading and the writing."""
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with _turns.setdefault(os.getpid(), threading.Lock()), (self._folder / "logins.lock").open("ab") as lock:
            _lock(lock.fileno())
            logins = self.read()
            yield logins
            self._write(logins)

    def _write(self, logins: Logins) -> None:
        content = given(version=_VERSION, default_server=logins.default_server, logins=list(map(_saved, logins.logins)))
        descriptor, draft = tempfile.mkstemp(dir=self._folder, prefix=".logins.json")
        try:
            with os.fdopen(descriptor, "wb") as out:
                out.write(json.dumps(content).encode())
                out.flush()
                os.fsync(descriptor)
            Path(draft).replace(self._file)
        finally:
            Path(draft).unlink(missing_ok=True)


def _saved(login: Login) -> dict[str, Any]:
    expiry = login.expires_at and login.expires_at.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%S.%fZ")
    return given(**vars(login) | {"expires_at": expiry})
