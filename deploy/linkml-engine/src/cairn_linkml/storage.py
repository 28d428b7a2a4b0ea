"""Keeps schemas in one SQLite file."""

import json
import sqlite3
from pathlib import Path
from typing import Any


class Storage:
    """JSON objects by id. A write is on disk when it returns."""

    def __init__(self, file: Path) -> None:
        self._database = sqlite3.connect(file, isolation_level=None)
        self._database.execute("CREATE TABLE IF NOT EXISTS schemas (id TEXT PRIMARY KEY, body TEXT NOT NULL)")

    def get(self, schema_id: str) -> dict[str, Any] | None:
        row = self._database.execute("SELECT body FROM schemas WHERE id = ?", (schema_id,)).fetchone()
        return dict(json.loads(row[0])) if row else None

    def put(self, schema_id: str, schema: dict[str, Any]) -> None:
        self._database.execute("INSERT OR REPLACE INTO schemas VALUES (?, ?)", (schema_id, json.dumps(schema)))

    def delete(self, schema_id: str) -> None:
        self._database.execute("DELETE FROM schemas WHERE id = ?", (schema_id,))
