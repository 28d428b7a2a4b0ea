"""Real entities, made on demand, and for each operation a request that succeeds on them."""

import base64
import hashlib
import itertools
import os
import re
from collections.abc import Callable
from typing import Any
from urllib.parse import parse_qs, urlsplit

import requests

URL = os.environ["CAIRN_URL"]
ADMIN_KEY = os.environ["CAIRN_TOKEN"]
VERIFIER = "v" * 43
TUS = {"Tus-Resumable": "1.0.0"}
NUMBERS = itertools.count()

NOTE = {"kind": "info", "text": "Note"}
SCHEMA = {"type": "object", "properties": {"a": {"type": "array"}}}
RECORD = {"title": "Scan", "collection": "<collection>", "schema": "<schema>", "metadata": {"a": [1]}}
CHANGE = {"description": "Changed"}
QUERY = {"where": "md.a[*] > 0", "collection": "<root>", "sort": ["-md.a"], "facets": ["tags"], "count": True}
# Naming a record makes one, so that there is something to count.
HAS_RECORD = 'id == "<record>"'

# By operation id. <name> stands for an entity of the scene, and <new> for a name that is not taken.
BODIES: dict[str, Any] = {
    "collectionsCreate": {"title": "Runs", "parent": "<root>"},
    "collectionsUpdate": CHANGE,
    "collectionSharingGrant": {"role": "viewer"},
    "collectionNotesAdd": NOTE,
    "collectionNotesUpdate": {"open": False},
    "collectionNotesComment": {"text": "Comment"},
    "collectionTransferTransferCollection": {"owner": "<user>"},
    "verificationVerify": {"record": "<record>"},
    "graphQlRun": {"query": "{ records(limit: 2) { items { title metadata } } }"},
    "graphQlRunTyped": {"query": "{ records(limit: 2) { items { title } } }"},
    "groupsCreate": {"title": "Team", "project": "<project>"},
    "groupsUpdate": CHANGE,
    "linkTypesCreate": {"project": "<project>", "name": "<new>", "inverse": "<new>"},
    "projectsCreate": {"name": "<new>"},
    "projectsUpdate": CHANGE,
    "projectsAddMember": {"role": "viewer"},
    "queriesCreate": {"title": "Query", "query": QUERY},
    "queriesUpdate": CHANGE,
    "quotasSet": {"limit": 1000},
    "recordsCreate": RECORD,
    "recordsCreateAll": {"records": [RECORD]},
    "recordsUpdateAll": {"records": [{"id": "<record>", **CHANGE}]},
    "recordsUpdate": CHANGE,
    "recordsRevert": {"revision": 1},
    "evolutionImpact": {"schema": "<schema>", "definition": False},
    "evolutionMigrate": {"from": "<schema>", "to": "<nextSchema>"},
    "editsEdit": {"where": HAS_RECORD, "patch": CHANGE, "rename": {"md.a": "md.b"}, "addTags": ["checked"]},
    "importsImportRows": {"collection": "<collection>", "key": "title", "records": [RECORD]},
    "filesLink": {"path": "<file>"},
    "filesRegister": {"path": "tape", "uri": "s3://archive/tape"},
    "filesPut": b"counts",
    "uploadsAppend": b"counts",
    "uploadsOverride": b"counts",
    "recordSharingGrant": {"role": "viewer"},
    "linksAdd": {"type": "derivedFrom", "target": "<source>"},
    "linksChange": {"type": "componentOf"},
    "recordNotesAdd": NOTE,
    "recordNotesUpdate": {"open": False},
    "recordNotesComment": {"text": "Comment"},
    "recordTransferTransferRecord": {"owner": "<user>"},
    "searchSearch": {**QUERY, "text": "scan*", "highlight": True},
    "searchStats": {"collection": "<collection>", "field": "md.a", "by": "title", "bins": 5, "where": HAS_RECORD},
    "searchGrid": {"collection": "<collection>", "x": "md.a", "y": "created", "bins": 5, "where": HAS_RECORD},
    "lifecycleCreate": {"name": "<new>", "definition": SCHEMA},
    "lifecycleUpdate": CHANGE,
    "lifecycleRevise": {"definition": True},
    "validationCheck": {"definition": SCHEMA, "instances": [{"a": 1}]},
    "validationValidate": {"metadata": {"a": 1}},
    "evolutionCompare": {"definition": {"required": ["a"]}},
    "oAuthStartDeviceSignIn": {"client_id": "cairn-cli"},
    "oAuthIssueTokens": {"grant_type": "refresh_token", "client_id": "cairn-web", "refresh_token": "<refreshToken>"},
    "oAuthRevokeToken": {"token": "<refreshToken>"},
    "keyCreateKey": {"name": "Key"},
    "linkCreateSignInLink": {"user": "<user>"},
    "userCreateUser": {"name": "<new>"},
    "userChangeUser": {"displayName": "Changed"},
    "identityValidateToken": {"token": "<token>"},
}
QUERIES = {"downloadsFollow": {"token": "<fileToken>"}, "searchValues": {"field": "title", "where": HAS_RECORD}}
HEADERS = {
    "uploadsCreate": {**TUS, "Upload-Length": "100", "Upload-Metadata": "<uploadMetadata>"},
    "uploadsOffset": TUS,
    "uploadsTerminate": TUS,
    "uploadsAppend": {**TUS, "Upload-Offset": "0"},
    "uploadsOverride": {**TUS, "Upload-Offset": "0", "X-HTTP-Method-Override": "PATCH"},
}

# The entity for a path's variable: the first whose pattern ends the path up to that variable.
VARIABLES = {
    "/records/{ref}/notes/": "recordNote",
    "/collections/{ref}/notes/": "collectionNote",
    "/records/{ref}/grants/": "recordGrantee",
    "/collections/{ref}/grants/": "collectionGrantee",
    "/groups/{id}/members/": "groupMember",
    "/members/": "projectMember",
    "/records/": "record",
    "/collections/": "collection",
    "/items/": "shelvedRecord",
    "/files/": "file",
    "/links/": "link",
    "/link-types/": "linkType",
    "/groups/": "group",
    "/projects/": "project",
    "/queries/": "query",
    "/quotas/": "user",
    "/tasks/": "task",
    "/topics/": "topic",
    "/uploads/": "upload",
    "/schemas/": "schema",
    "/graphql/": "schema",
    "/keys/": "key",
    "/sessions/": "session",
    "/users/": "otherUser",
}
# Operations that need their first variable in a certain state or form.
SUBJECTS = {
    "recordTrashRestoreRecord": "trashedRecord",
    "collectionTrashRestoreCollection": "trashedCollection",
    "recordsDiff": "changedRecord",
    "catalogueVersions": "schemaName",
    "undoUndo": "import",
}


class Scene:
    """The entities of one new user, so that what one operation breaks is not missed by the next."""

    def __init__(self, *, admin: bool) -> None:
        self.http = requests.Session()
        self.made = {"token": ADMIN_KEY}
        user = self.post("/v1/auth/users", {"name": "<new>", "admin": admin}, "name")
        key = {"name": "Key", "user": user, "scopes": ["admin" if admin else "write"]}
        self.lasting = {"user": user, "token": self.post("/v1/auth/keys", key, "key")}
        self.renew()

    def renew(self) -> None:
        self.made = dict(self.lasting)

    def __getitem__(self, name: str) -> str:
        if name == "new":
            return f"made{next(NUMBERS)}"
        if name not in self.made:
            self.made[name] = MAKERS[name](self)
        return self.made[name]

    def fill(self, value: Any) -> Any:
        if isinstance(value, dict):
            return {key: self.fill(item) for key, item in value.items()}
        if isinstance(value, list):
            return [self.fill(item) for item in value]
        return re.sub(r"<(\w+)>", lambda name: self[name[1]], value) if isinstance(value, str) else value

    def variables(self, operation: str, path: str) -> dict[str, str]:
        found: dict[str, str] = {}
        for variable in re.finditer(r"{(\w+)}", path):
            usual = next(name for end, name in VARIABLES.items() if path[: variable.start()].endswith(end))
            found[variable[1]] = self[usual if found else SUBJECTS.get(operation, usual)]
        return found

    def call(self, method: str, path: str, body: Any = None, headers: Any = None, **more: Any) -> requests.Response:
        headers = {"Authorization": f"Bearer {self['token']}", **self.fill(headers or {})}
        reply = self.http.request(
            method, URL + self.fill(path), json=self.fill(body), headers=headers, allow_redirects=False, **more
        )
        if not reply.ok:
            raise RuntimeError(f"Setting the scene, {method} {path} gave {reply.status_code}: {reply.text}")
        return reply

    def post(self, path: str, body: Any, field: str = "id", headers: Any = None) -> str:
        return str(self.call("POST", path, body, headers).json()[field])

    def after(self, method: str, path: str, body: Any, result: str) -> str:
        self.call(method, path, body)
        return str(self.fill(result))

    def sign_in(self) -> str:
        """Goes the web interface's way to a refresh token."""
        link = self.post("/v1/auth/sign-in-links", {"user": "<user>"}, "url", {"Authorization": f"Bearer {ADMIN_KEY}"})
        self.call("POST", "/v1/auth/link", data={"ticket": parameter(link, "ticket")})
        challenge = base64.urlsafe_b64encode(hashlib.sha256(VERIFIER.encode()).digest()).rstrip(b"=")
        client = {"client_id": "cairn-web"}
        ask = {**client, "response_type": "code", "code_challenge_method": "S256", "code_challenge": challenge}
        code = parameter(self.call("GET", "/v1/auth/authorize", params=ask).headers["Location"], "code")
        form = {**client, "grant_type": "authorization_code", "code": code, "code_verifier": VERIFIER}
        return str(self.call("POST", "/v1/auth/token", data=form).json()["refresh_token"])


def parameter(url: str, name: str) -> str:
    return parse_qs(urlsplit(url).query)[name][0]


def created(path: str, operation: str, field: str = "id") -> Callable[[Scene], str]:
    return lambda scene: scene.post(path, BODIES.get(operation), field, HEADERS.get(operation))


def member(path: str, body: Any) -> Callable[[Scene], str]:
    return lambda scene: scene.after("PUT", f"{path}/user:<otherUser>", body, "user:<otherUser>")


def first_session(scene: Scene) -> str:
    scene.sign_in()
    return str(scene.call("GET", "/v1/auth/sessions").json()["items"][0]["id"])


MAKERS: dict[str, Callable[[Scene], str]] = {
    "project": created("/v1/projects", "projectsCreate", "name"),
    "collection": created("/v1/collections", "collectionsCreate"),
    "schema": created("/v1/schemas", "lifecycleCreate"),
    "schemaName": created("/v1/schemas", "lifecycleCreate", "name"),
    "nextSchema": created("/v1/schemas/<schema>/versions", "lifecycleRevise"),
    "record": created("/v1/records", "recordsCreate"),
    "source": created("/v1/records", "recordsCreate"),
    "link": created("/v1/records/<record>/links", "linksAdd"),
    "linkType": created("/v1/link-types", "linkTypesCreate"),
    "group": created("/v1/groups", "groupsCreate"),
    "query": created("/v1/queries", "queriesCreate"),
    "task": created("/v1/records/impact", "evolutionImpact"),
    "import": created("/v1/imports", "importsImportRows", "task"),
    "key": created("/v1/auth/keys", "keyCreateKey"),
    "upload": created("/v1/uploads", "uploadsCreate"),
    "recordNote": created("/v1/records/<record>/notes", "recordNotesAdd"),
    "collectionNote": created("/v1/collections/<collection>/notes", "collectionNotesAdd"),
    "recordGrantee": member("/v1/records/<record>/grants", {"role": "viewer"}),
    "collectionGrantee": member("/v1/collections/<collection>/grants", {"role": "viewer"}),
    "projectMember": member("/v1/projects/<project>/members", {"role": "viewer"}),
    "groupMember": member("/v1/groups/<group>/members", None),
    "root": lambda scene: f"p:{scene['project']}:root",
    "otherUser": lambda scene: scene.post(
        "/v1/auth/users", {"name": "<new>"}, "name", {"Authorization": f"Bearer {ADMIN_KEY}"}
    ),
    "shelvedRecord": lambda scene: scene.after("PUT", "/v1/collections/<root>/items/<record>", None, "<record>"),
    "changedRecord": lambda scene: scene.after("PATCH", "/v1/records/<record>", CHANGE, "<record>"),
    "trashedRecord": lambda scene: scene.after("DELETE", "/v1/records/<record>", None, "<record>"),
    "trashedCollection": lambda scene: scene.after("DELETE", "/v1/collections/<collection>", None, "<collection>"),
    "topic": lambda scene: scene.after("PATCH", "/v1/collections/<collection>", {"topic": "physics"}, "physics"),
    "file": lambda scene: scene.after("PUT", "/v1/records/<record>/files/data.json", [1, 2, 3], "data.json"),
    "fileToken": lambda scene: parameter(
        scene.post("/v1/records/<record>/file-links", {"path": "<file>"}, "url"), "token"
    ),
    "uploadMetadata": lambda scene: f"record {base64.b64encode(scene['record'].encode()).decode()},filename YQ==",
    "refreshToken": Scene.sign_in,
    "session": first_session,
}
