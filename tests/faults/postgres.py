"""The PostgreSQL that `cairn up` carries, run by hand so that it keeps its address."""

import os
import platform
import shutil
import signal
import subprocess
import zipfile
from contextlib import suppress
from pathlib import Path

from wire import require, wait_until

# PostgreSQL refuses to run as root. In a user namespace, root has another number but keeps its files.
NOT_AS_ROOT = ["unshare", "-U"] if os.geteuid() == 0 else []

ARCHITECTURE = "arm64v8" if platform.machine() == "aarch64" else "amd64"

# A kill loses the last ten seconds of any client that does not insist on durable commits. Cairn must insist.
SETTINGS = ["synchronous_commit=off", "wal_writer_delay=10s", "unix_socket_directories=", "max_connections=200"]


class Postgres:
    def __init__(self, checkout: Path, folder: Path, host: str, port: int, password: str) -> None:
        self.url = f"postgresql://cairn:{password}@{host}:{port}/postgres"
        self._folder = folder
        self._settings = [*SETTINGS, f"listen_addresses={host}", f"port={port}"]
        self._process: subprocess.Popen[bytes] | None = None
        folder.mkdir()
        [jar] = checkout.glob(f"deploy/local/target/lib/embedded-postgres-binaries-linux-{ARCHITECTURE}-*.jar")
        with zipfile.ZipFile(jar) as archive:
            [packed] = [name for name in archive.namelist() if name.endswith(".txz")]
            subprocess.run(["tar", "--no-same-owner", "-xJC", folder], input=archive.read(packed), check=True)
        (folder / "password").write_text(password)
        options = ["--username=cairn", "--pwfile=password", "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C"]
        require(self._run("initdb", "--no-sync", *options).wait() == 0, "initdb failed.")

    def start(self) -> None:
        process = self._process = self._run("postgres", *(f"--{setting}" for setting in self._settings))

        def ready() -> bool:
            require(process.poll() is None, "PostgreSQL did not start.")
            with suppress(FileNotFoundError):
                words = (self._folder / "data/postmaster.pid").read_text().split()
                return words[:1] == [str(process.pid)] and "ready" in words
            return False

        wait_until("PostgreSQL is ready", ready)

    def kill(self) -> None:
        """SIGKILL for the server and every process of it, so that none can tidy up."""
        assert self._process is not None
        # A stopped server neither starts children nor reaps them, so their numbers stay theirs.
        self._process.send_signal(signal.SIGSTOP)
        os.waitid(os.P_PID, self._process.pid, os.WSTOPPED)
        while children := _living_children(self._process.pid):
            for child in children:
                os.kill(child, signal.SIGKILL)
        self._process.kill()
        self._process.wait()

    def stop(self) -> None:
        if self._process is not None:
            self._process.send_signal(signal.SIGQUIT)
            self._process.wait()

    def back_up(self) -> None:
        self.stop()
        shutil.copytree(self._folder / "data", self._folder / "backup")
        self.start()

    def restore(self) -> None:
        self.stop()
        shutil.rmtree(self._folder / "data")
        (self._folder / "backup").rename(self._folder / "data")
        self.start()

    def _run(self, program: str, *arguments: str) -> subprocess.Popen[bytes]:
        command = [*NOT_AS_ROOT, str(self._folder / "bin" / program), "-D", "data", *arguments]
        with self._folder.with_suffix(".log").open("ab") as log:
            return subprocess.Popen(command, cwd=self._folder, env={"PATH": os.defpath}, stdout=log, stderr=log)


def _living_children(parent: int) -> list[int]:
    children = []
    for process in filter(str.isdigit, os.listdir("/proc")):  # noqa: PTH208 (a Path would stat what may have gone)
        with suppress(OSError):
            state, its_parent = Path("/proc", process, "stat").read_bytes().rpartition(b")")[2].split()[:2]
            if int(its_parent) == parent and state != b"Z":
                children.append(int(process))
    return children
