"""What the amounts and the article's symbols are called, in pages, workbooks and PDFs alike."""

from typing import NamedTuple

from market.core.text import Text, msg
from settlement.core.series import LABELS

AMOUNT_LABELS = {
    "agc": msg("AGC earned"),
    "charge": msg("Share of the cost"),
    "net": msg("Net"),
    "reconciliation": msg("Reconciliation"),
    "deviation": msg("Deviation"),
}


class Symbol(NamedTuple):
    label: Text
    unit: str


PLANT_INPUTS = {
    "Gp": Symbol(LABELS["GP"], "MWh"),
    "ΔGp": Symbol(LABELS["DGP"], "MWh"),
    "HO": Symbol(LABELS["HO"], "MW"),
    "ΔHO": Symbol(LABELS["DHO"], "MW"),
    "Gr": Symbol(LABELS["GR"], "MWh"),
    "Gi": Symbol(LABELS["GI"], "MWh"),
    "Po": Symbol(LABELS["PO"], "COP/MWh"),
    "Pi": Symbol(LABELS["PBIN"], "COP/MWh"),
    "Pn": Symbol(LABELS["PBNA"], "COP/MWh"),
    "CERE": Symbol(LABELS["CERE"], "COP/MWh"),
    "%DA": Symbol(msg("Admissible deviation"), "%"),
}

AGENT_INPUTS = {
    "ΣH": Symbol(msg("Holgura of the whole system"), "MW"),
    "ΣG": Symbol(msg("Programme of the whole system"), "MWh"),
    "ΣAGC": Symbol(msg("Cost of AGC in the whole system"), "COP"),
    "G": Symbol(msg("Programme of the agent's plants"), "MWh"),
    "HOT": Symbol(msg("Holgura taken by contract"), "MW"),
    "HOE": Symbol(msg("Holgura given by contract"), "MW"),
    "AGC": Symbol(msg("AGC earned by the agent's plants"), "COP"),
}
