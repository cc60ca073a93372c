from market.models.base import AppendOnly, ExactField, SeriesField, TextValueField
from market.models.job import Job
from market.models.records import AuditEntry, Counter, Notice, StoredFile
from market.models.registry import Agent, Alias, FormerAgent, OperatorCompany, ParameterValue, Plant, Unit, UnitStatus
from market.models.user import Role, User

__all__ = [
    "Agent",
    "Alias",
    "AppendOnly",
    "AuditEntry",
    "Counter",
    "ExactField",
    "FormerAgent",
    "Job",
    "Notice",
    "OperatorCompany",
    "ParameterValue",
    "Plant",
    "Role",
    "SeriesField",
    "StoredFile",
    "TextValueField",
    "Unit",
    "UnitStatus",
    "User",
]
