"""nginx in the place of the ingress controller, with the paths and options of k8s/base/ingress.yaml."""

import signal
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path

import yaml

from wire import require, send, wait_until

DIRECTIVES = {
    "proxy-body-size": "client_max_body_size",
    "proxy-request-buffering": "proxy_request_buffering",
    "proxy-buffering": "proxy_buffering",
    "proxy-read-timeout": "proxy_read_timeout",
    "proxy-send-timeout": "proxy_send_timeout",
}

CONFIGURATION = """
daemon off;
pid nginx.pid;
events {{}}
http {{
    access_log off;
    {options}
    # ingress-nginx would try another replica, and so hide a failure from this test.
    proxy_next_upstream off;
    proxy_http_version 1.1;
    proxy_set_header Connection "";
    proxy_set_header Host $http_host;
    proxy_set_header X-Forwarded-For $remote_addr;
    {upstreams}
    server {{
        listen {address};
        location = /generation {{ return 200 "{generation}"; }}
        {locations}
    }}
}}
"""


class Ingress:
    def __init__(self, checkout: Path, folder: Path, address: str) -> None:
        self.address = address
        self._folder = folder
        self._generation = 0
        self._process: subprocess.Popen[bytes] | None = None
        folder.mkdir()
        manifest = yaml.safe_load((checkout / "k8s/base/ingress.yaml").read_text())
        annotations = manifest["metadata"]["annotations"]
        self._options = [
            *(f"{ours} {annotations['nginx.ingress.kubernetes.io/' + theirs]};" for theirs, ours in DIRECTIVES.items()),
            *(f"{kind}_temp_path temp;" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")),
        ]
        [rule] = manifest["spec"]["rules"]
        self._locations = [
            f"location {match} {{ proxy_pass http://{route['backend']['service']['name']}; }}"
            for route in rule["http"]["paths"]
            for match in (f"= {route['path']}", route["path"].rstrip("/") + "/")
        ]

    def route_to(self, replicas: Mapping[str, Sequence[str]]) -> None:
        """Returns once no new request can go to another address than these. Running requests go on."""
        self._generation += 1
        (self._folder / "nginx.conf").write_text(
            CONFIGURATION.format(
                address=self.address,
                generation=self._generation,
                options="\n".join(self._options),
                locations="\n".join(self._locations),
                upstreams="\n".join(self._upstream(*service) for service in replicas.items()),
            )
        )
        if self._process is None:
            with self._folder.with_suffix(".log").open("ab") as log:
                command = ["nginx", "-p", f"{self._folder}/", "-c", "nginx.conf", "-e", "stderr"]
                self._process = subprocess.Popen(command, stdout=log, stderr=log)
        else:
            self._process.send_signal(signal.SIGHUP)
        wait_until("nginx has its new configuration", self._is_current)

    def stop(self) -> None:
        if self._process is not None:
            self._process.terminate()
            self._process.wait()

    def _upstream(self, service: str, addresses: Sequence[str]) -> str:
        servers = " ".join(f"server {address} max_fails=0;" for address in addresses) or f"server {self.address} down;"
        return f"upstream {service} {{ {servers} keepalive 16; }}"

    def _is_current(self) -> bool:
        require(self._process is not None and self._process.poll() is None, "nginx has stopped.")
        # The old worker shares the port with the new one for a moment.
        return all(send(self.address, "GET", "/generation").body == b"%d" % self._generation for _ in range(20))
