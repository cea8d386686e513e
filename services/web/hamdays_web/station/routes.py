from fastapi import APIRouter

from hamdays_web.station import live, memorial, qsos, sending, uploads

router = APIRouter()
for pages in (sending, uploads, qsos, live, memorial):  # `qsos/history` before `qsos/{id}`
    router.routes += pages.router.routes
