"""Harms the search indexes of the data replicas. The load's searches notice a wrong answer meanwhile."""

import os
import shutil
from contextlib import suppress
from pathlib import Path
from typing import Any

from cluster import Cluster, Replica
from load import Load
from wire import require, send, wait_until

KEYS = 100_000
KEYS_PER_RECORD = 100


def store_keys_that_are_data(cluster: Cluster, load: Load) -> None:
    """Each key occurs twice: among a few in a small record, and among all in a large one."""
    with load.phase(f"Store {KEYS:,} distinct keys"):
        spans = [range(start, start + KEYS_PER_RECORD) for start in range(0, KEYS, KEYS_PER_RECORD)]
        records = [{"title": "Genes", "metadata": {f"gene{n}": n for n in span}} for span in [*spans, range(KEYS)]]
        load.ask("POST", "/v1/records/batch", {"records": records[:-1]}).expect(200)
        load.ask("POST", "/v1/records", records[-1]).expect(201)
        require_right(cluster, load)


def harm_while_running(cluster: Cluster, load: Load) -> None:
    first, second = cluster.replicas("data")
    with load.phase("Delete one index and overwrite the other"):
        builds = first.index_builds(), second.index_builds()
        shutil.rmtree(first.index, ignore_errors=True)
        _flip_bits(second.index)
        load.wait_until(
            "both are built", lambda: first.index_builds() > builds[0] and second.index_builds() > builds[1]
        )
        require_right(cluster, load)


def kill_while_building(cluster: Cluster, load: Load) -> None:
    replica = cluster.replicas("data")[0]
    with load.phase("Kill a replica while it builds its index", may_fail=["data"]):
        builds = replica.index_builds()
        load.ask("POST", "/v1/index/rebuild").expect(204)
        load.wait_until("it builds", lambda: replica.index_builds() > builds)
        replica.kill()
        cluster.withdraw(replica)
        replica.start()
        cluster.admit(replica)
        require_right(cluster, load)


def rot(replica: Replica) -> None:
    """Damage to a stopped replica's index that shows in no size and no time."""
    times = {file: file.stat() for file in replica.index.iterdir()}
    _flip_bits(replica.index)
    for file, before in times.items():
        os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))


def restore_older_store(cluster: Cluster, load: Load) -> None:
    """The replicas keep running, with records in their indexes that the store no longer has."""

    def write(title: str) -> None:
        record = {"title": title, "tags": ["restore"]}
        key = {"Idempotency-Key": title}
        wait_until("the store is back", lambda: load.ask("POST", "/v1/records", record, **key).status == 201)

    def require_titles(*titles: str) -> None:
        for replica in cluster.replicas("data"):
            found = _ask(replica, load, "/v1/search", {"tags": ["restore"], "facets": ["title"]})["facets"]["title"]
            require([each["value"] for each in found] == list(titles), f"{replica.name} has {found}, not {titles}.")

    cluster.postgres.back_up()
    write("lost")
    require_titles("lost")
    cluster.postgres.restore()
    write("later")
    require_titles("later")
    require_right(cluster, load)
    print("Restore an older store: both indexes follow it", flush=True)


def require_right(cluster: Cluster, load: Load) -> None:
    for replica in cluster.replicas("data"):
        for n in (0, 54_321, KEYS - 1):
            stats = _ask(replica, load, "/v1/stats", {"where": f"md.gene{n} >= {n}", "field": f"md.gene{n}"})
            require((stats["count"], stats["sum"]) == (2, 2 * n), f"{replica.name} is wrong about gene{n}: {stats}")
        outcome = _ask(replica, load, "/v1/index/verify", None)
        require(outcome["wrong"] == 0, f"The index of {replica.name} differs from the store: {outcome}")


def _ask(replica: Replica, load: Load, path: str, body: Any) -> Any:
    """The first answer that is not a refusal to answer yet."""
    replies = []

    def answered() -> bool:
        replies.append(send(replica.http, "POST", path, body, load.credential))
        return replies[-1].status != 503

    load.wait_until(f"{replica.name} answers {path}", answered)
    return replies[-1].expect(200).json()


def _flip_bits(folder: Path) -> None:
    for file in list(folder.glob("_*")):
        # A merge may have removed it since.
        with suppress(FileNotFoundError), file.open("r+b") as content:
            middle = os.fstat(content.fileno()).st_size // 2
            if byte := os.pread(content.fileno(), 1, middle):
                os.pwrite(content.fileno(), bytes([byte[0] ^ 1]), middle)
