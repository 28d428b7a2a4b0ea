import enum
from dataclasses import dataclass
from datetime import UTC, datetime
from decimal import Decimal
from pathlib import PurePosixPath
from typing import Any

import numpy as np
import pandas as pd
import pytest

from cairn import Client, InputError


class Mode(enum.Enum):
    FAST = "fast"


@dataclass
class Lens:
    focus: float


ACCEPTED: list[tuple[object, object]] = [
    (np.uint64(2**64 - 1), 2**64 - 1),
    (np.float32(0.1), 0.1),
    (np.float64(0.1) + 0.2, 0.1 + 0.2),
    (np.bool_(True), True),
    (np.array(7), 7),
    (np.array([[0.1, 2], [3, 4]], dtype=np.float32), [[0.1, 2.0], [3.0, 4.0]]),
    (np.ma.masked_invalid(np.array([1, np.nan])), [1.0, None]),
    (np.array([(1, b"Fe")], dtype=[("n", "i4"), ("element", "S2")]), [{"n": 1, "element": "Fe"}]),
    (np.datetime64("2026-01-02T03:04:05.000000006"), "2026-01-02T03:04:05.000000006"),
    ({np.int64(1): np.str_("one")}, {"1": "one"}),
    (pd.Series({"a": 1, "b": pd.NA}), {"a": 1, "b": None}),
    (pd.Series([1, 2]), [1, 2]),
    (pd.NaT, None),
    (datetime(2026, 1, 2, tzinfo=UTC), "2026-01-02T00:00:00+00:00"),
    ((Decimal("1.25"), Mode.FAST, PurePosixPath("/raw"), Lens(2.5)), [1.25, "fast", "/raw", {"focus": 2.5}]),
]
CIRCLE: list[Any] = []
CIRCLE.append(CIRCLE)


def test_scientific_values_are_accepted(client: Client) -> None:
    stored = client.records.create("Values", {"all": [value for value, _ in ACCEPTED]}).metadata["all"]
    assert repr(stored) == repr([expected for _, expected in ACCEPTED])


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (np.array([1, np.nan]), "'/metadata/a~1b/1': JSON has no nan"),
        (float("-inf"), "JSON has no -inf"),
        (np.complex64(1j), "this complex"),
        (np.timedelta64(5, "ns"), "unit would be lost"),
        (Decimal("0.12345678901234567890123"), "this Decimal"),
        (b"\xff", "not UTF-8"),
        ({np.int64(1): 1, "1": 2}, "occurs twice"),
        (CIRCLE, "contains itself"),
    ],
)
def test_a_value_with_no_json_form_is_refused_with_its_path(client: Client, value: object, message: str) -> None:
    with pytest.raises(InputError, match=message):
        client.records.create("Values", {"a/b": value})
