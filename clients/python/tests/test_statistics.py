from datetime import UTC, datetime

import numpy as np
import pytest

from cairn import Client, ForbiddenError, InputError, MalformedError, md
from support import Users


def test_figures_and_grids_are_those_of_numpy(client: Client, name: str) -> None:
    x, y = np.random.default_rng(1).normal(size=(2, 300))
    client.records.create_many(
        {"title": "Run", "tags": name, "metadata": {"x": x[n], "y": y[n], "odd": n % 2 == 1}} for n in range(300)
    )
    runs = client.search(tags=name, sort="title", limit=5)

    stats = runs.stats(md.x, by=md.odd, bins=10)
    assert (stats.count, stats.min, stats.max, stats.approximate) == (300, x.min(), x.max(), [])
    assert list(stats.percentiles.values()) == pytest.approx(np.percentile(x, list(stats.percentiles)))
    edges = np.array([*(each.start for each in stats.histogram), stats.histogram[-1].end])
    assert [each.count for each in stats.histogram] == np.histogram(x, edges)[0].tolist()
    assert stats.to_pandas()["mean"].to_dict() == pytest.approx({False: x[::2].mean(), True: x[1::2].mean()})

    grid = runs.grid(md.x, md.y, bins=6)
    assert grid.counts == np.histogram2d(x, y, [np.array(grid.x_edges), np.array(grid.y_edges)])[0].tolist()


def test_times_come_back_as_times(client: Client, name: str) -> None:
    client.records.create_many(
        {"title": "Run", "tags": name, "metadata": {"at": at}} for at in ("0001-01-01", "9999-12-31")
    )
    stats = client.search(tags=name).stats(md.at, bins=4)
    assert (stats.type, stats.max, stats.sum) == ("time", datetime(9999, 12, 31, tzinfo=UTC), None)
    assert sum(each.count for each in stats.histogram) == 2


def test_no_values_give_no_figures_and_a_bad_path_is_refused(client: Client, name: str) -> None:
    stats = client.search(tags=name).stats(md.x, by="title")
    assert (stats.count, stats.mean, stats.groups) == (0, None, [])
    assert stats.to_pandas().empty
    with pytest.raises(MalformedError):
        client.search().stats("energy")


def test_a_group_is_shown_as_text_in_a_notebook(client: Client, name: str) -> None:
    client.records.create("<b>", {"x": 1}, tags=name)
    assert "&lt;b&gt;" in client.search(tags=name).stats(md.x, by="title")._repr_html_()


def test_highlights_and_completion_keep_to_the_search(client: Client, name: str) -> None:
    client.records.create("Annealed film", {"method": "XRD"}, tags=name)
    client.records.create("Powder", {"method": "XRF"}, tags=name)
    found = client.search(text="anneal*", tags=name)

    (hit,) = found.highlights()
    assert (hit.record.title, [str(each) for each in hit.fragments]) == ("Annealed film", ["«Annealed» film"])
    assert found.facet(md.method, prefix="XR") == [("XRD", 1)]
    assert [(each.path, each.types, each.count) for each in found.fields()] == [("md.method", ["string"], 1)]
    with pytest.raises(InputError):
        client.search().highlights()


def test_only_an_admin_looks_after_the_index(client: Client, users: Users) -> None:
    users.admin.index.rebuild()
    assert users.admin.index.verify().wrong == 0
    assert users.admin.index.status().state == "ready"
    with pytest.raises(ForbiddenError):
        client.index.status()
