from offers.models.operation import GateExtension, InabilityReport, ParameterChange, Withdrawal
from offers.models.submission import (
    Channel,
    Declaration,
    Draft,
    OfferInForce,
    PlantOffer,
    Submission,
    Verdict,
)

__all__ = [
    "Channel",
    "Declaration",
    "Draft",
    "GateExtension",
    "InabilityReport",
    "OfferInForce",
    "ParameterChange",
    "PlantOffer",
    "Submission",
    "Verdict",
    "Withdrawal",
]
