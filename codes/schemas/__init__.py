"""The shapes of requests and answers, for the OpenAPI document."""

from codes.queries import DistrictQuerySchema, SpectrumQuerySchema
from codes.schemas.catalogue import (
    CatalogueSchema,
    DistrictsSchema,
    PresizingSchema,
    SpectrumSchema,
)
from codes.schemas.comparison import AlternativesSchema
from codes.schemas.imports import ImportedSchema, RecordSpectraSchema
from codes.schemas.request import EXAMPLE_REQUEST, request_schema
from codes.schemas.result import ResultSchema

__all__ = [
    "EXAMPLE_REQUEST",
    "AlternativesSchema",
    "CatalogueSchema",
    "DistrictQuerySchema",
    "DistrictsSchema",
    "ImportedSchema",
    "PresizingSchema",
    "RecordSpectraSchema",
    "ResultSchema",
    "SpectrumQuerySchema",
    "SpectrumSchema",
    "request_schema",
]
