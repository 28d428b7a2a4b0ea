"""Long work on the server, and taking back an edit or an import."""

import warnings
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from cairn._display import printable
from cairn._http import Api
from cairn._progress import Progress
from cairn._tasks import result_of
from cairn._wire import Ref, decode, route
from cairn.errors import Violation
from cairn.listing import Listing, listing


@dataclass(frozen=True)
class Task:
    id: str
    kind: str
    state: str
    done: int
    created: datetime
    updated: datetime
    total: int | None = None
    result: Any = None
    error: Any = None
    undone_by: str | None = None


@dataclass(frozen=True)
class Refusal:
    id: str
    title: str
    errors: list[Violation]


@dataclass(frozen=True)
class Example:
    id: str
    title: str
    patch: list[dict[str, Any]]


@dataclass(frozen=True)
class Correction:
    """What an edit or an undo did. `id` is its task's; `examples` and `refusals` hold the first few."""

    id: str
    changed: int
    removed: int
    unchanged: int
    refused: int
    examples: list[Example]
    refusals: list[Refusal]


class Tasks:
    def __init__(self, api: Api) -> None:
        self._api = api

    def get(self, task: Ref) -> Task:
        return decode(Task, self._api.get(route("/v1/tasks/{}", task)))

    def list(self) -> Listing[Task]:
        """Newest first."""
        return listing(self._api, Task, "/v1/tasks")

    def cancel(self, task: Ref) -> Task:
        return decode(Task, self._api.call("POST", route("/v1/tasks/{}/cancel", task)))

    def undo(self, task: Ref, *, progress: Progress = None) -> Correction:
        """Takes back an edit or an import. Records that have changed since are left alone, with a warning."""
        return await_correction(self._api, self._api.create(route("/v1/tasks/{}/undo", task), None), progress)

    def refusals(self, task: Ref) -> Listing[Refusal]:
        """Every record that an edit, an import or an undo refused."""
        return listing(self._api, Refusal, route("/v1/tasks/{}/refusals", task))


def await_correction(api: Api, task: Any, progress: Progress, *, dry_run: bool = False) -> Correction:
    done = decode(Correction, result_of(api, task, progress) | {"id": task["id"]})
    if done.refused and not dry_run:
        first = done.refusals[0]
        warnings.warn(
            f"Left alone: {done.refused:,}, such as {first.id}: {printable(first.errors[0].message)} "
            f"See client.tasks.refusals({done.id!r}).",
            stacklevel=3,
        )
    return done
