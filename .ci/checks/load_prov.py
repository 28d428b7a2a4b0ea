"""Links records in every way, and checks what the prov package reads from their lineage."""

import json
import os
from typing import Any
from urllib.request import Request, urlopen

from prov import model

URL = os.environ["CAIRN_URL"]
TITLE = 'Fit "β" of <run 7>'


def call(path: str, body: object = None) -> str:
    headers = {"Authorization": f"Bearer {os.environ['CAIRN_TOKEN']}", "Content-Type": "application/json"}
    data = None if body is None else json.dumps(body).encode()
    with urlopen(Request(URL + path, data, headers)) as reply:
        return str(reply.read().decode())


def create(path: str, **fields: object) -> str:
    return str(json.loads(call(path, fields))["id"])


def record(title: str, **fields: object) -> str:
    return create("/v1/records", title=title, collection="p:optics:root", **fields)


def describe(relation: Any) -> tuple[object, ...]:
    ends = [value.localpart for _, value in relation.formal_attributes[:2]]
    return (type(relation), *ends, *(value for _, value in relation.extra_attributes))


call("/v1/projects", {"name": "optics"})
own = create("/v1/link-types", project="optics", name="calibratedBy", inverse="calibrates")
targets = {kind: record(kind) for kind in ("derivedFrom", "componentOf", "newVersionOf", own)}
fit = record(TITLE, links=[{"type": kind, "target": target} for kind, target in targets.items()])

document = model.ProvDocument.deserialize(content=call(f"/v1/records/{fit}/lineage?format=prov"), format="json")

labels = {entity.identifier.uri: str(entity.label) for entity in document.get_records(model.ProvEntity)}
titles = {fit: TITLE} | {target: kind for kind, target in targets.items()}
assert labels == {f"{URL}/v1/records/{key}": title for key, title in titles.items()}, labels

relations = {describe(relation) for relation in document.get_records(model.ProvRelation)}
assert relations == {
    (model.ProvDerivation, fit, targets["derivedFrom"]),
    (model.ProvDerivation, fit, targets["newVersionOf"], model.PROV["Revision"]),
    (model.ProvMembership, targets["componentOf"], fit),
    (model.ProvInfluence, fit, targets[own], own),
}, relations
