"""The client's public names and arguments, as lines of `subject: fact`. Run it to print them."""

import dataclasses
import importlib
import inspect
import pkgutil
import re
from collections.abc import Callable, Iterator
from inspect import Parameter
from types import ModuleType

import cairn

_NEEDS = ": needs "
_POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
_NOT_OPERATORS = ("__init__", "__post_init__", "__repr__", "__setattr__", "__delattr__", "__replace__")


def today() -> set[str]:
    lines = {f"cairn.{name}: is exported" for name in cairn.__all__}
    for found in pkgutil.iter_modules(cairn.__path__):
        if not found.name.startswith("_"):
            lines.update(_of_module(importlib.import_module(f"cairn.{found.name}")))
    return lines


def breaks(released: set[str], now: set[str]) -> list[str]:
    """A promise that is gone, or a new need of an old subject."""
    subjects = {line.partition(": ")[0] for line in released}
    lost = [f"lost {line}" for line in released - now if _NEEDS not in line]
    demanded = [f"new {line}" for line in now - released if _NEEDS in line and line.partition(": ")[0] in subjects]
    return sorted(lost + demanded)


def of_function(subject: str, function: Callable[..., object]) -> Iterator[str]:
    yield f"{subject}: can be called"
    parameters = [each for each in inspect.signature(function).parameters.values() if each.name not in ("self", "cls")]
    for place, each in enumerate(parameters, 1):
        if each.kind in (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD):
            yield f"{subject}: takes {each.kind.description} arguments"
            continue
        if each.kind in _POSITIONAL:
            yield f"{subject}: takes {each.name} in place {place}"
        if each.kind != Parameter.POSITIONAL_ONLY:
            yield f"{subject}: takes {each.name} by name"
        if each.default is Parameter.empty:
            yield f"{subject}{_NEEDS}{each.name}"
        elif isinstance(each.default, str | int | float | tuple | None):
            yield f"{subject}: has {each.name}={each.default!r}"
        else:
            yield f"{subject}: has a default for {each.name}"


def _of_module(module: ModuleType) -> Iterator[str]:
    for name, value in vars(module).items():
        if not name.startswith("_") and getattr(value, "__module__", None) == module.__name__:
            subject = f"{module.__name__}.{name}"
            if inspect.isclass(value):
                yield from _of_class(subject, value)
            elif inspect.isfunction(value):
                yield from of_function(subject, value)


def _of_class(subject: str, owner: type) -> Iterator[str]:
    yield from (f"{subject}: is a {base.__name__}" for base in owner.__mro__ if not base.__name__.startswith("_"))
    own = [base for base in owner.__mro__ if base.__module__.startswith("cairn.")]
    attributes = {name for base in own for name in (*inspect.get_annotations(base), *_assigned_in(base))}
    for name in {name for base in own for name in vars(base)}:
        member = getattr(owner, name, None)
        if not name.startswith("_") and inspect.isroutine(member):
            yield from of_function(f"{subject}.{name}", member)
        elif name.startswith("__") and inspect.isfunction(member) and name not in _NOT_OPERATORS:
            yield f"{subject}: supports {name}"
        else:
            attributes.add(name)
    yield from (f"{subject}: has {name}" for name in attributes if not name.startswith("_"))
    # Callers make only a Client. Every other object is handed to them.
    if owner is cairn.Client:
        yield from of_function(subject, owner)


def _assigned_in(owner: type) -> list[str]:
    if dataclasses.is_dataclass(owner) or "__init__" not in vars(owner):
        return []
    return re.findall(r"\bself\.(\w+)(?::[^=\n]+)?(?= =|, self\.)", inspect.getsource(owner))


if __name__ == "__main__":
    print(*sorted(today()), sep="\n")
