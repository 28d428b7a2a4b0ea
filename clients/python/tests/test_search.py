from collections.abc import Callable
from datetime import date
from itertools import islice

import numpy as np
import pytest

from cairn import Client, InputError, MalformedError, element, field, md
from cairn.where import Condition, function
from support import Relay

TRICKY = 'x" or true or "\\ \\b\\u0041\n'
SAMPLES = {
    "a": {"t": 350, "sample": {"formula": "SiO2"}, "methods": ["XRD"], "peaks": [{"k": "Ka", "h": 0.9}], "qc": None},
    "b": {"t": 250, "sample": {"formula": "Fe2O3"}, "peaks": [{"k": "Ka", "h": 0.1}, {"k": "Kb", "h": 0.8}]},
    "c": {"t": "n/a", "eo:cloud": 5, "and": 1, "contains": True, "note": TRICKY, TRICKY: 1, "shape": [3, 4]},
}
CONDITIONS: list[tuple[Condition, str]] = [
    ((md.t > 300) & (md.sample.formula == "SiO2"), "a"),
    (((md.t > 300) | (md.t <= 250)) & (md.sample.formula != "SiO2"), "b"),
    (~((md.t >= 350) | (md.t < 300)), "c"),
    (Condition("md.t == 250 or md.t == 350") & md.qc.exists(), "a"),
    (md.t > np.float32(300.5), "a"),
    (400 - (md.t - 50) == 100, "a"),
    (1000 / (md.t * 2) == 2, "b"),
    (-(md.t + 50) % 7 != 0, "abc"),
    (abs(-md.t) ** 2 == 62500, "b"),
    (function("length", md.peaks) == 2, "b"),
    (md.t.isin(np.array([250, 7])), "b"),
    (md.sample.formula.like("Fe%") | md.sample.formula.matches(r"^Si\w\d$"), "ab"),
    (md.sample.formula.ilike("sío_") & ~md.sample.formula.like("sio_"), "a"),
    (md.sample.formula.startswith("Fe") & md.sample.formula.endswith("3") & md.sample.formula.contains("2O"), "b"),
    (md.methods.has("XRD") & (md.methods[:] == "XRD") & (md.methods[0] == "XRD"), "a"),
    (md.peaks.any((element.k == "Ka") & (element.h > 0.5)), "a"),
    (md.peaks.all(element.k == "Ka"), "a"),
    ((md["eo:cloud"] == 5) & (md["and"] == 1) & md["contains"].isin([True]) & (md.shape == (3, 4)), "c"),
    ((md.note == TRICKY) & (md[TRICKY] == 1), "c"),
    (field.valid & ~field.locked & (field.created > date(2020, 1, 1)) & (field.title < "c"), "ab"),
    (~field.files[:].exists() & ~field.files.any(element.path.endswith(".h5")), "abc"),
]


def test_composed_conditions_mean_what_they_say(client: Client, name: str) -> None:
    client.records.create_many({"title": title, "metadata": data, "tags": name} for title, data in SAMPLES.items())
    for condition, titles in CONDITIONS:
        assert "".join(found.title for found in client.search(condition, tags=name, sort="title")) == titles, condition


def test_a_long_chain_of_conditions_stays_shallow(client: Client, name: str) -> None:
    client.records.create("Run", {"n": 99}, tags=name)
    condition = md.n == 0
    for n in range(1, 100):
        condition |= md.n == n
    assert client.search(condition, tags=name).count() == 1


def test_a_numpy_value_can_come_first() -> None:
    assert str(np.float64(1.5) < md.x) == "md.x > 1.5"


@pytest.mark.parametrize(
    "slip",
    [
        lambda: (md.a > 1) and (md.b > 1),
        lambda: 1 < md.a < 5,
        lambda: md.a > 1 & md.b,
        lambda: "XRD" in md.methods,
        lambda: md.a == float("nan"),
        lambda: md.a == {"b": 1},
        lambda: md.a[1:2],
    ],
)
def test_a_slip_in_a_condition_is_refused_and_not_misread(slip: Callable[[], object]) -> None:
    with pytest.raises(InputError):
        slip()


def test_results_are_fetched_only_as_they_are_read(relayed: Client, relay: Relay, name: str) -> None:
    relayed.records.create_many({"title": "Run", "metadata": {"n": n, "odd": n % 2}, "tags": name} for n in range(150))
    found = relayed.search("md.n > 1", tags=name, sort=-md.n)
    assert "md.n > 1" in repr(found)
    assert relay.requests("POST /v1/search") == []
    assert [record.metadata["n"] for record in islice(found, 3)] == [149, 148, 147]
    assert len(relay.requests("POST /v1/search")) == 1
    assert [record.metadata["n"] for record in found] == list(range(149, 1, -1))
    assert len(list(relayed.search(tags=name, limit=120))) == 120
    assert found.count() == 148
    assert sorted(found.facet(md.odd)) == [(0, 74), (1, 74)]


def test_a_syntax_error_is_pointed_at(client: Client) -> None:
    with pytest.raises(MalformedError) as error:
        client.search("md.n = 1").first()
    assert str(error.value).count("At position 6") == 1
    assert error.value.__notes__ == ["  md.n = 1\n       ^"]


def test_results_become_a_data_frame(client: Client, name: str) -> None:
    first = client.records.create(
        "a", {"t": 1.5, "title": "inner", "a": {"b": 1}, "a.b": 2, "ns": 2**60 + 1}, tags=name
    )
    client.records.create("b", {"t": 2.5}, tags=name)
    frame = client.search(tags=name, sort="title").to_pandas()
    assert frame["md.t"].sum() == 4
    row = frame.loc[first.id]
    assert [row[c] for c in ("title", "md.title", "md.a.b", 'md["a.b"]', "md.ns")] == ["a", "inner", 1, 2, 2**60 + 1]
    assert frame["created"].dtype.kind == "M"
    assert client.search(md.t > 9, tags=name).to_pandas()["title"].empty
    assert list(client.records.history(first).to_pandas()["revision"]) == [1]


def test_markup_stays_text_in_a_notebook(client: Client, name: str) -> None:
    markup = "<img src=x>"
    source = client.records.create(markup, {markup: markup}, tags=name)
    result = client.records.create(markup, links=[("derivedFrom", source)])
    for shown in (source, client.search(tags=name), client.records.lineage(result), client.collections.items()):
        html = shown._repr_html_()
        assert "&lt;img src=x&gt;" in html
        assert "<img" not in html
