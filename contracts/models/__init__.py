from contracts.models.contract import Contract, Period
from contracts.models.inconsistency import Answer, Inconsistency
from contracts.models.request import Decision, Document, Event, Request, Revision, Signature

__all__ = [
    "Answer",
    "Contract",
    "Decision",
    "Document",
    "Event",
    "Inconsistency",
    "Period",
    "Request",
    "Revision",
    "Signature",
]
