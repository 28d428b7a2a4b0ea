"""The Python client of Cairn, a catalogue for scientific data.

>>> from cairn import Client, md
>>> client = Client()
>>> client.records.create(title="Run 7", metadata={"temperature": 312})
>>> client.search(md.temperature > 300).to_pandas()
"""

from cairn.client import Client
from cairn.collections import Collection
from cairn.errors import (
    AlreadyExistsError,
    ApiError,
    BatchError,
    CairnError,
    ConfigurationError,
    ConflictError,
    ForbiddenError,
    InputError,
    InternalError,
    InvalidError,
    MalformedError,
    NotFoundError,
    OutOfSpaceError,
    RateLimitedError,
    StaleError,
    TaskError,
    TooCostlyError,
    TooLargeError,
    TransferError,
    UnauthenticatedError,
    UnavailableError,
    UnreachableError,
    Violation,
)
from cairn.files import File
from cairn.lineage import Lineage
from cairn.listing import Listing
from cairn.record import Record
from cairn.schemas import Schema
from cairn.search import Search
from cairn.statistics import Grid, Stats
from cairn.where import element, field, md

__all__ = [
    "AlreadyExistsError",
    "ApiError",
    "BatchError",
    "CairnError",
    "Client",
    "Collection",
    "ConfigurationError",
    "ConflictError",
    "File",
    "ForbiddenError",
    "Grid",
    "InputError",
    "InternalError",
    "InvalidError",
    "Lineage",
    "Listing",
    "MalformedError",
    "NotFoundError",
    "OutOfSpaceError",
    "RateLimitedError",
    "Record",
    "Schema",
    "Search",
    "StaleError",
    "Stats",
    "TaskError",
    "TooCostlyError",
    "TooLargeError",
    "TransferError",
    "UnauthenticatedError",
    "UnavailableError",
    "UnreachableError",
    "Violation",
    "element",
    "field",
    "md",
]
