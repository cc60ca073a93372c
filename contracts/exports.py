"""The files that a user takes away, for pages and API alike."""

from datetime import date

from django.http import HttpResponse
from django.utils.text import slugify

from contracts import selectors
from contracts.files import write_contracts
from contracts.models import Contract
from market.core.calendar import HOURS, month_end
from market.core.exact import pesos, rounded
from market.core.text import Refusal, msg
from market.exports.sheets import csv_bytes
from market.models import User
from market.web.downloads import download

USE_HEADER = ("date", "hour", "contract", "giver", "taker", "version", "cap_mw", "used_mw", "price", "value_cop")


def contracts_csv(user: User, first: date, last: date) -> HttpResponse:
    if last < first:
        raise Refusal(
            msg("The last day, {end}, is before the first day, {start}.", end=last, start=first), field="last"
        )
    return download(write_contracts(selectors.periods_for(user, first, last)), "contracts.csv")


def use_csv(user: User, contract: Contract, month: date) -> HttpResponse:
    """What the parties bill each other by."""
    rows = [
        (day.day, hour, contract.code, day.giver, day.taker, day.version)
        + (cap, rounded(used, 3), contract.price, pesos(value))
        for day in selectors.usage_for(user, contract, month, month_end(month))
        for hour, cap, used, value in zip(HOURS, contract.caps_mw, day.used_mw, day.value_centavos, strict=True)
    ]
    return download(csv_bytes([USE_HEADER, *rows]), f"{slugify(contract.code)}-{month:%Y-%m}.csv")
