"""Projects, which own records, and groups, which are given roles."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from cairn._http import Api
from cairn._wire import Ref, decode, given, listed, route
from cairn.listing import Listing, listing
from cairn.sharing import Grant, Role, subject_of


@dataclass(frozen=True, kw_only=True)
class Project:
    """Its members are the grants on `root`, its top collection."""

    name: str
    title: str
    description: str | None = None
    owner: str
    root: str
    role: Role | None = None
    members: list[Grant] = field(default_factory=list)


@dataclass(frozen=True, kw_only=True)
class Group:
    id: str
    title: str
    description: str | None = None
    owner: str
    members: list[str]


class Projects:
    def __init__(self, api: Api) -> None:
        self._api = api

    def create(self, name: str, *, title: str | None = None, description: str | None = None) -> Project:
        return decode(Project, self._api.create("/v1/projects", given(name=name, title=title, description=description)))

    def get(self, name: str) -> Project:
        return decode(Project, self._api.get(route("/v1/projects/{}", name)))

    def list(self) -> Listing[Project]:
        return listing(self._api, Project, "/v1/projects")

    def delete(self, name: str) -> None:
        """It must be empty."""
        self._api.call("DELETE", route("/v1/projects/{}", name))


class Groups:
    """A member is `"user:NAME"`, or another group."""

    def __init__(self, api: Api) -> None:
        self._api = api

    def create(
        self, title: str, members: Iterable[Ref] = (), *, project: str | None = None, description: str | None = None
    ) -> Group:
        subjects = [subject_of(member) for member in listed(members)]
        body = given(title=title, members=subjects, project=project, description=description)
        return decode(Group, self._api.create("/v1/groups", body))

    def get(self, group: Ref) -> Group:
        return decode(Group, self._api.get(route("/v1/groups/{}", group)))

    def list(self) -> Listing[Group]:
        return listing(self._api, Group, "/v1/groups")

    def add(self, group: Ref, member: Ref) -> Group:
        return decode(Group, self._api.call("PUT", route("/v1/groups/{}/members/{}", group, subject_of(member))))

    def remove(self, group: Ref, member: Ref) -> None:
        self._api.call("DELETE", route("/v1/groups/{}/members/{}", group, subject_of(member)))

    def delete(self, group: Ref) -> None:
        self._api.call("DELETE", route("/v1/groups/{}", group))
