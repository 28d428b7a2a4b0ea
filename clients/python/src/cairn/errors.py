"""One exception type for each kind of error. All of them derive from `CairnError`, and all can be pickled."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from cairn._display import printable

_SHOWN_FAILURES = 5


@dataclass(frozen=True)
class Violation:
    """One fault in a document, at a JSON Pointer."""

    path: str
    message: str

    def __str__(self) -> str:
        return printable(f"{self.path}: {self.message}" if self.path else self.message)


class CairnError(Exception):
    """Anything that this package raises."""


class ConfigurationError(CairnError):
    """The server's address, the token or the saved login cannot be used."""


class InputError(CairnError, ValueError):
    """An argument or a file cannot be sent as it is."""


class UnreachableError(CairnError, ConnectionError):
    """No answer came from the server."""


class TransferError(CairnError):
    """A file did not arrive intact, or cannot be put where it belongs."""


class TaskError(CairnError):
    """A task was cancelled."""


class BatchError(CairnError):
    """Some records of a batch were refused. The others are stored."""

    def __init__(self, ids: list[str | None], failures: dict[int, CairnError]) -> None:
        super().__init__(ids, failures)
        self.ids = ids
        """In the order given, with None for each refused record."""
        self.failures = failures
        """By position, from 0."""

    def __str__(self) -> str:
        stored = len(self.ids) - len(self.failures)
        shown = sorted(self.failures)[:_SHOWN_FAILURES]
        lines = [f"{len(self.failures):,} of {len(self.ids):,} records were refused, and {stored:,} are stored."]
        lines += [f"[{index}] {self.failures[index]}" for index in shown]
        if len(self.failures) > len(shown):
            lines.append("The rest are in this exception's .failures.")
        return "\n".join(lines)


class ApiError(CairnError):
    """The server refused. `code` is stable, and `correlation_id` finds the request in the server's logs."""

    def __init__(self, problem: Mapping[str, Any]) -> None:
        super().__init__(problem)
        self.status: int = problem["status"]
        self.code: str = problem["code"]
        self.detail: str = problem["detail"]
        self.correlation_id: str | None = problem.get("correlationId")
        self.errors = [Violation(fault["path"], fault["message"]) for fault in problem.get("errors", [])]

    def __str__(self) -> str:
        lines = [printable(self.detail)]
        lines += [f"  {fault}" for fault in self.errors if not self._is_said(fault)]
        if self.status >= 500 and self.correlation_id:
            lines.append(printable(f"Correlation id: {self.correlation_id}"))
        return "\n".join(lines)

    def _is_said(self, fault: Violation) -> bool:
        return self.detail == fault.message or self.detail.endswith(f"{fault.path}: {fault.message}")


class MalformedError(ApiError):
    """An unknown or missing field, or a syntax error."""


class UnauthenticatedError(ApiError):
    """No credential, a bad one, or a sign-in that was denied or has ended."""


class ForbiddenError(ApiError):
    """You may see it, but not do this to it."""


class NotFoundError(ApiError):
    """Absent, or not visible to you."""


class ConflictError(ApiError):
    """A lock, a cycle, or something in use."""


class AlreadyExistsError(ConflictError):
    """The name is taken."""


class StaleError(ApiError):
    """It has changed since the revision given."""


class TooLargeError(ApiError):
    """Past one of the server's limits."""


class InvalidError(ApiError):
    """Fails its schema. `errors` says where."""


class TooCostlyError(ApiError):
    """A validation or search was stopped at its limit. Repeating it will not help."""


class RateLimitedError(ApiError):
    """Too many requests, even after waiting."""


class InternalError(ApiError):
    """A fault in the server."""


class UnavailableError(ApiError):
    """A service or the store is down."""


class OutOfSpaceError(ApiError):
    """The file store is full."""


_BY_CODE: dict[str, type[ApiError]] = {
    "already_exists": AlreadyExistsError,
    "too_costly": TooCostlyError,
    "access_denied": UnauthenticatedError,
    "expired_token": UnauthenticatedError,
    "invalid_grant": UnauthenticatedError,
}
_BY_STATUS: dict[int, type[ApiError]] = {
    400: MalformedError,
    401: UnauthenticatedError,
    403: ForbiddenError,
    404: NotFoundError,
    409: ConflictError,
    412: StaleError,
    413: TooLargeError,
    422: InvalidError,
    429: RateLimitedError,
    500: InternalError,
    502: UnavailableError,
    503: UnavailableError,
    504: UnavailableError,
    507: OutOfSpaceError,
}


def error_for(problem: Mapping[str, Any]) -> ApiError:
    """The exception for an RFC 9457 problem."""
    return (_BY_CODE.get(problem["code"]) or _BY_STATUS.get(problem["status"], ApiError))(problem)
