"""Files to fill in and bring back: an agent's template, and the demo's sample."""

import io
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _

from market import selectors as market
from market.core.calendar import HOURS
from market.core.registry import Plant
from market.core.text import Refusal, msg
from market.exports.sheets import new_workbook
from market.models import User
from offers import selectors
from offers.core.grid import Grid, GridRow, number_text
from offers.core.results import NOTHING
from offers.core.rows import Kind, Sheet
from offers.core.validate import headroom_mw
from offers.files import sheet_of, write_sheet
from offers.models import Declaration, OfferInForce


def template_file(day: date, user: User, kind: str) -> tuple[bytes, str]:
    """The bytes and the file's name. It holds no date, so that it can serve every day."""
    sheet = sheet_of(Grid(tuple(_template_rows(day, user))))
    return (_workbook(sheet) if kind == "xlsx" else write_sheet(sheet)), f"{_('offer')}-{day}.{kind}"


def sample_file(day: date, user: User) -> bytes:
    """Every unit at its headroom, but for two mistakes: 5 MW too many in hour 19, and a fraction in hour 7."""
    available = selectors.availability(day, user.agent)
    rows = []
    for plant in _plants(day, user):
        total = list(NOTHING)
        for unit in (unit for unit in plant.units if unit.eligible):
            hourly = available.get(unit.name, (unit.capacity_mw,) * len(HOURS))
            most = [headroom_mw(mw, unit.agc_minimum_mw) for mw in hourly]
            total = [so_far + mw for so_far, mw in zip(total, most, strict=True)]
            rows += [_row(unit.name, Kind.AVAILABILITY, hourly), _row(unit.name, Kind.UNIT_OFFER, most)]
        rows.append(_row(plant.name, Kind.PLANT_OFFER, total))
    first, last = 1, len(rows) - 2
    rows[first] = rows[first].with_cells({19: str(int(rows[first].cells[18]) + 5)})
    rows[last] = rows[last].with_cells({7: f"{rows[last].cells[6]}.5"})
    return write_sheet(sheet_of(Grid(tuple(rows))))


def _plants(day: date, user: User) -> list[Plant]:
    code = user.agent.code if user.agent else None
    plants = [plant for plant in market.registry_on(day).plants if plant.agent == code and plant.eligible]
    if not plants:
        raise Refusal(msg("None of your units is eligible for AGC on {day}.", day=day))
    return plants


def _row(name: str, kind: Kind, values: Iterable[Decimal | int]) -> GridRow:
    return GridRow(0, name, kind.value, tuple(map(number_text, values)))


def _template_rows(day: date, user: User) -> Iterator[GridRow]:
    """The offer in force, or zeros; the declared availability, or the capacity; and the last known price."""
    available = selectors.availability(day, user.agent)
    prices = selectors.last_known_prices(day, Declaration.visible_to(user))
    in_force = OfferInForce.visible_to(user).filter(date=day).select_related("plant", "verdict")
    verdicts = {row.plant.name: row.verdict for row in in_force}
    for plant in _plants(day, user):
        verdict, price = verdicts.get(plant.name), prices[plant.name][1] if plant.name in prices else ()
        yield _row(plant.name, Kind.PRICE, price[:1] if len(set(price)) == 1 else price)
        for unit in (unit for unit in plant.units if unit.eligible):
            yield _row(unit.name, Kind.AVAILABILITY, available.get(unit.name, (unit.capacity_mw,) * len(HOURS)))
            yield _row(unit.name, Kind.UNIT_OFFER, verdict.written_mw.get(unit.name, NOTHING) if verdict else NOTHING)
        yield _row(plant.name, Kind.PLANT_OFFER, verdict.plant_mw if verdict else NOTHING)


def _workbook(sheet: Sheet) -> bytes:
    target = io.BytesIO()
    with new_workbook(target) as book:
        page = book.add_worksheet("AGC")
        page.write(
            0, 0, _("P is the price in COP/MWh. In MW: D is availability, A a unit's offer and AP the plant's offer.")
        )
        header = book.add_format({"bold": True, "font_color": "white", "bg_color": "#0f4c5c"})
        page.write_row(1, 0, [_("Identifier"), _("Type"), *(f"H{hour:02}" for hour in HOURS)], header)
        looks = {
            Kind.UNIT_OFFER: book.add_format(),
            Kind.PLANT_OFFER: book.add_format({"bold": True, "bottom": 1, "bg_color": "#eef3f5"}),
        }
        declared = book.add_format({"font_color": "#52616d", "italic": True})
        for place, row in enumerate(sheet.rows, 2):
            page.write_row(place, 0, [row.name, row.type, *row.content], looks.get(Kind(row.type), declared))
        page.set_column(0, 0, 22)
        page.set_column(1, len(HOURS) + 1, 7.5)
        page.freeze_panes(2, 2)
    return target.getvalue()
