"""Sends any number of records, in requests that fit the server's limits."""

from collections.abc import Iterable, Iterator, Mapping, Sized
from typing import Any

from cairn._http import Api
from cairn._json import encode
from cairn._progress import Progress, reporting
from cairn._wire import fields
from cairn.errors import BatchError, CairnError, InputError, TooLargeError, error_for

_MAX_RECORDS = 1000
_MAX_BYTES = 4 << 20


class Batch:
    """One call of `create_many` or `update_many`."""

    def __init__(self, api: Api, method: str, defaults: Mapping[str, Any]) -> None:
        self._api = api
        self._method = method
        self._defaults = defaults
        self._read = 0
        self._results: dict[int, Any] = {}
        self._failures: dict[int, CairnError] = {}

    def send(self, records: Iterable[Mapping[str, Any]], *, atomic: bool, progress: Progress) -> list[str]:
        if isinstance(records, Mapping | str) or hasattr(records, "columns"):
            raise InputError("Give the records as a list or generator of dicts, each with a title and metadata.")
        if atomic:
            items = [self._encoded(record, index) for index, record in enumerate(records)]
            return [result["id"] for result in self._post(items, atomic=True)] if items else []
        total = len(records) if isinstance(records, Sized) else None
        try:
            with reporting(progress, "records") as report:
                for part in self._parts(records):
                    self._store(part)
                    report(len(self._results) + len(self._failures), total)
        except BaseException as stop:
            if self._results:
                answered = max(self._results)
                refused = sum(index < answered for index in self._failures)
                stop.add_note(
                    f"Of the records up to position {answered}, {len(self._results):,} are stored and {refused:,} were "
                    "refused. None after that is confirmed."
                )
            raise
        if self._failures:
            ids = [self._results.get(index, {}).get("id") for index in range(self._read)]
            raise BatchError(ids, dict(sorted(self._failures.items())))
        return [result.get("id") for result in self._results.values()]

    def _encoded(self, record: object, index: int) -> bytes:
        try:
            if not isinstance(record, Mapping):
                raise InputError(f"Expected a dict, not a {type(record).__name__}.")
            return encode({**self._defaults, **fields(record)})
        except InputError as fault:
            fault.add_note(f"In the record at position {index}.")
            raise

    def _parts(self, records: Iterable[object]) -> Iterator[list[tuple[int, bytes]]]:
        part: list[tuple[int, bytes]] = []
        size = 0
        for index, record in enumerate(records):
            self._read += 1
            try:
                item = self._encoded(record, index)
            except InputError as fault:
                self._failures[index] = fault
                continue
            if part and (len(part) == _MAX_RECORDS or size + len(item) > _MAX_BYTES):
                yield part
                part, size = [], 0
            part.append((index, item))
            size += len(item)
        if part:
            yield part

    def _store(self, part: list[tuple[int, bytes]]) -> None:
        try:
            results = self._post([item for _, item in part], atomic=False)
        except TooLargeError as refusal:
            # This server, or its ingress, has lower limits than the usual ones.
            if len(part) == 1:
                self._failures[part[0][0]] = refusal
            else:
                self._store(part[: len(part) // 2])
                self._store(part[len(part) // 2 :])
            return
        for (index, _), result in zip(part, results, strict=True):
            if result.get("error"):
                self._failures[index] = error_for(result["error"])
            else:
                self._results[index] = result

    def _post(self, items: list[bytes], *, atomic: bool) -> Any:
        body = b'{"atomic":%b,"records":[%b]}' % (encode(atomic), b",".join(items))
        return self._api.create("/v1/records/batch", body, method=self._method)["results"]
