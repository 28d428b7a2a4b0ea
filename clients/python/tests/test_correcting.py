import pytest

from cairn import Client, InputError, StaleError, md


def sheet(**ph: float) -> list[dict[str, object]]:
    return [{"title": name, "metadata": {"sample": name, "ph": value}} for name, value in ph.items()]


def values(client: Client) -> dict[str, object]:
    return {record.title: record.metadata["ph"] for record in client.search(collection="root")}


def test_a_key_corrects_a_sheet_and_undo_takes_it_back(client: Client) -> None:
    client.records.import_rows(sheet(a=7.1, b=6.0))
    trial = client.records.import_rows(sheet(a=7.1, b=6.8, c=5.0), key="sample", dry_run=True)
    assert [row.effect for row in trial.rows] == ["unchanged", "changed", "added"]
    assert (trial.task, values(client)) == (None, {"a": 7.1, "b": 6.0})

    done = client.records.import_rows(sheet(a=7.1, b=6.8, c=5.0), key="sample")
    assert (done.added, done.changed, done.unchanged) == (1, 1, 1)
    assert done.task
    client.tasks.undo(done.task)
    assert values(client) == {"a": 7.1, "b": 6.0}


def test_a_key_that_comes_again_in_a_later_request_is_refused(client: Client) -> None:
    rows = [{"title": "Run", "metadata": {"n": n}} for n in [*range(1000), 7.0]]
    with pytest.warns(UserWarning, match="position 7 has the same key"):
        done = client.records.import_rows(rows, key="n")
    assert (done.added, list(done.failures)) == (1000, [1000])


def test_an_import_that_looks_like_a_correction_warns(client: Client) -> None:
    client.records.import_rows(sheet(a=7.1))
    assert values(client) == {"a": 7.1}
    with pytest.warns(UserWarning, match="looks like a correction"):
        client.records.import_rows(sheet(a=7.2))


def test_an_update_refuses_a_row_whose_record_has_changed(client: Client) -> None:
    runs = [client.records.create(name, {"ph": 7}) for name in "ab"]
    client.records.update(runs[1], metadata={"ph": 9})
    with pytest.warns(UserWarning, match="changed since"):
        done = client.records.import_rows(
            ({"id": run, "revision": run.revision, "metadata": {"ph": 8}} for run in runs), update=True
        )
    assert isinstance(done.failures[1], StaleError)
    assert values(client) == {"a": 8, "b": 9}


def test_an_edit_is_undone_except_where_a_record_has_changed_since(client: Client) -> None:
    ids = client.records.create_many(sheet(a=1, b=2, c=9))
    low = client.search(md.ph < 5, collection="root", sort="title")
    assert low.edit({"ph": 0}, dry_run=True).changed == 2
    edit = low.edit({"ph": 7}, add_tags="fixed")
    assert values(client) == {"a": 7, "b": 7, "c": 9}

    client.records.update(ids[1], metadata={"ph": 8})
    with pytest.warns(UserWarning, match=ids[1]):
        undo = client.tasks.undo(edit)
    assert values(client) == {"a": 1, "b": 8, "c": 9}
    assert [refusal.title for refusal in client.tasks.refusals(undo)] == ["b"]
    assert client.tasks.get(edit).undone_by == undo.id == client.tasks.list().head(1)[0].id


def test_a_search_with_a_limit_is_not_edited(client: Client) -> None:
    with pytest.raises(InputError, match="every match"):
        client.search(limit=1).edit({"ph": 7})
