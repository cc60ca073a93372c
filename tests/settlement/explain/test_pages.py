from datetime import date

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils.html import strip_tags

from market.models import Agent
from tests.settlement.billing import CORRECTION, DAY, correct, csv_rows
from tests.settlement.builders import publish_day, publish_month, settle_days
from tests.settlement.explain.cases import of_agent, publish_case


def text(response):
    assert response.status_code == 200
    return " ".join(strip_tags(response.text.replace("</t", " </t")).split())


def test_an_hour_shows_its_case_formulas_articles_and_contracts(db, client_of):
    case = publish_case("three-cases")
    client = client_of(case.staff["ANDG"])
    response = client.get("/results/ANDG/2026-10-01/2/")
    for expected in (
        "Case IIb · Inside the bandCREG 064/2000, art. 4, II b",
        "Because Gr ≥ G − H: 210 ≥ 200 − 30",
        "AGC = 2 × H × (PR − CERE) + (Gr − G + H) × CERE = 2 × 30 × (300,000 − 80,000) + (210 − 200 + 30) × 80,000 "
        "= 16,400,000.00 COP",
        "the day&#x27;s least max(Pi, Po), in hour 1",
        "HOP = ΣH ÷ ΣG × G = 30 ÷ 1,000 × 200 = 6 MW",
        "RC = HOP + HOT − HOE = 6 + 10 − 0 = 16 MW",
        "Cut to the centavo, 8,746,666.66. Splitting by largest remainder adds 0.01",
        "= 7,653,333.33 COP",
        "CTH001 CARG ANDG HOT 9,000 10 10 90,000.00",
    ):
        assert expected in text(response)
    assert "Real generation of 210 MWh against a band from 170 to 230 MWh" in response.text

    hour = client.get("/api/v1/statements/ANDG/days/2026-10-01/hours/3/").json()
    (plant,), (contract,) = hour["plants"], hour["contracts"]
    agc = next(step for step in plant["steps"] if step["symbol"] == "AGC")
    assert (plant["case"], plant["pr_hour"], agc["value"]) == ("IIa", 1, "18000000")
    assert agc["formula"] == {"symbols": "2 × H × PR", "numbers": "2 × 30 × 300000"}
    assert (hour["net_cop"], hour["values"]["HOT"], contract["used_mw"]) == ("5400000.00", "15", "15")
    assert "CTH001" not in client_of(case.staff["VALG"]).get("/results/VALG/2026-10-01/2/").text


def test_statements_give_each_agent_its_rows_of_the_expected_results(db, client_of):
    case = publish_case("boundaries")
    for code, user in case.staff.items():
        client = client_of(user)
        for address, expected in (("csv", case.agent_hours), ("plants-csv", case.plant_hours)):
            rows = csv_rows(client.get(f"/results/{code}/2026-10/{address}/"))
            assert [{name: row[name] for name in expected[0]} for row in rows] == of_agent(expected, code)
        day = client.get(f"/api/v1/statements/{code}/days/{case.agent_hours[0]['date']}/").json()
        assert [hour["net_cop"] for hour in day["hours"]] == [
            r["net_cop"] for r in of_agent(case.agent_hours, code)[:24]
        ]


def test_the_dashboard_counts_each_day_once_and_prices_case_i(cast, client_of):
    client = client_of(cast.finance)
    assert "No settlement is published" in text(client.get("/results/", follow=True))
    publish_day(cast, DAY)
    publish_month(cast)
    pages = ("/results/ANDG/", "/results/ANDG/2026-09/", "/results/ANDG/2026-09-14/")
    correct(cast)
    with CaptureQueriesContext(connection) as few:
        list(map(client.get, pages))
    publish_day(cast, date(2026, 10, 1))
    with CaptureQueriesContext(connection) as more:
        list(map(client.get, pages))
    assert len(more) == len(few)

    september, october = client.get("/api/v1/statements/ANDG/months/").json()["months"]
    assert (september["version"], september["day_count"], september["net_cop"]) == ("TX3", 30, "836160000.00")
    assert (september["case_i_hour_count"], september["case_i_forgone_agc_cop"]) == (29, "382800000.00")
    assert (october["month"], october["case_i_deviation_cop"]) == ("2026-10", "2400000.00")
    assert "836,160,000.00" in text(client.get("/results/ANDG/"))
    assert "Total 29 382,800,000.00 69,600,000.00" in text(client.get("/results/ANDG/2026-09/"))
    assert "Net: the agent receives825,600,000.00" in text(client.get("/results/ANDG/2026-09/?version=TXF"))
    assert client.get("/api/v1/statements/ANDG/months/2026-09/?version=TXF").json()["net_cop"] == "825600000.00"
    assert "Your results for October 2026" in text(client.get("/"))
    assert "BRIG 0.00 313,560,000.00 -313,560,000.00" in text(client_of(cast.auditor).get("/results/?month=2026-09"))


def test_a_later_version_says_what_changed_without_a_rivals_data(cast, client_of):
    publish_day(cast, DAY, {(DAY, "RIOALTO", "PO"): 312345})
    publish_day(cast, DAY, CORRECTION)
    own = text(client_of(cast.owner).get("/results/ANDG/2026-09-14/"))
    assert "RIOALTO Real generation 1 160 170" in own
    assert "A later version has replaced this one: TX2" in text(
        client_of(cast.owner).get("/results/ANDG/2026-09-14/1/?version=TX1")
    )
    rival = client_of(cast.outsider)
    assert "None of the agent's own or public inputs changed" in text(rival.get("/results/BRIG/2026-09-14/"))
    pages = ["", "2026-09/", "2026-09/csv/", "2026-09/plants-csv/", "2026-09-14/", "2026-09-14/1/", "2026-09/xlsx/"]
    calls = ["months/", "months/2026-09/", "months/2026-09/csv/", "months/2026-09/plants-csv/", "days/2026-09-14/"]
    calls += ["days/2026-09-14/hours/1/", "months/2026-09/xlsx/"]
    for address in [f"/results/{{}}/{page}" for page in pages] + [f"/api/v1/statements/{{}}/{call}" for call in calls]:
        assert rival.get(address.format("ANDG")).status_code == 404
        response = rival.get(address.format("BRIG"))
        assert response.status_code == 200
        for secret in (b"RIOALTO", b"ANDG", b"312345", b"312,345"):
            assert secret not in response.content, address


def test_a_draft_is_explained_to_the_operator_alone(cast, client_of):
    draft = settle_days(cast, [DAY]).days.get()
    for page in ("", "2/"):
        address = f"/results/ANDG/2026-09-14/{page}?draft={draft.pk}"
        assert "This TX1 is a draft" in text(client_of(cast.operator).get(address))
        assert client_of(cast.owner).get(address).status_code == 404
    assert client_of(cast.operator).get("/results/ANDG/2026-09-14/?version=TX1").status_code == 404


def test_an_address_that_names_nothing_is_a_404_and_an_odd_code_works(cast, client_of):
    Agent.objects.filter(code="ANDG").update(code="=A/Ñ 1")
    publish_day(cast, DAY)
    client = client_of(cast.operator)
    for ending in ("2026-09-14/0/", "2026-09-14/25/", "2026-09-31/", "2026-09-14/?version=x", "2026-08/xlsx/"):
        assert client.get(f"/results/BRIG/{ending}").status_code == 404
    assert client.get(f"/results/BRIG/2026-09-14/?draft={10**30}").status_code == 404
    assert client.get("/api/v1/statements/BRIG/months/2026-09/?version=x").status_code == 400
    assert "Case IIb" in text(client.get("/results/=A/Ñ 1/2026-09-14/2/"))
    assert csv_rows(client.get("/results/=A/Ñ 1/2026-09/csv/"))[0]["agent"] == "'=A/Ñ 1"


def test_an_hour_says_which_of_its_figures_moved_and_a_rival_sees_only_the_totals(cast, client_of):
    publish_day(cast, DAY)
    publish_day(cast, DAY, CORRECTION | {(DAY, "RIOALTO", "HO"): [30, 30, 0]})
    owner, rival = client_of(cast.owner), client_of(cast.outsider)
    assert (
        "TX1 RIOALTO Gr · Real generation 160 → 170 MWh ΣAGC · Cost of AGC in the whole system 0 → 13,200,000 COP"
        in text(owner.get("/results/ANDG/2026-09-14/1/"))
    )
    assert "What changed" not in text(owner.get("/results/ANDG/2026-09-14/2/"))
    assert "RIOALTO HO · Assigned holgura 30 → — MW" in text(owner.get("/results/ANDG/2026-09-14/3/"))
    seen = text(rival.get("/results/BRIG/2026-09-14/1/"))
    assert "since TX1 ΣAGC · Cost of AGC in the whole system 0 → 13,200,000 COP" in seen
    assert "-3,960,000.00At the agent's expense" in seen
    assert "Net: the agent pays3,960,000.00" in seen


def test_a_difference_between_versions_leads_to_the_hour_and_keeps_both_versions(cast, client_of):
    publish_day(cast, DAY)
    publish_day(cast, DAY, CORRECTION)
    address, link = f"/settlement/versions/2026-09/?date={DAY}", f"/results/ANDG/{DAY}/1/?version=TX2&amp;since=TX1"
    owner, operator = client_of(cast.owner), client_of(cast.operator)
    assert link in owner.get(address).text
    assert link in operator.get(f"{address}&agent=ANDG").text
    assert f"/{DAY}/1/" not in operator.get(address).text
    assert link in owner.get(f"/results/ANDG/{DAY}/?version=TX2&since=TX1").text
