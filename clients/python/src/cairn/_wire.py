"""Between Python's names and types and the API's."""

import dataclasses
import functools
import types
import typing
from collections.abc import Callable, Iterable, Mapping
from datetime import datetime
from typing import Any, Protocol, TypeAlias, TypeVar
from urllib.parse import quote

from cairn.errors import InputError

T = TypeVar("T")


class Identified(Protocol):
    @property
    def id(self) -> str: ...


Ref: TypeAlias = str | Identified
"""An id, an alias, or an object that the client returned."""


def name_of(ref: Ref) -> str:
    name = ref if isinstance(ref, str) else getattr(ref, "id", None)
    if not isinstance(name, str):
        raise InputError(f"Expected an id, an alias or an object with an id, not {ref!r}.")
    return name


def route(template: str, *refs: Ref) -> str:
    """Fills each {} with one path segment, so that no name can lead to another route."""
    names = [name_of(ref) for ref in refs]
    for name in names:
        if name in ("", ".", ".."):
            raise InputError(f"{name!r} is not a name.")
    return template.format(*(quote(name, safe=":", errors="surrogatepass") for name in names))


def listed(values: str | Iterable[T]) -> list[str | T]:
    """A lone string is one value, not its characters."""
    if not isinstance(values, Iterable):
        raise InputError(f"Expected a list, not {values!r}.")
    return [values] if isinstance(values, str) else list(values)


def camel(name: str) -> str:
    first, *rest = name.rstrip("_").split("_")
    return first + "".join(word.title() for word in rest)


def fields(values: Mapping[str, Any]) -> dict[str, Any]:
    """Keyword arguments as the fields of a request. None stays, since it clears a field in a patch."""
    return {camel(str(name)): None if value is None else _field(name, value) for name, value in values.items()}


def given(**values: Any) -> dict[str, Any]:
    return fields({name: value for name, value in values.items() if value is not None})


def _field(name: str, value: Any) -> Any:
    match name:
        case "id" | "collection" | "parent" | "schema" | "required_schema" | "target":
            return name_of(value)
        case "tags":
            return listed(value)
        case "links":
            return [_link(link) for link in listed(value)]
    return value


def _link(link: Any) -> dict[str, Any]:
    match link:
        case (kind, target):
            return given(type=kind, target=target)
        case Mapping():
            return fields(link)
        case object(type=kind, target=target):
            return given(type=kind, target=target)
    raise InputError(f"Give links as pairs, such as [('derivedFrom', 'run-7')], not {link!r}.")


def decode(kind: type[T], reply: Any) -> T:
    """Builds a dataclass from a reply. Fields that a newer server adds are passed over."""
    return typing.cast("T", _decoder(typing.cast("Any", kind))(reply))


@functools.cache
def _decoder(kind: Any) -> Callable[[Any], Any]:
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if kind is datetime:
        return datetime.fromisoformat
    if origin in (types.UnionType, typing.Union):
        return _decoder(arguments[0])
    if origin is list:
        return lambda items: list(map(_decoder(arguments[0]), items))
    if origin is dict and dataclasses.is_dataclass(arguments[1]):
        return lambda items: {key: _decoder(arguments[1])(item) for key, item in items.items()}
    if isinstance(kind, type) and dataclasses.is_dataclass(kind):
        parts = [(name, camel(name), _decoder(hint)) for name, hint in typing.get_type_hints(kind).items()]
        return lambda reply: kind(**{name: read(reply[key]) for name, key, read in parts if reply.get(key) is not None})
    return lambda value: value
