"""The command that runs the engine."""

import argparse
import logging
import os
import ssl
from pathlib import Path

import uvicorn

from cairn_linkml.api import create_app, log
from cairn_linkml.storage import Storage


def main() -> None:
    parser = argparse.ArgumentParser(
        description="Serve LinkML validation to Cairn. If LINKML_ENGINE_TOKEN is set, callers must show it.",
        epilog="Example: cairn-linkml-engine --port 8090 --data schemas.sqlite",
    )
    parser.add_argument("--host", default="127.0.0.1")
    parser.add_argument("--port", type=int, default=8090)
    parser.add_argument("--data", type=Path, default=Path("linkml-engine.sqlite"), help="the file for the schemas")
    parser.add_argument("--certificate", help="a PEM file; serves HTTPS")
    parser.add_argument("--key", help="the certificate's key")
    parser.add_argument("--client-ca", help="a PEM file; admits only clients whose certificate it has signed")
    options = parser.parse_args()
    if (options.client_ca or options.key) and not options.certificate:
        parser.error("--client-ca and --key need --certificate")

    logging.basicConfig(format="%(message)s")
    log.setLevel(logging.INFO)
    uvicorn.run(
        create_app(Storage(options.data), os.environ.get("LINKML_ENGINE_TOKEN", "").strip()),
        host=options.host,
        port=options.port,
        access_log=False,
        # Longer than Cairn keeps an idle connection, so that the two never race to close one.
        timeout_keep_alive=1500,
        ssl_certfile=options.certificate,
        ssl_keyfile=options.key,
        ssl_ca_certs=options.client_ca,
        ssl_cert_reqs=ssl.CERT_REQUIRED if options.client_ca else ssl.CERT_NONE,
    )
