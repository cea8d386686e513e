"""What web itself answers of the API: readiness, metrics and the OpenAPI page."""

from importlib.resources import files
from pathlib import Path
from typing import Literal

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse, JSONResponse

from hamdays_shared.service.problems import unavailable
from hamdays_web.gateway import metrics
from hamdays_web.gateway.api import Services
from hamdays_web.gateway.openapi import merged_document

router = APIRouter()
router.routes += metrics.router.routes

_OURS = Path(__file__).parent / "static"
_SWAGGER = Path(str(files("fastapi_offline") / "static"))
# Swagger UI styles its elements inline.
_DOCS_POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'"


@router.get("/healthz")
async def readiness(api: Services) -> Response:
    services = await api.readiness()
    if not all(services.values()):
        problem = unavailable()
        problem.members["services"] = services
        raise problem
    return JSONResponse({"services": services})


@router.get("/openapi.json")
async def openapi(api: Services) -> Response:
    await api.directory.learn(api.directory.missing)
    return JSONResponse(merged_document(api.directory.documents))


@router.get("/docs")
async def docs() -> Response:
    return FileResponse(_OURS / "docs.html", headers={"Content-Security-Policy": _DOCS_POLICY})


@router.get("/docs/{name}")
async def docs_file(name: Literal["docs.js", "swagger-ui-bundle.js", "swagger-ui.css"]) -> Response:
    return FileResponse((_SWAGGER if name.startswith("swagger") else _OURS) / name)
