"""Search conditions, composed in Python: `(md.temperature > 300) & (md.sample.formula == "SiO2")`.

`str()` of a condition is its `where` text. Values and keys are always quoted, so they cannot change its meaning.
"""

from __future__ import annotations

import enum
import json
import re
from collections.abc import Callable, Iterable
from typing import NoReturn

from cairn._json import plain
from cairn._wire import Ref, listed, name_of
from cairn.errors import InputError

_PLAIN_KEY = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_HOW_TO_COMBINE = (
    "Combine conditions with &, | and ~, each in parentheses: (md.a > 1) & (md.a < 5). "
    "A key with the name of a method is written md['contains']."
)


class _Level(enum.IntEnum):
    """How tightly an expression holds together."""

    OR = enum.auto()
    AND = enum.auto()
    COMPARISON = enum.auto()
    SUM = enum.auto()
    PRODUCT = enum.auto()
    ATOM = enum.auto()


class _Expression:
    # Makes NumPy leave `np.float64(1) < md.x` to this class.
    __array_ufunc__ = None

    def __init__(self, text: str, level: _Level = _Level.ATOM) -> None:
        self._text = text
        self._level = level

    def __repr__(self) -> str:
        return self._text

    def __bool__(self) -> NoReturn:
        raise InputError(f"{self} has no truth value until the server has looked at a record. {_HOW_TO_COMBINE}")

    def __rand__(self, other: object) -> NoReturn:
        raise InputError(_HOW_TO_COMBINE)

    __ror__ = __rand__


class Condition(_Expression):
    """Holds for a record, or does not. `Condition("md.n > 1")` wraps `where` text, to combine it with others."""

    def __init__(self, text: str, level: _Level = _Level.OR) -> None:
        super().__init__(text, level)

    def __and__(self, other: Condition) -> Condition:
        return self._joined("and", other, _Level.AND)

    def __or__(self, other: Condition) -> Condition:
        return self._joined("or", other, _Level.OR)

    def __invert__(self) -> Condition:
        return Condition(f"not {_text(self, _Level.ATOM)}", _Level.COMPARISON)

    def _joined(self, word: str, other: object, level: _Level) -> Condition:
        if not isinstance(other, Condition):
            raise InputError(_HOW_TO_COMBINE)
        return Condition(f"{_text(self, level)} {word} {_text(other, level)}", level)


def _text(value: object, level: int = _Level.OR) -> str:
    if isinstance(value, _Expression):
        return value._text if value._level >= level else f"({value._text})"
    constant = plain(value)
    if isinstance(constant, dict):
        raise InputError("An object cannot be compared as a whole. Compare its fields one by one.")
    return json.dumps(constant, ensure_ascii=False)


def _called(name: str, *arguments: object) -> str:
    return f"{name}({', '.join(map(_text, arguments))})"


def _compare(left: object, sign: str, right: object) -> Condition:
    return Condition(f"{_text(left, _Level.SUM)} {sign} {_text(right, _Level.SUM)}", _Level.COMPARISON)


def _test(name: str, *arguments: object) -> Condition:
    return Condition(_called(name, *arguments), _Level.ATOM)


def _arithmetic(sign: str, level: _Level) -> tuple[Callable[[Value, object], Value], Callable[[Value, object], Value]]:
    """An operator and its reflection."""

    def apply(left: object, right: object) -> Value:
        return Value(f"{_text(left, level)} {sign} {_text(right, level + 1)}", level)

    return apply, lambda right, left: apply(left, right)


class Value(_Expression):
    """Something of a record's that can be compared: a path, or a calculation."""

    __add__, __radd__ = _arithmetic("+", _Level.SUM)
    __sub__, __rsub__ = _arithmetic("-", _Level.SUM)
    __mul__, __rmul__ = _arithmetic("*", _Level.PRODUCT)
    __truediv__, __rtruediv__ = _arithmetic("/", _Level.PRODUCT)
    __mod__, __rmod__ = _arithmetic("%", _Level.PRODUCT)

    def __eq__(self, other: object) -> Condition:  # type: ignore[override]  # It builds a condition, as in NumPy.
        return _compare(self, "==", other)

    def __ne__(self, other: object) -> Condition:  # type: ignore[override]  # Likewise.
        return _compare(self, "!=", other)

    def __lt__(self, other: object) -> Condition:
        return _compare(self, "<", other)

    def __le__(self, other: object) -> Condition:
        return _compare(self, "<=", other)

    def __gt__(self, other: object) -> Condition:
        return _compare(self, ">", other)

    def __ge__(self, other: object) -> Condition:
        return _compare(self, ">=", other)

    def __neg__(self) -> Value:
        return Value(f"-{_text(self, _Level.ATOM)}", _Level.PRODUCT)

    def __abs__(self) -> Value:
        return function("abs", self)

    def __pow__(self, exponent: object) -> Value:
        return function("pow", self, exponent)

    def __and__(self, other: object) -> NoReturn:
        raise InputError(_HOW_TO_COMBINE)

    __or__ = __and__

    def isin(self, values: Iterable[object]) -> Condition:
        return _compare(self, "in", listed(values))

    def like(self, pattern: str) -> Condition:
        """`%` is any text, and `_` one character."""
        return _compare(self, "like", pattern)

    def ilike(self, pattern: str) -> Condition:
        """As `like`, whatever the case and the accents."""
        return _compare(self, "ilike", pattern)

    def matches(self, regular_expression: str) -> Condition:
        return _compare(self, "=~", regular_expression)

    def contains(self, text: str) -> Condition:
        """For a string. For an array, see `has`."""
        return _test("contains", self, text)

    def startswith(self, text: str) -> Condition:
        return _test("startsWith", self, text)

    def endswith(self, text: str) -> Condition:
        return _test("endsWith", self, text)


class Path(Value):
    """A place in a record: `md.a.b`, `md["odd key"]`, `md.list[0]`, or `md.list[:]` for any element."""

    def __getattr__(self, key: str) -> Path:
        # Notebooks and libraries probe objects for such names.
        if key.startswith("_"):
            raise AttributeError(f"Write a key that starts with an underscore as md[{key!r}].")
        return self[key]

    def __getitem__(self, step: str | int | slice) -> Path:
        if isinstance(step, str) and _PLAIN_KEY.fullmatch(step):
            return Path(f"{self}.{step}")
        if isinstance(step, slice) and step != slice(None):
            raise InputError("The only slice is [:], for any element.")
        return Path(f"{self}[{'*' if isinstance(step, slice) else _text(step)}]")

    def __iter__(self) -> NoReturn:
        raise TypeError(f"A path cannot be iterated. For `value in {self}`, write {self}.has(value).")

    def __contains__(self, value: object) -> NoReturn:
        raise InputError(f"For `value in {self}`, write {self}.has(value).")

    def exists(self) -> Condition:
        return _test("exists", self)

    def has(self, value: object) -> Condition:
        """The array has this element."""
        return _compare(value, "in", self)

    def any(self, condition: Condition) -> Condition:
        """One element of the array, written `element`, meets the whole condition."""
        return _test("any", self, condition)

    def all(self, condition: Condition) -> Condition:
        return _test("all", self, condition)


class _RecordFields:
    """A record's own fields, as opposed to its metadata."""

    id = Path("id")
    title = Path("title")
    alias = Path("alias")
    tags = Path("tags")
    owner = Path("owner")
    creator = Path("creator")
    created = Path("created")
    updated = Path("updated")
    schema = Path("schema")
    size = Path("size")
    files = Path("files")
    valid = Condition("valid", _Level.ATOM)
    locked = Condition("locked", _Level.ATOM)


md = Path("md")
element = Path("@")
field = _RecordFields()


def function(name: str, *arguments: object) -> Value:
    """One of the search language's functions, such as `function("length", md.peaks)`."""
    if not _PLAIN_KEY.fullmatch(name):
        raise InputError(f"{name!r} is not the name of a function.")
    return Value(_called(name, *arguments))


def derived_from(source: Ref) -> Condition:
    """At any depth."""
    return _test("derivedFrom", name_of(source))


def links_to(target: Ref, *types: str) -> Condition:
    """Leads to the target at any depth, over links of these types or of any."""
    return _test("linksTo", name_of(target), *types)


def linked_from(start: Ref, *types: str) -> Condition:
    """Is among the sources of the start, at any depth."""
    return _test("linkedFrom", name_of(start), *types)
