from fastapi import APIRouter

from hamdays_web.applications import judging, sending

router = APIRouter()
router.routes += sending.router.routes + judging.router.routes
