import io
from datetime import date
from decimal import Decimal

import openpyxl
import pypdf
import pytest
from django.db import DatabaseError, connection, transaction
from django.utils import translation

from market import audit, wording
from market.core import calendar
from market.core import parameters as catalogue
from market.core.exact import plain, round_half_away
from market.core.text import Refusal, Text, msg
from market.exports.pdf import Pdf
from market.exports.sheets import csv_bytes, new_workbook
from market.files import MW, PRICE
from market.models import AuditEntry, Counter, FormerAgent, ParameterValue, Plant, Unit
from market.selectors import parameters, registry_on
from market.units import change_unit
from market.web.downloads import download
from market.web.forms import HoursField
from market.web.typed import typed_hours, typed_number
from tests.support.cast import NOW, bogota
from tests.support.threads import at_once


@pytest.mark.parametrize(("value", "units"), [("1.005", 101), ("-1.005", -101), ("1.0049", 100), ("0", 0)])
def test_halves_round_away_from_zero(value, units):
    assert round_half_away(Decimal(value), 2) == units


def test_plain_text_has_no_exponent_or_padding():
    assert [plain(Decimal(text)) for text in ("1E+2", "100", "1.50", "0.000")] == ["100", "100", "1.5", "0"]


def test_the_market_day_is_bogotas():
    assert calendar.market_day(bogota("2026-10-15 23:30").astimezone(calendar.timezone.utc)) == date(2026, 10, 15)


def test_business_days_skip_weekends_and_colombian_holidays():
    # Monday 12 October 2026 is Día de la Raza.
    assert calendar.add_business_days(date(2026, 10, 9), 1) == date(2026, 10, 13)
    assert calendar.add_business_days(date(2026, 10, 9), 5) == date(2026, 10, 19)


def test_months_have_their_own_lengths():
    assert [len(calendar.days_of_month(date(2028, month, 15))) for month in (1, 2, 4, 12)] == [31, 29, 30, 31]
    assert calendar.previous_month(date(2027, 1, 31)) == date(2026, 12, 1)


def test_hours_read_as_ranges():
    assert calendar.hour_ranges([7, 1, 2, 3, 24, 23]) == "1-3, 7, 23-24"


def test_a_past_day_keeps_the_parameter_of_that_day(cast):
    entry = {"key": "minimum_band_mw", "source": "Acuerdo", "entered_by": cast.operator, "entered_at": NOW}
    ParameterValue.objects.create(since=date(2026, 11, 1), value="50", **entry)
    ParameterValue.objects.create(since=date(2026, 11, 1), value="60", **entry)
    assert [parameters().on(catalogue.MINIMUM_BAND, day) for day in (date(2026, 10, 31), date(2026, 11, 1))] == [46, 60]


def test_a_units_change_applies_from_its_day_and_survives_a_later_change_of_another_value(cast):
    unit = Unit.objects.get(name="RIOALTO1")
    change_unit(unit, date(2026, 12, 1), now=NOW, eligible=False)
    change_unit(unit, date(2026, 11, 1), now=NOW, agc_minimum_mw=Decimal(30))
    seen = [registry_on(date(2026, month, 1)).find_unit("rio alto 1") for month in (10, 11, 12)]
    assert [(unit.agc_minimum_mw, unit.eligible) for unit in seen] == [(20, True), (30, True), (30, False)]


def test_a_plants_past_days_stay_with_its_former_agent(cast):
    plant = Plant.objects.get(name="RIOALTO")
    FormerAgent.objects.create(plant=plant, agent=cast.agents["BRIG"], last_day=date(2026, 9, 30))
    days = (date(2026, 9, 30), date(2026, 10, 1))
    assert [registry_on(day).find_plant("Río Alto I").agent for day in days] == ["BRIG", "ANDG"]


@pytest.mark.parametrize("statement", ["UPDATE market_auditentry SET action = 'x'", "DELETE FROM market_auditentry"])
def test_the_database_refuses_to_change_the_audit_log(db, statement):
    audit.record("test.done", msg("Done"), by=None, now=NOW)
    with pytest.raises(DatabaseError, match="append-only"), transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(statement)
    assert AuditEntry.objects.get().action == "test.done"


def test_numbers_taken_at_once_have_no_gap_or_twin(transactional_db):
    take = transaction.atomic(lambda: Counter.take("invoice"))
    assert sorted(at_once(*[take] * 6)) == [1, 2, 3, 4, 5, 6]


def test_a_stored_sentence_comes_back_in_the_readers_language_and_format():
    text = msg("{amount} {day} {inner}", amount=Decimal("1234.5"), day=date(2026, 8, 3), inner=msg("Notices"))
    stored = Text.from_json(text.to_json())
    assert wording.words(stored) == "1,234.5 3 Aug 2026 Notices"
    with translation.override("es"):
        assert wording.words(stored) == "1.234,5 3 ago 2026 Avisos"
        assert wording.cop(-123456789012345678) == "-1.234.567.890.123.456,78"


@pytest.mark.parametrize("separator", [" ", "\t", "; ", ";", "\r\n", ", "])
def test_24_pasted_values_read_alike_with_any_separator(separator):
    assert typed_hours(separator.join(["1,5"] * 23 + ["20"]) + "\n", MW) == (Decimal("1.5"),) * 23 + (20,)


def test_one_typed_value_serves_every_hour():
    assert typed_hours("12,5", MW) == (Decimal("12.5"),) * 24
    assert typed_hours(",".join(["7"] * 24), MW) == (7,) * 24


@pytest.mark.parametrize(
    ("text", "cause"),
    [("1 2 3", "There are 3"), ("1\t\t" + "\t".join("1" * 22), "Hour 2: the cell is empty"), ("-4", "negative")],
)
def test_bad_hours_name_the_place_and_the_cause(text, cause):
    with pytest.raises(Refusal, match=cause):
        typed_hours(text, MW)


def test_a_typed_price_that_could_mean_two_things_is_refused():
    assert typed_number("76.907,5", PRICE) == Decimal("76907.5")
    with pytest.raises(Refusal, match="ambiguous"):
        typed_number("76.907", PRICE)


def test_what_a_form_shows_reads_back_the_same():
    field, values = HoursField(), (Decimal("1.125"),) * 23 + (Decimal(1250),)
    assert field.clean(field.prepare_value(values)) == values


def test_users_text_stays_text_in_csv_xlsx_pdf_and_file_names():
    assert csv_bytes([["=1+1", Decimal("-2.50"), "ok"]]) == b"'=1+1,-2.50,ok\n"
    target = io.BytesIO()
    with new_workbook(target) as book:
        book.add_worksheet().write(0, 0, "=1+1")
    assert openpyxl.load_workbook(target).active["A1"].data_type == "s"
    page = pypdf.PdfReader(io.BytesIO(Pdf("<b>A & B</b>").render())).pages[0]
    assert "<b>A & B</b>" in page.extract_text()
    response = download(b"<script>", '../a"\r\n.html')
    assert response["Content-Disposition"] == 'attachment; filename=".._a___.html"'
    assert response["Content-Type"] == "application/octet-stream"
