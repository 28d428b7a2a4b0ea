"""Turns Python, NumPy and pandas values into JSON, and says where one has no JSON form."""

import dataclasses
import datetime
import enum
import json
import math
import sys
import uuid
from collections.abc import Mapping
from decimal import Decimal
from pathlib import PurePath
from typing import Any

from cairn.errors import InputError

_MAX_DEPTH = 200


def encode(value: object) -> bytes:
    try:
        return json.dumps(value, allow_nan=False, separators=(",", ":")).encode()
    except (TypeError, ValueError, RecursionError):
        pass  # Most values are plain already, and are spared the slower walk.
    return json.dumps(plain(value), separators=(",", ":")).encode()


def plain(value: Any, path: tuple[object, ...] = ()) -> Any:
    """The same value, made only of what `json` writes."""
    if len(path) > _MAX_DEPTH:
        raise _refusal(path[:3], "it contains itself, or is nested too deeply")
    value = _from_numpy(_from_pandas(value, path), path)
    match value:
        case enum.Enum():
            return plain(value.value, path)
        case float() if not math.isfinite(value):
            raise _refusal(path, f"JSON has no {value}. Use None or a string, or leave it out")
        case None | str() | int() | float():
            return value
        case Mapping():
            return _object(value, path)
        case list() | tuple() | range():
            return [plain(item, (*path, index)) for index, item in enumerate(value)]
        case datetime.date() | datetime.time():
            return value.isoformat()
        case PurePath() | uuid.UUID():
            return str(value)
        case Decimal() if value.is_finite() and Decimal(repr(float(value))) == value:
            return float(value)
        case bytes():
            try:
                return value.decode()
            except UnicodeDecodeError:
                raise _refusal(path, "these bytes are not UTF-8 text. Upload them as a file") from None
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return _object({field.name: getattr(value, field.name) for field in dataclasses.fields(value)}, path)
    raise _refusal(path, f"this {type(value).__name__} has no exact JSON form. Convert it first")


def _object(mapping: Mapping[Any, Any], path: tuple[object, ...]) -> dict[str, Any]:
    result = {}
    for key, value in mapping.items():
        name = plain(key, path)
        if isinstance(name, list | dict):
            raise _refusal(path, f"the key {key!r} is neither a string nor a number")
        name = name if isinstance(name, str) else json.dumps(name)
        if name in result:
            raise _refusal(path, f"the key {name!r} occurs twice")
        result[name] = plain(value, (*path, name))
    return result


def _from_numpy(value: Any, path: tuple[object, ...]) -> Any:
    # Whoever has a NumPy value has imported NumPy.
    numpy = sys.modules.get("numpy")
    if numpy is None or not isinstance(value, numpy.ndarray | numpy.generic):
        return value
    if value is numpy.ma.masked:
        return None
    if hasattr(value, "unit") or hasattr(value, "units") or value.dtype.kind == "m":
        raise _refusal(path, "its unit would be lost. Give the number and the unit separately")
    if value.ndim > 0:
        return list(value.A if isinstance(value, numpy.matrix) else value)
    if value.dtype.names:
        return {name: value[name] for name in value.dtype.names}
    if isinstance(value, numpy.ndarray):
        return _from_numpy(value[()], path)
    if value.dtype.kind == "M":
        return None if numpy.isnat(value) else str(value)
    # By its digits, so that a float32 of 0.1 is not sent as 0.10000000149.
    return float(numpy.format_float_scientific(value)) if value.dtype.kind == "f" else value.item()


def _from_pandas(value: Any, path: tuple[object, ...]) -> Any:
    pandas = sys.modules.get("pandas")
    if pandas is None:
        return value
    if value is pandas.NA or value is pandas.NaT:
        return None
    if isinstance(value, pandas.Series) and value.index.inferred_type == "string":
        if not value.index.is_unique:
            raise _refusal(path, "a label of this Series occurs twice")
        return dict(zip(value.index, value.array, strict=True))
    return list(value.array) if isinstance(value, pandas.Series | pandas.Index) else value


def _refusal(path: tuple[object, ...], why: str) -> InputError:
    pointer = "".join("/" + str(step).replace("~", "~0").replace("/", "~1") for step in path)
    return InputError(f"Cannot send {repr(pointer) if path else 'the value'}: {why}.")
