"""Tells the user, or a function of theirs, how far long work has come."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

Report: TypeAlias = Callable[[int, int | None], object]
Progress: TypeAlias = bool | Report | None
"""A function of (done, total); True or False for a line on standard error; None for that line if it is watched."""

_REDRAW_SECONDS = 0.25


@contextmanager
def reporting(progress: Progress, unit: str) -> Iterator[Report]:
    if callable(progress):
        yield progress
    elif progress or (progress is None and _is_watched()):
        line = _Line(unit, at_once=bool(progress))
        try:
            yield line.update
        finally:
            line.finish()
    else:
        yield lambda done, total: None


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class _Line:
    """Unless it was asked for, it stays away from work that is over in a moment."""

    def __init__(self, unit: str, *, at_once: bool) -> None:
        self._unit = unit
        self._due = time.monotonic() + (0 if at_once else 1)
        self._text = ""
        self._drawn = False

    def update(self, done: int, total: int | None) -> None:
        self._text = (
            f"{self._amount(done)} of {self._amount(total)} ({done / total:.0%})" if total else self._amount(done)
        )
        if time.monotonic() >= self._due:
            self._draw("")

    def finish(self) -> None:
        if self._drawn:
            self._draw("\n")

    def _draw(self, end: str) -> None:
        print(f"\r{self._text:<50}", end=end, file=sys.stderr, flush=True)
        self._due = time.monotonic() + _REDRAW_SECONDS
        self._drawn = True

    def _amount(self, count: int) -> str:
        return f"{count / 1e6:,.1f} MB" if self._unit == "bytes" and count >= 1e6 else f"{count:,} {self._unit}"
