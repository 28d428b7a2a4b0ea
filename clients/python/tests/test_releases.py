"""If this fails, put back what was released. The snapshot of a published release is never made again."""

from collections.abc import Callable
from pathlib import Path

import pytest

from cairn.records import Records
from public_api import breaks, of_function, today

RELEASES = sorted(Path(__file__).parents[3].glob("tests/releases/*/"))


def released(release: Path) -> set[str]:
    return set((release / "python.txt").read_text(encoding="utf-8").splitlines())


def test_what_worked_in_a_release_still_works() -> None:
    assert RELEASES
    for release in RELEASES:
        assert breaks(released(release), today()) == []


def test_a_removed_method_is_found(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delattr(Records, "create")

    assert "lost cairn.records.Records.create: can be called" in breaks(released(RELEASES[0]), today())


@pytest.mark.parametrize(
    ("changed", "findings"),
    [
        (lambda ref, limit=5, more=None: None, []),
        (lambda ref=None, limit=5: None, []),
        (lambda ref, *, limit=5: None, ["lost get: takes limit in place 2"]),
        (lambda ref, /, limit=5: None, ["lost get: takes ref by name"]),
        (lambda ref, limit=6: None, ["lost get: has limit=5"]),
        (lambda ref, limit=5, *, more: None, ["new get: needs more"]),
    ],
)
def test_a_function_may_only_grow(changed: Callable[..., object], findings: list[str]) -> None:
    before = set(of_function("get", lambda ref, limit=5: None))

    assert breaks(before, set(of_function("get", changed))) == findings
