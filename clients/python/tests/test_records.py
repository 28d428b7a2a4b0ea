import multiprocessing
import pickle
from collections.abc import Iterator
from datetime import UTC
from typing import Any

import pytest

from cairn import (
    AlreadyExistsError,
    BatchError,
    Client,
    ConflictError,
    InputError,
    InvalidError,
    MalformedError,
    NotFoundError,
    StaleError,
    TooLargeError,
    md,
)
from cairn.where import derived_from, linked_from, links_to

POSITIVE = {"properties": {"n": {"type": "integer", "minimum": 0}}}


def test_a_record_comes_back_as_it_was_given(client: Client) -> None:
    metadata = {"z": 2**70, "a.b": {"$x y": [None, 1.5, "é\0😀"]}, "": {}}
    made = client.records.create(title="Run 7", metadata=metadata, alias="run-7", tags="xrd")
    read = client.records.get("run-7")
    assert read == made
    assert list(read.metadata.items()) == list(metadata.items())
    assert (read.tags, read.created.tzinfo, read.description) == (["xrd"], UTC, None)
    assert repr(read) == f"<Record {made.id} 'Run 7', revision 1>"


def test_an_update_merges_or_replaces(client: Client) -> None:
    records = client.records
    run = records.create("Run", {"a": 1, "b": {"c": 2}, "peaks": [1]}, description="First")
    merged = records.update(run, metadata={"a": None, "b": {"d": 3}}, description=None)
    assert (merged.metadata, merged.description) == ({"b": {"c": 2, "d": 3}, "peaks": [1]}, None)
    assert records.patch(run, [{"op": "add", "path": "/metadata/peaks/-", "value": 7}]).metadata["peaks"] == [1, 7]
    replaced = records.update(run, title="New", alias=None, metadata={"only": None}, replace=True)
    assert (replaced.title, replaced.metadata) == ("New", {"only": None})


def test_history_can_be_read_and_undone(client: Client) -> None:
    run = client.records.create("Run", {"n": 1})
    client.records.update(run, metadata={"n": 2}, if_revision=1)
    with pytest.raises(StaleError):
        client.records.update(run, metadata={"n": 3}, if_revision=1)
    assert [change.revision for change in client.records.history(run)] == [2, 1]
    assert client.records.diff(run, 1, 2) == [{"op": "replace", "path": "/metadata/n", "value": 2, "fromValue": 1}]
    assert client.records.get(run, revision=1).metadata == client.records.revert(run, 1).metadata == {"n": 1}


def test_the_trash_gives_a_record_back_until_it_is_purged(client: Client) -> None:
    run = client.records.create("Run")
    client.records.delete(run)
    assert [item.id for item in client.trash()] == [run.id]
    assert client.records.restore(run).title == "Run"
    client.records.delete(run, purge=True)
    with pytest.raises(NotFoundError):
        client.records.restore(run)


def test_each_kind_of_refusal_has_its_type(client: Client, name: str) -> None:
    client.records.create("Run", alias="run")
    with pytest.raises(AlreadyExistsError):
        client.records.create("Run", alias="run")
    with pytest.raises(TooLargeError):
        client.records.create("Run", {"text": "x" * (4 << 20)})
    with pytest.raises(MalformedError, match="titel"):
        client.request("POST", "/v1/records", {"title": "Run", "titel": "Run"})
    with pytest.raises(InvalidError, match="/n: ") as invalid:
        client.records.create("Run", {"n": -1}, schema=client.schemas.create(name, POSITIVE))
    copy = pickle.loads(pickle.dumps(invalid.value))
    assert (copy.status, copy.code, copy.errors[0].path) == (422, "invalid", "/n")
    assert copy.correlation_id
    assert not client.records.create("Kept", {"n": -1}, schema=name, enforce=False).validation


@pytest.mark.parametrize("ref", ["", ".", "..", "run/lock", "run?purge=true", "run#"])
def test_a_name_cannot_lead_to_another_route(client: Client, ref: str) -> None:
    client.records.create("Run", alias="run")
    with pytest.raises((InputError, MalformedError, NotFoundError)):
        client.records.delete(ref)
    assert client.records.get("run").revision == 1


def test_links_make_a_lineage(client: Client) -> None:
    records = client.records
    raw = records.create("Raw")
    fit = records.create("Fit", links=[("derivedFrom", raw)])
    figure = records.create("Figure")
    link = records.link(figure, "derivedFrom", fit)

    lineage = records.lineage(figure, "up")
    assert [(node.title, node.depth) for node in lineage.nodes] == [("Figure", 0), ("Fit", 1), ("Raw", 2)]
    assert {(edge.from_, edge.to) for edge in lineage.edges} == {(figure.id, fit.id), (fit.id, raw.id)}
    assert len(records.lineage(figure, depth=1).nodes) == 2
    assert len(records.lineage(figure, types="componentOf").nodes) == 1
    assert records.export_lineage(figure, "dot").startswith("digraph")
    assert [backlink.source for backlink in records.backlinks(raw)] == [fit.id]
    assert client.search(derived_from(raw)).count() == client.search(links_to(raw)).count() == 2
    assert client.search(linked_from(fit, "derivedFrom")).head() == [raw]
    assert records.create("Another fit", links=fit.links).links[0].target == raw.id
    with pytest.raises(ConflictError):
        records.link(raw, "derivedFrom", figure)
    records.unlink(figure, link)
    assert records.get(figure).links == []


def test_a_batch_of_any_size_keeps_its_order(client: Client, name: str) -> None:
    seen: list[int] = []
    runs = ({"title": f"Run {n}", "metadata": {"n": n}, "tags": name} for n in range(1100))
    ids = client.records.create_many(runs, progress=lambda done, _: seen.append(done))
    assert seen == [1000, 1100]
    assert [record.id for record in client.search(tags=name, sort=md.n)] == ids

    client.records.update_many([{"id": ids[0], "revision": 1, "metadata": {"checked": True}}])
    assert client.records.get(ids[0]).metadata == {"n": 0, "checked": True}


def test_a_batch_names_the_refused_and_stores_the_rest(client: Client, name: str) -> None:
    client.schemas.create(name, POSITIVE)
    runs = [{"title": "Run", "metadata": {"n": n}} for n in (1, -1, float("nan"), 4)]
    with pytest.raises(BatchError, match="2 of 4 records were refused") as refused:
        client.records.create_many(runs, schema=name)
    assert {index: type(why) for index, why in refused.value.failures.items()} == {1: InvalidError, 2: InputError}
    first, last = client.search(schema=name, sort=md.n)
    assert pickle.loads(pickle.dumps(refused.value)).ids == [first.id, None, None, last.id]


def test_a_misshapen_record_fails_alone(client: Client) -> None:
    runs: list[Any] = [{"title": "Run", "tags": 3}, {"title": "Run", "links": 3}, {1: 2}, "Run", {"title": "Run"}]
    with pytest.raises(BatchError) as refused:
        client.records.create_many(runs)
    assert list(refused.value.failures) == [0, 1, 2, 3]


def test_an_atomic_batch_stores_all_or_nothing(client: Client, name: str) -> None:
    client.schemas.create(name, POSITIVE)
    runs = [{"title": "Run", "metadata": {"n": n}} for n in (1, 2, -1)]
    with pytest.raises(InvalidError, match="/records/2/metadata/n"):
        client.records.create_many(runs, schema=name, atomic=True)
    assert not client.search(schema=name)
    assert len(client.records.create_many(runs[:2], schema=name, atomic=True)) == 2


def test_an_interrupted_batch_says_how_far_it_came(client: Client) -> None:
    def runs() -> Iterator[dict[str, Any]]:
        yield from [{"title": "Run", "metadata": {"text": "x " * (1 << 20)}}] * 2
        raise OSError("The instrument went away")

    with pytest.raises(OSError, match="up to position 0, 1 are stored"):
        client.records.create_many(runs())


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_forked_workers_can_share_a_client(client: Client) -> None:
    def work(title: str) -> None:
        assert all(client.records.create(title).title == title for _ in range(10))

    client.whoami()
    workers = [multiprocessing.get_context("fork").Process(target=work, args=(title,), daemon=True) for title in "abc"]
    for worker in workers:
        worker.start()
    for worker in workers:
        worker.join(60)
    assert [worker.exitcode for worker in workers] == [0, 0, 0]
