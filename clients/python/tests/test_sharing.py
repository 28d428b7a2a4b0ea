import pytest

from cairn import Client, ConflictError, ForbiddenError, InvalidError, NotFoundError
from cairn.sharing import Grant
from support import URL, Users


def test_collections_hold_records_and_each_other(client: Client, name: str) -> None:
    collections = client.collections
    top = collections.create("Samples", alias="samples")
    inner = collections.create("Oxides", parent=top, required_schema=client.schemas.create(name, {"required": ["n"]}))
    run = client.records.create("Run", {"n": 1}, collection=inner)
    with pytest.raises(InvalidError):
        client.records.create("Run", {}, collection=inner)
    assert [record.id for record in client.search(collection="samples")] == [run.id]

    collections.add(top, run)
    assert [(item.kind, item.title) for item in collections.items(top)] == [("collection", "Oxides"), ("record", "Run")]
    collections.remove(top, run)
    assert not collections.items(top, "record")
    assert collections.update(inner, title="Moved", parent="root").parent == collections.get().id
    assert {top.id, inner.id} <= {each.id for each in collections.list()}


def test_deleting_and_restoring_a_large_collection_waits_for_the_task(client: Client) -> None:
    runs = client.collections.create("Runs")
    client.records.create_many([{"title": "Run"}] * 300, collection=runs)
    mine = client.search(f'owner == "{runs.owner}"')
    client.collections.delete(runs)
    assert mine.count() == 0
    client.collections.restore(runs)
    assert mine.count() == 300


def test_a_grant_gives_its_role_until_it_is_taken_back(client: Client, users: Users) -> None:
    bob = users.client()
    subject = f"user:{bob.whoami().name}"
    run = client.records.create("Run")
    client.records.share(run, subject, "viewer")
    assert client.records.grants(run) == [Grant(subject, "viewer")]
    assert bob.records.access(run).role == "viewer"
    with pytest.raises(ForbiddenError):
        bob.records.update(run, title="Mine")
    client.records.unshare(run, subject)
    with pytest.raises(NotFoundError):
        bob.records.get(run)


def test_a_group_is_given_a_role_in_a_project(client: Client, users: Users, name: str) -> None:
    bob = users.client()
    bobs_name = bob.whoami().name
    project = client.projects.create(name)
    students = client.groups.create("Students", project=name)
    client.groups.add(students, f"user:{bobs_name}")
    client.collections.share(project.root, students, "contributor")

    run = bob.records.create("Run", collection=f"p:{name}:root")
    assert run.owner == f"p:{name}"
    assert client.records.access(run, bobs_name).reasons[0].groups == [students.id]
    assert [each.name for each in bob.projects.list()] == [name]
    assert Grant(f"group:{students.id}", "contributor") in client.projects.get(name).members
    assert [each.id for each in bob.groups.list()] == [students.id]

    client.groups.remove(students, f"user:{bobs_name}")
    assert client.groups.get(students).members == []
    client.groups.delete(students)
    client.records.delete(run, purge=True)
    client.projects.delete(name)
    assert not client.projects.list()


def test_what_is_public_needs_no_sign_in(client: Client) -> None:
    run = client.records.create("Run")
    client.records.share(run, "anyone", "reader")
    with Client(URL) as visitor:
        assert visitor.records.get(run).title == "Run"


def test_a_lock_stops_changes(client: Client) -> None:
    run = client.records.create("Run")
    client.records.lock(run)
    with pytest.raises(ConflictError):
        client.records.update(run, title="Changed")
    client.records.unlock(run)
    assert client.records.update(run, title="Changed").title == "Changed"
