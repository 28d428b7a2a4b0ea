"""Keeps all the clients at work, and judges the requests that failed."""

import itertools
import random
import threading
import time
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from typing import Any

import clients
from wire import Reply, require, send, wait_until

# Callers remember a key for three seconds, so it takes many to keep the auth service busy.
KEYS = 100
QUIET_SECONDS = 4
QUIET_STEPS = 4


class Load:
    def __init__(self, address: str, admin_key: str) -> None:
        self.credential = {"Authorization": f"Bearer {admin_key}"}
        self._address = address
        admin = clients.Client(address, itertools.repeat(admin_key))
        numbers = itertools.count()

        def create(path: str, **body: object) -> Any:
            return admin.create(path, body, next(numbers)).expect(201).json()

        made = [create("/v1/auth/keys", name=f"key-{number}", scopes=["admin"]) for number in range(KEYS)]
        keys = itertools.cycle([key["key"] for key in made])
        create("/v1/schemas", name="reading", definition={"required": ["kind", "number", "item"]})
        for alias in ("Patches", "Puts", "ResumedUploads", "Slow"):
            create("/v1/records", title=alias, alias=alias, metadata={"steps": []})
        self.singles = clients.Singles(address, keys)
        self.batches = [clients.Batches(address, keys), clients.AbandonedBatches(address, keys)]
        self.patches = clients.Patches(address, keys)
        self.uploaders = [clients.Puts(address, keys), clients.ResumedUploads(address, keys)]
        self.schemas = clients.Schemas(address, keys)
        self.users = clients.Users(address, keys)
        searches = clients.Searches(address, keys, lambda: sum(len(client.acknowledged) for client in self.batches))
        self.clients = [self.singles, *self.batches, self.patches, *self.uploaders, self.schemas, self.users, searches]
        self._errors: list[str] = []
        self._judged = Counter[str]()
        self._stopping = threading.Event()
        self._threads = [threading.Thread(target=self._work, args=[client], daemon=True) for client in self.clients]

    def ask(self, method: str, path: str, body: Any = None, **headers: str) -> Reply:
        """A request that is no part of the load."""
        return send(self._address, method, path, body, self.credential | headers)

    def start(self) -> None:
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        self._stopping.set()
        self.wait_until("the clients have stopped", lambda: not any(thread.is_alive() for thread in self._threads))

    @contextmanager
    def phase(self, name: str, may_fail: Collection[str] = ()) -> Iterator[None]:
        """Only requests to the services in `may_fail` may fail in it, and it lasts until all clients work again."""
        start = time.monotonic()
        steps = sum(client.steps for client in self.clients)
        yield
        self._await_quiet()
        statuses = Counter[int]()
        for client in self.clients:
            failures = client.failures[self._judged[client.name] :]
            self._judged[client.name] += len(failures)
            statuses.update(reply.status for reply in failures)
            require(
                not failures or client.service in may_fail,
                f"{name}: {len(failures)} requests of {client.name} failed: {', '.join(map(str, failures[:3]))}",
            )
        steps = sum(client.steps for client in self.clients) - steps
        print(f"{name}: {time.monotonic() - start:.0f} s, {steps} steps, failed requests {dict(statuses)}", flush=True)

    def wait_until(self, what: str, condition: Callable[[], object]) -> None:
        """Gives up as soon as a client has met a wrong answer."""
        wait_until(what, lambda: self._errors or condition())
        require(not self._errors, "\n".join(self._errors))

    def await_batch(self) -> None:
        """Returns at some moment within a batch."""
        client = random.choice(self.batches)
        client.sending.clear()
        self.wait_until("a batch is sent", lambda: client.sending.wait(1))
        time.sleep(random.uniform(0.3, 1) * client.quickest)

    def await_failure(self) -> None:
        before = self._failures()
        self.wait_until("a request has failed", lambda: self._failures() > before)

    def _await_quiet(self) -> None:
        failures, since, steps = -1, 0.0, dict[str, int]()

        def quiet() -> bool:
            nonlocal failures, since, steps
            if failures != self._failures():
                failures, since = self._failures(), time.monotonic()
                steps = {client.name: client.steps for client in self.clients}
            return time.monotonic() - since > QUIET_SECONDS and all(
                client.steps - steps[client.name] >= QUIET_STEPS for client in self.clients
            )

        self.wait_until("every client works without failures", quiet)

    def _failures(self) -> int:
        return sum(len(client.failures) for client in self.clients)

    def _work(self, client: clients.Client) -> None:
        try:
            while not self._stopping.wait(client.pause):
                client.step(client.steps)
                client.steps += 1
        except Exception as error:
            self._errors.append(f"{client.name}: {error!r}")
