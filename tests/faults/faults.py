"""Kills and replaces every part of an installation that is under load. Usage: faults.py EMPTY_FOLDER"""

import http.client
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

import audit
import index_faults
from clients import CHUNK_BYTES, content_of
from cluster import SERVICES, Cluster, Replica
from load import Load
from wire import BrokenPromiseError, require, send, wait_until

CHECKOUT = Path(__file__).resolve().parents[2]
READS = {"auth": "/v1/auth/me", "schema": "/v1/schemas/reading", "data": "/v1/records/Slow"}


def await_work_on(load: Load, *replicas: Replica) -> None:
    """Requests spread: each of the replicas gets some, from nginx and from the other services."""
    before = {
        (replica, protocol): replica.served(protocol)
        for replica in replicas
        for protocol in (["http"] if replica.service == "data" else ["http", "grpc"])
    }
    for (replica, protocol), count in before.items():
        await_served(load, replica, protocol, count + 4)


def await_served(load: Load, replica: Replica, protocol: str, count: float) -> None:
    load.wait_until(f"{replica.name} gets its share of {protocol}", lambda: replica.served(protocol) >= count)


def kill_service(cluster: Cluster, load: Load, service: str) -> None:
    first, second = cluster.replicas(service)
    # Calls between the services fail over, so only what nginx had sent to this very replica may fail.
    with load.phase(f"Kill one {service} replica", may_fail=[service]):
        load.await_batch()
        # Frozen first, so that it dies with calls unanswered.
        first.process.send_signal(signal.SIGSTOP)
        time.sleep(0.5)
        first.kill()
        cluster.withdraw(first)
    with load.phase(f"Kill the other {service} replica", may_fail=SERVICES):
        load.await_batch()
        second.kill()
        cluster.withdraw(second)
        load.await_failure()
        if service == "data":
            index_faults.rot(first)
        first.start()
        second.start()
        cluster.admit(first, second)
        await_work_on(load, *cluster.in_service)


def kill_database(cluster: Cluster, load: Load) -> None:
    with load.phase("Kill the database", may_fail=SERVICES):
        load.await_batch()
        cluster.postgres.kill()
        load.await_failure()
        for replica in cluster.in_service:
            require(replica.probe("live"), f"Kubernetes would restart {replica.name}, which cannot help.")
            require(not replica.probe("ready"), f"{replica.name} says that it is ready without its database.")
        cluster.postgres.start()
        wait_until("all are ready again", lambda: all(replica.probe("ready") for replica in cluster.in_service))
        await_work_on(load, *cluster.in_service)


def roll(cluster: Cluster, load: Load) -> None:
    """As the manifests have it: a replica at a new address takes work before an old one is told to stop."""
    with load.phase("Rolling restart"):
        for old in list(cluster.in_service):
            new = cluster.launch(old.service)
            warm_up(new, load)
            cluster.admit(new)
            await_work_on(load, new)
            cluster.withdraw(old)
            if old.service == "data":
                with upload_across_shutdown(old, load):
                    old.process.terminate()
            else:
                old.process.terminate()
            await_exit(old)


def warm_up(replica: Replica, load: Load) -> None:
    """On an overloaded machine, loading the classes for a first request can take longer than a call's deadline."""
    path = READS[replica.service]
    wait_until(
        f"{replica.name} answers",
        lambda: replica.probe("ready") and send(replica.http, "GET", path, None, load.credential).status == 200,
    )


def await_exit(replica: Replica) -> None:
    wait_until(f"{replica.name} has stopped", lambda: replica.process.poll() is not None)


@contextmanager
def upload_across_shutdown(replica: Replica, load: Load) -> Iterator[None]:
    """Sends half of a file, and the rest only when the replica has nothing else to wait for."""
    path, content = f"/v1/records/Slow/files/{replica.name}", content_of(replica.name)
    with closing(http.client.HTTPConnection(replica.http, timeout=60)) as connection:
        connection.request("PUT", path, content[:CHUNK_BYTES], load.credential | {"Content-Length": str(len(content))})
        yield
        wait_until(f"{replica.name} is draining or gone", replica.is_past_its_delay)
        # Time for a replica that does not wait to be gone.
        time.sleep(1)
        try:
            connection.send(content[CHUNK_BYTES:])
            outcome: object = connection.getresponse().status
        except OSError as error:
            outcome = error
    require(outcome == 201, f"{replica.name} did not let a running upload finish: {outcome!r}")
    require(load.ask("GET", path).body == content, f"The upload that {replica.name} finished last is damaged.")


def run(folder: Path) -> None:
    with ExitStack() as cleanup:
        cluster = Cluster(CHECKOUT, folder, cleanup)
        cluster.start()
        load = Load(cluster.ingress.address, cluster.admin_key)
        with load.phase("Warm up", may_fail=SERVICES):
            load.start()
            await_work_on(load, *cluster.in_service)
        index_faults.store_keys_that_are_data(cluster, load)
        for service in SERVICES:
            kill_service(cluster, load, service)
        index_faults.require_right(cluster, load)
        index_faults.harm_while_running(cluster, load)
        index_faults.kill_while_building(cluster, load)
        kill_database(cluster, load)
        roll(cluster, load)
        load.stop()
        index_faults.restore_older_store(cluster, load)

        audit.repeats_change_nothing(load)
        found = audit.findings(load)
        require(not found, "\n".join(found))
        print("All there, once:", ", ".join(f"{client.steps} {client.name}" for client in load.clients))
        audit.notices_damage(load)


if __name__ == "__main__":
    # So that `timeout` ends the servers too.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("The fault test was stopped."))
    try:
        run(Path(sys.argv[1]).resolve())
    except BrokenPromiseError as broken:
        sys.exit(f"{broken}\nThe logs are in {sys.argv[1]}.")
