"""What Kubernetes would do, on loopback: each replica has an address of its own, and a hosts file is the DNS."""

import itertools
import os
import random
import re
import secrets
import socket
import subprocess
from contextlib import ExitStack
from pathlib import Path

from ingress import Ingress
from postgres import Postgres
from wire import require, send, wait_until

SERVICES = ("auth", "schema", "data")

JAVA_OPTIONS = ["-Xmx256m", "-XX:+ExitOnOutOfMemoryError", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]

# The JVM and gRPC each remember a name for 30 s, which the manifests allow for. Here all such times are shorter.
SHORT_MEMORY = ["-Dsun.net.inetaddr.ttl=1", "-Dnetworkaddress.cache.ttl=1"]
SETTINGS = {
    "CAIRN_GRPC_CONNECTION_AGE": "PT3S",
    "CAIRN_SHUTDOWN_DELAY": "PT3S",
    "CAIRN_SHUTDOWN_TIMEOUT": "PT60S",
    "CAIRN_SEARCH_READY_WHEN_BUILT": "true",
    # A slow machine is no fault.
    "CAIRN_LIMITS_VALIDATION_TIME": "PT60S",
    "CAIRN_LIMITS_SEARCH_TIME": "PT60S",
    "CAIRN_SEARCH_PATIENCE": "PT60S",
}


class Replica:
    """Starts at once."""

    def __init__(self, service: str, host: str, command: list[str], environment: dict[str, str], folder: Path) -> None:
        self.service = service
        self.host = host
        self.name = f"{service}-{host.rpartition('.')[2]}"
        self.http = f"{host}:{environment['CAIRN_HTTP_PORT']}"
        self._management = f"{host}:{environment['CAIRN_MANAGEMENT_PORT']}"
        self._command = command
        self.index = folder / f"{self.name}.index"
        self._environment = environment | {"CAIRN_HOST": host, "CAIRN_SEARCH_FOLDER": str(self.index)}
        self._log = folder / f"{self.name}.log"
        self.start()

    def start(self) -> None:
        with self._log.open("ab") as log:
            self.process = subprocess.Popen(
                self._command, env=self._environment, cwd=self._log.parent, stdout=log, stderr=log
            )

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def probe(self, kind: str) -> bool:
        require(self.process.poll() is None, f"{self.name} has stopped by itself.")
        return send(self._management, "GET", f"/q/health/{kind}").status == 200

    def is_past_its_delay(self) -> bool:
        return self.process.poll() is not None or b"Waiting for HTTP requests to complete" in self._log.read_bytes()

    def index_builds(self) -> int:
        """How many it has begun, in all its runs."""
        return self._log.read_bytes().count(b"Building the search index")

    def served(self, protocol: str) -> float:
        """How many requests it has answered well since it started."""
        metrics = send(self._management, "GET", "/q/metrics").expect(200).body.decode()
        pattern = rf'^cairn_requests_seconds_count{{protocol="{protocol}",.*status="(?:OK|2..)",?}} (\S+)'
        return sum(map(float, re.findall(pattern, metrics, re.MULTILINE)))


class Cluster:
    def __init__(self, checkout: Path, folder: Path, cleanup: ExitStack) -> None:
        self.admin_key = "cairn_" + secrets.token_urlsafe(32)
        self.in_service: list[Replica] = []
        self._checkout = checkout
        self._folder = folder
        self._cleanup = cleanup
        network = f"127.{random.randrange(1, 255)}.{random.randrange(255)}"
        self._hosts = (f"{network}.{number}" for number in itertools.count(1))
        host = next(self._hosts)
        front, store, http, grpc, management = _free_ports(host, 5)
        self.postgres = Postgres(checkout, folder / "postgres", host, store, secrets.token_hex())
        self.ingress = Ingress(checkout, folder / "nginx", f"{host}:{front}")
        cleanup.callback(self.postgres.stop)
        cleanup.callback(self.ingress.stop)
        self._environment = SETTINGS | {
            "PATH": os.environ["PATH"],
            "CAIRN_STORE_URL": self.postgres.url,
            "CAIRN_SERVICE_SECRET": secrets.token_hex(),
            "CAIRN_ADMIN_KEY": self.admin_key,
            "CAIRN_PUBLIC_URL": f"http://{self.ingress.address}",
            "CAIRN_FILES_URL": (folder / "files").as_uri(),
            "CAIRN_HTTP_PORT": str(http),
            "CAIRN_GRPC_PORT": str(grpc),
            "CAIRN_MANAGEMENT_PORT": str(management),
            "CAIRN_AUTH_ADDRESS": f"auth-grpc:{grpc}",
            "CAIRN_SCHEMA_ADDRESS": f"schema-grpc:{grpc}",
        }

    def start(self) -> None:
        """All six start at once on an empty database, and so race to set it up."""
        self.postgres.start()
        self._publish()
        self.admit(*[self.launch(service) for service in SERVICES * 2])

    def launch(self, service: str) -> Replica:
        jar = self._checkout / f"{service}-service/target/quarkus-app/quarkus-run.jar"
        names = f"-Djdk.net.hosts.file={self._folder / 'hosts'}"
        command = ["java", *JAVA_OPTIONS, *SHORT_MEMORY, names, "-jar", str(jar)]
        replica = Replica(service, next(self._hosts), command, self._environment, self._folder)
        self._cleanup.callback(replica.kill)
        return replica

    def replicas(self, service: str) -> list[Replica]:
        return [replica for replica in self.in_service if replica.service == service]

    def admit(self, *replicas: Replica) -> None:
        wait_until("the new replicas are ready", lambda: all(replica.probe("ready") for replica in replicas))
        self.in_service += replicas
        self._publish()

    def withdraw(self, replica: Replica) -> None:
        self.in_service.remove(replica)
        self._publish()

    def _publish(self) -> None:
        names = [f"127.0.0.1 localhost {socket.gethostname()}\n"]
        names += [f"{replica.host} {replica.service}-grpc\n" for replica in self.in_service]
        draft = self._folder / "hosts.new"
        draft.write_text("".join(names))
        draft.replace(self._folder / "hosts")
        self.ingress.route_to(
            {f"{service}-service": [replica.http for replica in self.replicas(service)] for service in SERVICES}
        )


def _free_ports(host: str, count: int) -> list[int]:
    with ExitStack() as sockets:
        return [sockets.enter_context(socket.create_server((host, 0))).getsockname()[1] for _ in range(count)]
