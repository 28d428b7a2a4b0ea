"""Reads LinkML schemas and judges documents by them."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any

import yaml
from linkml.validator import Validator
from linkml.validator.plugins import JsonschemaValidationPlugin
from linkml_runtime.linkml_model import SchemaDefinition
from linkml_runtime.loaders import yaml_loader
from linkml_runtime.utils.yamlutils import DupCheckYamlLoader

LINKML_PREFIX = "https://w3id.org/linkml/"
BUNDLED_IMPORTS = frozenset(
    f"linkml:{name}" for name in ("types", "units", "mappings", "annotations", "extensions", "array", "meta")
)
MAX_FAULTS = 50
MAX_MESSAGE_LENGTH = 500
COMPILE_SECONDS = 25.0
VALIDATE_SECONDS = 2.0


class UnusableSchemaError(Exception):
    """The text is not a LinkML schema that documents can be validated against."""


class TimeLimitExceeded(BaseException):
    """Not an Exception, so that no handler inside a library swallows it."""


@dataclass(frozen=True)
class Fault:
    """What is wrong at a JSON Pointer."""

    path: str
    message: str


def faults(schema: str, document: object) -> list[Fault]:
    """Validates against the schema's tree root, or else the one class that no other refers to."""
    validator = compiled(schema)
    with _time_limit(VALIDATE_SECONDS):
        errors = [result.source for result in islice(validator.iter_results(document), MAX_FAULTS)]
    return [Fault(_pointer(error.absolute_path), error.message[:MAX_MESSAGE_LENGTH]) for error in errors]


@lru_cache(maxsize=32)
def compiled(schema: str) -> Any:
    """The validator for a schema in YAML or JSON. Raises UnusableSchemaError."""
    try:
        with _time_limit(COMPILE_SECONDS):
            definition = yaml_loader.load(_self_contained(schema), SchemaDefinition)
            if not definition.classes:
                raise UnusableSchemaError("the schema has no classes")
            validator = Validator(definition, [JsonschemaValidationPlugin(closed=True)])
            # LinkML does its work, and finds most faults, on first use.
            validator.validate({})
            context = validator._context(None)
            if context.target_class is None:
                raise UnusableSchemaError("mark the class of whole documents with 'tree_root: true'")
            generated = context.json_schema_validator(closed=True, include_range_class_descendants=True)
            generated.check_schema(generated.schema)
            return validator
    except Exception as error:  # LinkML reports a faulty schema through many types of exception.
        raise UnusableSchemaError(str(error)[:MAX_MESSAGE_LENGTH] or type(error).__name__) from error


def _self_contained(schema: str) -> dict[str, Any]:
    """LinkML would fetch any other import from the network or the disk."""
    parsed = yaml.load(schema, DupCheckYamlLoader)  # A safe loader.
    if not isinstance(parsed, dict):
        raise UnusableSchemaError("a LinkML schema is a mapping with an id, a name and classes")
    declared = SchemaDefinition(id="urn:probe", name="probe", **{k: parsed.get(k) for k in ("imports", "prefixes")})
    for imported in declared.imports:
        if imported not in BUNDLED_IMPORTS:
            raise UnusableSchemaError(f"the import '{imported}' is not fetched; merge it in with gen-linkml first")
    prefixes = {str(name): str(prefix.prefix_reference) for name, prefix in declared.prefixes.items()}
    if any(name.lower() == "linkml" and reference != LINKML_PREFIX for name, reference in prefixes.items()):
        raise UnusableSchemaError(f"the prefix 'linkml' must stand for {LINKML_PREFIX}")
    parsed["prefixes"] = {"linkml": LINKML_PREFIX} | prefixes
    parsed.pop("source_file", None)
    return parsed


def _pointer(steps: list[str | int]) -> str:
    return "".join("/" + str(step).replace("~", "~0").replace("/", "~1") for step in steps)


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """A signal is all that can stop a runaway pattern, so this works on the main thread only."""

    def stop(*_: object) -> None:
        raise TimeLimitExceeded(f"the work was stopped at the time limit of {seconds:g} s")

    signal.signal(signal.SIGALRM, stop)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
