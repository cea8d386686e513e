from datetime import datetime

from sqlalchemy import BigInteger
from sqlmodel import Field

from hamdays_awards.schema import Table


class StoredResults(Table, table=True):
    __tablename__ = "final_results"

    event: str = Field(primary_key=True)
    setup_version: int = Field(sa_type=BigInteger)
    closed_at: datetime
    body: bytes
    """The `FinalResults`, in JSON."""


class AnnouncedPrize(Table, table=True):
    """A win that stands, and was published. If it is lost and won again, it is published anew."""

    __tablename__ = "announced_prizes"

    event: str = Field(primary_key=True)
    prize: str = Field(primary_key=True)
    call: str = Field(primary_key=True)
