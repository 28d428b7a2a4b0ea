import socket

import pytest

from cairn import Client, ConflictError, InputError, UnavailableError, UnreachableError
from support import Relay


def test_a_create_whose_answer_is_lost_happens_once(relayed: Client, relay: Relay, name: str) -> None:
    relay.spoil("POST /v1/records$", "lose answer")
    relay.spoil("POST /v1/records/batch", "cut answer")
    relay.spoil("POST /v1/schemas", "lose answer")
    ids = [relayed.records.create("One", tags=name).id, *relayed.records.create_many([{"title": "Two", "tags": name}])]
    assert relayed.schemas.create(name, {}).version == 0
    assert [record.id for record in relayed.search(tags=name, sort="title")] == ids
    assert len(relay.requests("POST /v1/(records|schemas)")) == 6


def test_a_key_of_ones_own_makes_a_call_repeatable(client: Client) -> None:
    first = client.records.create("Scan", idempotency_key="scan-1")
    assert client.records.create("Scan", idempotency_key="scan-1") == first
    with pytest.raises(ConflictError):
        client.records.create("Another scan", idempotency_key="scan-1")
    with pytest.raises(InputError, match="ASCII"):
        client.records.create("Scan", idempotency_key="é")


def test_a_patch_whose_answer_is_lost_is_not_repeated(relayed: Client, relay: Relay) -> None:
    run = relayed.records.create("Run", {"peaks": []})
    relay.spoil("PATCH", "lose answer")
    with pytest.raises(UnreachableError, match="may or may not"):
        relayed.records.patch(run, [{"op": "add", "path": "/metadata/peaks/-", "value": 7}])
    assert relayed.records.get(run).metadata == {"peaks": [7]}


def test_a_short_outage_is_waited_out_and_a_long_one_is_not(relayed: Client, relay: Relay) -> None:
    relay.spoil("GET", "unavailable", times=9)
    with pytest.raises(UnavailableError, match="status 503"):
        relayed.whoami()
    assert not relayed.whoami().admin
    assert len(relay.seen) == 10


def test_a_batch_is_split_for_a_server_with_lower_limits(relayed: Client, relay: Relay) -> None:
    relay.spoil("POST /v1/records/batch", "too large")
    ids = relayed.records.create_many([{"title": title} for title in "abc"])
    assert [relayed.records.get(each).title for each in ids] == ["a", "b", "c"]


def test_a_server_that_is_not_there_is_named() -> None:
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{deaf.getsockname()[1]}"
        with Client(url, retries=0) as client, pytest.raises(UnreachableError, match=f"No answer from {url}"):
            client.whoami()
