from settlement.models.inputs import Load, MarketDay, NameDecision
from settlement.models.results import AgentDay, Comparison, ContractDay, PlantDay
from settlement.models.runs import DayRun, MonthVersion, Publication, Run, Snapshot

__all__ = [
    "AgentDay",
    "Comparison",
    "ContractDay",
    "DayRun",
    "Load",
    "MarketDay",
    "MonthVersion",
    "NameDecision",
    "PlantDay",
    "Publication",
    "Run",
    "Snapshot",
]
