from offers.allocation.models.conditions import Area, AreaDay, Pin, Reserve, ResourceTest, SecurityGeneration
from offers.allocation.models.runs import Annulment, Event, Publication, Result, Run

__all__ = [
    "Annulment",
    "Area",
    "AreaDay",
    "Event",
    "Pin",
    "Publication",
    "Reserve",
    "ResourceTest",
    "Result",
    "Run",
    "SecurityGeneration",
]
