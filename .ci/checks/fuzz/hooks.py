"""Takes Schemathesis's requests past 401 and 404, and notes the operations that never succeed."""

import atexit
import os
import zlib
from pathlib import Path
from typing import Any

import schemathesis
from scene import BODIES, HEADERS, QUERIES, Scene
from schemathesis import Case, HookContext, Response

JSON_PATCH = "application/json-patch+json"
# The one type that the description leaves open on purpose: its other fields are a merge patch.
OPEN_TYPE = "RecordChange"

schemathesis.serializer.alias("application/offset+octet-stream", "application/octet-stream")

scenes: dict[str, Scene] = {}
never_succeeded: set[str] = set()


@schemathesis.hook
def before_load_schema(context: HookContext, description: dict[str, Any]) -> None:
    """Makes the description stricter: a reply may have no field that it does not name."""
    types = description["components"]["schemas"]
    for name in types.keys() - {OPEN_TYPE}:
        types[name]["additionalProperties"] = False
    for path, operations in description["paths"].items():
        never_succeeded.update(operation["operationId"] for operation in operations.values())
        content = operations.get("patch", {}).get("requestBody", {}).get("content", {})
        if JSON_PATCH in content:
            # A merge patch of random fields is refused at once. Those of the type that it changes go further.
            creation = description["paths"][path.rpartition("/")[0]]["post"]["requestBody"]["content"]
            fields = types[creation["application/json"]["schema"]["$ref"].rpartition("/")[2]]["properties"]
            content["application/merge-patch+json"]["schema"]["properties"] = fields


@schemathesis.hook
def before_call(context: HookContext, case: Case, kwargs: dict[str, Any]) -> None:
    """Of eight requests, one has no credential, one stays as generated, two get real ids, and four are mended."""
    definition = case.operation.definition.raw
    name = definition["operationId"]
    if name not in scenes:
        scenes[name] = Scene(admin={"bearer": ["admin"]} in definition["security"])
    scene = scenes[name]
    own_method = case.method.lower() == case.operation.method.lower()
    luck = zlib.crc32(ascii((case.path_parameters, case.query, case.body, dict(case.headers), case.method)).encode())
    lot = luck % 8
    if own_method and name in never_succeeded and case.media_type in usual_types(case):
        lot, luck = 7, -1
    if lot != 1:
        case.path_parameters = scene.variables(name, case.operation.path)
    if lot >= 4:
        mend(case, name, scene, None if luck < 0 else luck // 8)
    if lot != 0:
        case.headers["Authorization"] = f"Bearer {scene['token']}"


@schemathesis.hook
def after_call(context: HookContext, case: Case, response: Response) -> None:
    name = case.operation.definition.raw["operationId"]
    if response.status_code < 300 and case.method.lower() == case.operation.method.lower():
        never_succeeded.discard(name)
    if response.status_code < 300 and case.method.upper() not in ("GET", "HEAD", "OPTIONS"):
        scenes[name].renew()


def usual_types(case: Case) -> list[str | None]:
    return [body.media_type for body in case.operation.body if body.media_type != JSON_PATCH] or [None]


def mend(case: Case, name: str, scene: Scene, choice: int | None) -> None:
    """Makes it a request that succeeds, but for one generated part, which so meets the code that uses it."""
    sound = {"query": QUERIES.get(name, {}), "headers": HEADERS.get(name, {}), "body": BODIES.get(name)}
    sound = scene.fill(sound)
    generated = {"query": case.query, "headers": dict(case.headers), "body": case.body}
    if case.media_type == JSON_PATCH:
        sound["body"] = {"op": "add", "path": "/description", "value": "Changed"}
        generated["body"] = case.body[0] if isinstance(case.body, list) and case.body else None
    parts = [
        (place, key)
        for place, values in generated.items()
        if isinstance(values, dict) and isinstance(sound[place], dict)
        for key in values
    ]
    if parts and choice is not None:
        place, key = parts[choice % len(parts)]
        sound[place][key] = generated[place][key]
    case.query = sound["query"]
    case.headers.clear()
    case.headers.update(sound["headers"])
    if sound["body"] is not None and case.media_type is not None:
        case.body = [sound["body"]] if case.media_type == JSON_PATCH else sound["body"]


@atexit.register
def report() -> None:
    Path(os.environ["NEVER_SUCCEEDED"]).write_text("".join(f"{name}\n" for name in sorted(never_succeeded)))
