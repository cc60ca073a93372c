"""The words for a study's codes."""

from market.core.text import msg
from settlement.restrictions.core.assignment import NEGATIVE, UNEXPLAINED
from settlement.restrictions.core.inputs import GIVEN_SERIES, Cause

CAUSES = {
    Cause.GS0: msg("Regional network (GS0)"),
    Cause.GS0_REQUESTED: msg("Asked for by a network operator (GS′0)"),
    Cause.N_1: msg("N-1 contingency"),
    Cause.GSI: msg("Reliability (GSi)"),
    Cause.GSA: msg("Planned outage (GSA)"),
    Cause.INTERCONNECTION: msg("International interconnection"),
    Cause.STABILITY: msg("Voltage or stability"),
    Cause.EXPORT: msg("Energy export"),
    Cause.CAOP: msg("Abnormal public order (CAOP)"),
    Cause.DEVIATION: msg("Admissible deviation"),
    Cause.REDISPATCH: msg("Redispatch"),
    Cause.REGIONAL_REDISPATCH: msg("Redispatch for a regional outage"),
    UNEXPLAINED: msg("No cause given"),
    NEGATIVE: msg("Negative reconciliation"),
}
# Short enough for the grid's first column.
SYMBOLS = GIVEN_SERIES | {Cause.GS0_REQUESTED: "GS′0", Cause.N_1: "N-1", Cause.GSI: "GSi", Cause.GSA: "GSA"}

INPUT_FILES = {
    "operation.csv": msg(
        "Required. Spot price, offers and, to reconcile, real and ideal generation, as in settlement."
    ),
    "zones.csv": msg("Areas, sub-areas and interconnections, with the plants that can serve each."),
    "assets.csv": msg("Each asset's owner, failures and hours of unavailability."),
    "events.csv": msg("The contingencies of each zone, and how much 1 MW relieves them."),
    "relief.csv": msg("Plants whose relief differs from their zone's."),
    "conditions.csv": msg("By hour: rationing, zone demand, outages, given amounts, availability, rationing cost."),
    "causes.csv": msg("The MWh that each plant generated for each cause."),
    "demand.csv": msg("The demand of retailers, network operators and exporters."),
    "projects.csv": msg("Projects that would remove a restriction, and their dates."),
    "registry.csv": msg("Other plants than the portal's own."),
}
