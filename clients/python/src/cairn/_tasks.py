"""Waits for the server's long work."""

import time
from contextlib import suppress
from typing import Any

from cairn._http import Api
from cairn._progress import Progress, reporting
from cairn._wire import route
from cairn.errors import CairnError, TaskError, error_for

_LONGEST_PAUSE = 1.0


def result_of(api: Api, task: Any, progress: Progress = None) -> Any:
    """An interrupt cancels the task, if it is of a kind that can be cancelled."""
    path = route("/v1/tasks/{}", task["id"])
    pause = 0.05
    try:
        with reporting(progress, "records") as report:
            while task["state"] in ("queued", "running"):
                time.sleep(pause)
                pause = min(pause * 2, _LONGEST_PAUSE)
                task = api.get(path)
                report(task["done"], task.get("total"))
    except KeyboardInterrupt:
        with suppress(CairnError):
            api.call("POST", path + "/cancel")
        raise
    if task["state"] == "failed":
        raise error_for(task["error"])
    if task["state"] == "cancelled":
        raise TaskError(f"The task {task['id']} was cancelled after {task['done']:,} records.")
    return task.get("result")
