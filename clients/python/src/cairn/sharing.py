"""Who may do what with a record or a collection."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from cairn._http import Api
from cairn._wire import Ref, decode, given, name_of, route

Role: TypeAlias = Literal["viewer", "reader", "contributor", "editor", "manager"]


@dataclass(frozen=True)
class Grant:
    subject: str
    role: Role


@dataclass(frozen=True)
class Reason:
    """One way in which someone holds a role: given `on` an item, and reaching them through groups and collections."""

    role: Role
    source: str
    subject: str
    on: str
    groups: list[str]
    collections: list[str]


@dataclass(frozen=True)
class Access:
    """`holders` and `users` are shown only to managers."""

    user: str | None = None
    role: Role | None = None
    reasons: list[Reason] = field(default_factory=list)
    holders: list[Reason] = field(default_factory=list)
    users: dict[str, Role] = field(default_factory=dict)


def subject_of(subject: Ref) -> str:
    return subject if isinstance(subject, str) else f"group:{name_of(subject)}"


class Shareable:
    """What records and collections have in common."""

    _base: str

    def __init__(self, api: Api) -> None:
        self._api = api

    def share(self, ref: Ref, subject: Ref, role: Role) -> Grant:
        """The subject is `"user:NAME"`, `"group:ID"` or a group, `"authenticated"` or `"anyone"`."""
        return decode(Grant, self._api.call("PUT", self._at(ref, "/grants/{}", subject_of(subject)), {"role": role}))

    def unshare(self, ref: Ref, subject: Ref) -> None:
        self._api.call("DELETE", self._at(ref, "/grants/{}", subject_of(subject)))

    def grants(self, ref: Ref) -> list[Grant]:
        """Those on the item itself. `access` also has those that it inherits."""
        return decode(list[Grant], self._api.get(self._at(ref, "/grants"))["items"])

    def access(self, ref: Ref, user: str | None = None) -> Access:
        """What you, or that user, may do and why."""
        return decode(Access, self._api.get(self._at(ref, "/access"), given(user=user)))

    def lock(self, ref: Ref) -> None:
        """Stops every change until `unlock`."""
        self._api.call("PUT", self._at(ref, "/lock"))

    def unlock(self, ref: Ref) -> None:
        self._api.call("DELETE", self._at(ref, "/lock"))

    def _at(self, ref: Ref, rest: str = "", *names: Ref) -> str:
        return route(f"{self._base}/{{}}{rest}", ref, *names)
