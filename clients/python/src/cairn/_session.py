"""Starts, renews and ends the session of one profile on one server."""

import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import Any

from cairn._http import Api
from cairn._logins import Login, LoginFile
from cairn.errors import ApiError, CairnError, UnauthenticatedError, UnreachableError, error_for

_MARGIN_SECONDS = 30
_SLOW_DOWN_SECONDS = 5


class Session:
    def __init__(self, api: Api, profile: str) -> None:
        self._api = api
        self._profile = profile

    def token(self) -> str | None:
        """The saved token, renewed if it is about to expire.

        A refresh token works only once, so processes take turns under the file's lock, and one that finds the work
        done uses the result.
        """
        file = LoginFile()
        seen = file.read().find(self._api.url, self._profile)
        if seen is None or seen.refresh_token is None or seen.lasts(_MARGIN_SECONDS):
            return seen.token if seen else None
        with file.editing() as logins:
            saved = logins.find(self._api.url, self._profile)
            if saved and (saved == seen or not saved.lasts(0)):
                saved = self._renewed(saved)
                logins.put(saved)
        return saved.token if saved else None

    def start(self, scope: str, show: Callable[[str, str], object]) -> None:
        """The client's side of RFC 8628: show a code, then poll until the person has decided."""
        file = LoginFile()
        file.read()  # A damaged file is reported before the person goes to any trouble.
        codes = self._api.oauth("/v1/auth/device", {"scope": scope})
        show(codes["verification_uri_complete"], codes["user_code"])
        login = self._login(self._await_approval(codes))
        with file.editing() as logins:
            replaced = logins.put(login)
            logins.default_server = login.server
        with suppress(CairnError):
            self._revoke(replaced)

    def end(self) -> None:
        with LoginFile().editing() as logins:
            ended = logins.remove(self._api.url, self._profile)
        self._revoke(ended)

    def _await_approval(self, codes: Any) -> Any:
        grant = {"grant_type": "urn:ietf:params:oauth:grant-type:device_code", "device_code": codes["device_code"]}
        interval = codes.get("interval", 5)
        deadline = time.monotonic() + codes["expires_in"]
        while time.monotonic() < deadline:
            time.sleep(interval)
            try:
                return self._api.oauth("/v1/auth/token", grant)
            except UnreachableError:
                continue  # The request is in the server's store, and outlasts a restart.
            except ApiError as answer:
                if answer.code == "slow_down":
                    interval += _SLOW_DOWN_SECONDS
                elif answer.code != "authorization_pending" and answer.status < 429:
                    raise
        raise error_for({"status": 400, "code": "expired_token", "detail": "The code has expired. Sign in again."})

    def _renewed(self, login: Login) -> Login:
        grant = {"grant_type": "refresh_token", "refresh_token": login.refresh_token or ""}
        try:
            return self._login(self._api.oauth("/v1/auth/token", grant))
        except UnauthenticatedError as ended:
            ended.add_note(f"Call Client.login({login.server!r}), or run 'cairn login'.")
            raise
        except CairnError:
            if login.lasts(0):
                return login
            raise

    def _login(self, tokens: Any) -> Login:
        # By this machine's clock, which need not agree with the server's.
        expiry = datetime.now(UTC) + timedelta(seconds=tokens["expires_in"])
        return Login(self._api.url, self._profile, tokens["access_token"], tokens.get("refresh_token"), expiry)

    def _revoke(self, login: Login | None) -> None:
        if login and login.refresh_token:
            self._api.oauth("/v1/auth/revoke", {"token": login.refresh_token})
