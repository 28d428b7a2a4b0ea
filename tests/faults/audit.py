"""Compares what Cairn holds with the clients' ledgers."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any
from urllib.parse import quote

from clients import BATCH_SIZE, Batches, Client, Singles, content_of, record
from load import Load
from wire import require


def findings(load: Load) -> list[str]:
    found = [*_records(load, load.singles, 1), *_patches(load)]
    for batches in load.batches:
        found += _records(load, batches, BATCH_SIZE)
    for uploader in load.uploaders:
        found += _files(load, uploader)
    found += _names(load, "/v1/schemas", "schema", load.schemas)
    found += _names(load, "/v1/auth/users", "user", load.users)
    return found


def repeats_change_nothing(load: Load) -> None:
    """Every key is remembered, although no replica that saw it first is still running."""
    for number in range(0, load.singles.steps, 10):
        first = load.singles.acknowledged[number]
        load.singles.step(number)
        require(load.singles.acknowledged[number] == first, f"Repeating write {number} made another record.")


def notices_damage(load: Load) -> None:
    """Does each kind of harm on purpose, since an audit that cannot fail proves nothing."""
    for lost in (load.singles.acknowledged[0][0], load.batches[0].acknowledged[0][0]):
        load.ask("DELETE", f"/v1/records/{lost}").expect(204)
    load.ask("POST", "/v1/records", record("Singles", 1)).expect(201)
    load.patches.step(load.patches.steps)
    load.ask("PUT", "/v1/records/Puts/files/0", b"other bytes").expect(200)
    load.ask("DELETE", "/v1/records/ResumedUploads/files/0").expect(204)
    load.ask("DELETE", "/v1/schemas/schema-0:0").expect(204)
    expected = {
        "Singles 0 is lost",
        "Singles 1 is there more than once",
        "Batches 0 is lost",
        "Batches 0 is half applied",
        "Patches were not each applied once",
        "Puts were not each applied once",
        "Puts 0 is damaged",
        "ResumedUploads were not each applied once",
        "ResumedUploads 0 is lost",
        "Schemas were not each applied once",
    }
    found = set(findings(load))
    require(found == expected, f"The audit and the harm done differ in: {sorted(found ^ expected)}")


def _records(load: Load, client: Singles | Batches, size: int) -> Iterator[str]:
    stored = defaultdict[int, list[Any]](list)
    query: dict[str, Any] = {"where": f"md.kind == '{client.name}'", "limit": 1000}
    while True:
        page = load.ask("POST", "/v1/search", query).expect(200).json()
        for item in page["items"]:
            stored[item["metadata"]["number"]].append(item)
        if "nextCursor" not in page:
            break
        query["cursor"] = page["nextCursor"]
    for number, ids in client.acknowledged.items():
        if not set(ids) <= {item["id"] for item in stored[number]}:
            yield f"{client.name} {number} is lost"
    for number, items in stored.items():
        distinct = len({item["metadata"]["item"] for item in items})
        if len(items) > distinct:
            yield f"{client.name} {number} is there more than once"
        if 0 < distinct < size:
            yield f"{client.name} {number} is half applied"


def _patches(load: Load) -> Iterator[str]:
    patched = load.ask("GET", "/v1/records/Patches").expect(200).json()
    if patched["metadata"]["steps"] != list(range(load.patches.steps)):
        yield "Patches were not each applied once"


def _files(load: Load, client: Client) -> Iterator[str]:
    if load.ask("GET", f"/v1/records/{client.name}").expect(200).json()["revision"] != 1 + client.steps:
        yield f"{client.name} were not each applied once"
    for number in range(client.steps):
        file = load.ask("GET", f"/v1/records/{client.name}/files/{number}")
        if file.status != 200 or file.body != content_of(str(number)):
            yield f"{client.name} {number} is {'lost' if file.status == 404 else 'damaged'}"


def _names(load: Load, path: str, prefix: str, client: Client) -> Iterator[str]:
    names, cursor = [], ""
    while True:
        page = load.ask("GET", f"{path}?limit=1000{cursor}").expect(200).json()
        names += [item["name"] for item in page["items"] if item["name"].startswith(f"{prefix}-")]
        if "nextCursor" not in page:
            break
        cursor = "&cursor=" + quote(page["nextCursor"], safe="")
    if sorted(names) != sorted(f"{prefix}-{number}" for number in range(client.steps)):
        yield f"{client.name} were not each applied once"
