from fastapi import APIRouter

from hamdays_web.mail import register, subscriptions

router = APIRouter()
router.routes += subscriptions.router.routes + register.router.routes
