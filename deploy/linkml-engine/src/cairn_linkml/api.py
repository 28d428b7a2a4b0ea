"""The external schema API. Handlers are coroutines so that they run on the main thread, where time limits work."""

import hmac
import json
import logging
from collections.abc import Awaitable, Callable
from dataclasses import asdict
from datetime import UTC, datetime
from typing import Any, Literal

import yaml
from fastapi import FastAPI, HTTPException, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel

from cairn_linkml import schemas
from cairn_linkml.storage import Storage

Format = Literal["json", "yaml"]
Engine = Literal["linkml", "LinkML"]

log = logging.getLogger("cairn_linkml")


class Definition(BaseModel):
    schema_format: Format
    engine: Engine
    content: str


class NewSchema(Definition):
    name: str
    description: str | None = None
    version: str | int | None = None


class SchemaChange(BaseModel):
    name: str | None = None
    schema_format: Format | None = None
    engine: Engine | None = None
    content: str | None = None
    description: str | None = None
    version: str | int | None = None


class Metadata(BaseModel):
    metadata_format: Format
    engine: Engine
    content: str


def create_app(storage: Storage, token: str) -> FastAPI:
    """Callers must show the token, unless it is empty."""
    app = FastAPI(openapi_url=None)
    _add_plumbing(app, token)

    def stored(schema_id: str) -> dict[str, Any]:
        schema = storage.get(schema_id)
        if schema is None:
            raise HTTPException(404, "there is no such schema")
        return schema

    def save(schema_id: str, fields: dict[str, Any]) -> dict[str, Any]:
        _require_usable(fields["content"])
        now = datetime.now(UTC).isoformat()
        created = (storage.get(schema_id) or {}).get("created_at", now)
        schema = fields | {"id": schema_id, "created_at": created, "updated_at": now}
        storage.put(schema_id, schema)
        return schema

    @app.get("/health")
    async def health() -> dict[str, str]:
        return {"status": "UP"}

    @app.post("/schemas/validate")
    async def check(definition: Definition) -> dict[str, Any]:
        _require_usable(definition.content)
        return {}

    @app.put("/schemas/{schema_id}")
    async def put(schema_id: str, schema: NewSchema) -> dict[str, Any]:
        return save(schema_id, schema.model_dump(exclude_none=True))

    @app.patch("/schemas/{schema_id}")
    async def patch(schema_id: str, change: SchemaChange) -> dict[str, Any]:
        return save(schema_id, stored(schema_id) | change.model_dump(exclude_none=True))

    @app.get("/schemas/{schema_id}")
    async def get(schema_id: str) -> dict[str, Any]:
        return stored(schema_id)

    @app.delete("/schemas/{schema_id}", status_code=204)
    async def delete(schema_id: str) -> None:
        stored(schema_id)
        storage.delete(schema_id)

    @app.post("/schemas/{schema_id}/validate")
    async def validate(schema_id: str, metadata: Metadata) -> Response:
        schema = stored(schema_id)["content"]
        try:
            faults = schemas.faults(schema, _parse(metadata))
        except schemas.TimeLimitExceeded as stopped:
            raise HTTPException(503, str(stopped)) from None
        if not faults:
            return JSONResponse({})
        message = "; ".join(f"{fault.path or '/'}: {fault.message}" for fault in faults)
        return _json(422, {"message": message, "errors": [asdict(fault) for fault in faults]})

    return app


def _add_plumbing(app: FastAPI, token: str) -> None:
    expected = f"Bearer {token}".encode()

    @app.middleware("http")
    async def admit_and_log(request: Request, serve: Callable[[Request], Awaitable[Response]]) -> Response:
        shown = request.headers.get("authorization", "").encode()
        path = request.scope["path"]
        if token and path != "/health" and not hmac.compare_digest(shown, expected):
            response = _json(401, {"message": "the bearer token is missing or wrong"})
        else:
            response = await serve(request)
        line = {"method": request.method, "path": path, "status": response.status_code}
        log.info(json.dumps(line | {"correlationId": request.headers.get("x-correlation-id")}))
        return response

    @app.exception_handler(HTTPException)
    async def refuse(_: Request, error: HTTPException) -> Response:
        return _json(error.status_code, {"message": error.detail})

    @app.exception_handler(RequestValidationError)
    async def malformed(_: Request, error: RequestValidationError) -> Response:
        # FastAPI's own 422 would be taken for a verdict.
        reasons = (f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}" for fault in error.errors())
        return _json(400, {"message": "; ".join(reasons)})


def _require_usable(schema: str) -> None:
    try:
        schemas.compiled(schema)
    except (schemas.UnusableSchemaError, schemas.TimeLimitExceeded) as error:
        raise HTTPException(422, str(error)) from None


def _parse(metadata: Metadata) -> object:
    try:
        if metadata.metadata_format == "json":
            return json.loads(metadata.content)
        return json.loads(json.dumps(yaml.safe_load(metadata.content), default=lambda date: date.isoformat()))
    except (ValueError, TypeError, AttributeError, yaml.YAMLError) as error:
        raise HTTPException(422, f"the metadata is not {metadata.metadata_format}: {error}") from None


def _json(status: int, body: dict[str, Any]) -> Response:
    """Escapes all but ASCII, since a message may quote a lone surrogate."""
    return Response(json.dumps(body), status, media_type="application/json")
