"""Reads users' JSON and YAML files."""

import json
import re
from pathlib import Path
from typing import Any

from cairn.errors import InputError

_STARTS_LIKE_YAML = re.compile(r"(?:\s|#.*\n)*(?:---|%YAML|[\w$-]+:\s)")


def read_document(file: Path) -> Any:
    """JSON as a value; anything else as text, which the server reads as YAML or hands to an engine."""
    text = _read_text(file)
    suffix = file.suffix.lower()
    meant_as_json = suffix == ".json" or (suffix not in (".yaml", ".yml") and text.lstrip().startswith("{"))
    return _parse(text, file) if meant_as_json and not _STARTS_LIKE_YAML.match(text) else text


def read_json(file: Path) -> Any:
    return _parse(_read_text(file), file)


def _read_text(file: Path) -> str:
    content = file.read_bytes()
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeDecodeError as fault:
        raise InputError(f"{file} is neither UTF-8 nor UTF-16, at byte {fault.start}. Save it as UTF-8.") from None
    if not text.strip():
        raise InputError(f"{file} is empty.")
    return text


def _parse(text: str, file: Path) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_without_duplicates)
    except (ValueError, RecursionError) as fault:
        raise InputError(f"{file} is not valid JSON: {fault}") from None


def _without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = {}
    for key, value in pairs:
        if key in result:
            raise ValueError(f"the key {key!r} occurs twice")
        result[key] = value
    return result
