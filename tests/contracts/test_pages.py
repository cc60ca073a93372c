import io

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from pypdf import PdfReader

from contracts.core.changes import Termination
from contracts.models import Contract, Document, Request
from contracts.services import proposals
from market.web.forms import Upload
from tests.contracts.pure import october
from tests.contracts.world import OTHER, PDF, cession, november, set_eligible, terms, upload
from tests.support.cast import NOW

FORM = {
    "giver": "DUNG",
    "taker": "ANDG",
    "effective_date": "2026-11-01",
    "end": "2026-11-30",
    "price_cop_mwh": "9.137,5",
    "caps_mw": "\t".join(["1,125", "2,5"] * 12),
}


def url(name, *objects):
    return reverse(f"contracts:{name}", args=[getattr(one, "pk", one) for one in objects])


def shown_in(page):
    return {field.name: field.value() for field in page.context["form"] if field.value()}


def pdf_text(response):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(response.content)).pages).split())


def test_the_form_shows_the_earliest_start_and_offers_only_eligible_takers(cast, client_of):
    set_eligible("LACUMBRE", october(1), False)
    page = client_of(cast.thermal).get(url("register"))
    assert "The earliest allowed is 30 Oct 2026" in page.text
    assert [code for code, _ in page.context["form"].fields["taker"].choices] == ["", "ANDG", "BRIG"]


def test_a_rejected_proposal_is_copied_with_its_figures_and_document_and_corrected(world, cast, client_of):
    giver, taker, operator = map(client_of, (cast.thermal, cast.owner, cast.operator))
    giver.post(url("register"), FORM | {"documents": upload()})
    first = Request.objects.get()
    read = {"sha256": first.revision.sha256}
    taker.post(url("sign", first), read)
    operator.post(url("reject", first), read | {"ground": "documents", "reason": "The document ends on the 29th."})

    page = taker.get(url("copy", first))
    assert "The document ends on the 29th." in page.text
    taker.post(url("copy", first), shown_in(page) | {"end": "2026-11-29"})
    copy = Request.objects.first()
    change = copy.proposal.change
    assert (copy.proposer.code, change.end, str(change.price)) == ("ANDG", november(29), "9137.5")
    assert [str(cap) for cap in change.caps_mw] == ["1.125", "2.5"] * 12
    assert copy.proposal.documents == first.proposal.documents


@pytest.mark.parametrize(
    ("field", "value", "words"),
    [
        ("effective_date", "2026-10-29", "the earliest date is 30 Oct 2026"),
        ("end", "2026-10-31", "before the first day"),
        ("end", "9999-12-31", "less than or equal"),
        ("taker", "DUNG", "valid choice"),
        ("price_cop_mwh", "9.137", "ambiguous"),
        ("price_cop_mwh", "1e999999", "too many digits"),
        ("price_cop_mwh", "2000000000", "must be from 0"),
        ("price_cop_mwh", ",", "is not a number"),
        ("caps_mw", "1 2", "There are 2"),
        ("caps_mw", ";;", "empty"),
        ("caps_mw", "0", "Every cap is zero"),
        ("documents", b"MZ", "not a PDF"),
    ],
)
def test_a_fault_is_shown_beside_its_field(cast, client_of, field, value, words):
    sent = FORM | {"documents": upload()} | {field: upload(data=value) if field == "documents" else value}
    errors = client_of(cast.thermal).post(url("register"), sent).context["form"].errors
    assert list(errors) == [field] and words in errors[field][0]


def test_the_proposer_amends_on_the_page_and_the_old_signature_shows_as_void(world, cast, client_of):
    request, client = world.signed(terms()), client_of(cast.thermal)
    values = shown_in(client.get(url("amend", request)))
    page = client.post(
        url("amend", request), values | {"keep_documents": [], "documents": upload(data=OTHER.data)}, follow=True
    )
    assert page.text.count("Void: the request changed") == 2
    assert "Documents of earlier revisions" in page.text


def test_a_party_terminates_alone_declines_and_withdraws_on_the_pages(world, contract, cast, client_of):
    giver, taker = client_of(cast.thermal), client_of(cast.owner)
    form = {"reported_by": "both", "effective_date": "2026-10-22"}
    giver.post(url("terminate", contract), form)
    assert (
        "Reason: We owe nothing."
        in taker.post(url("decline", Request.objects.first()), {"reason": "We owe nothing."}, follow=True).text
    )
    giver.post(url("terminate", contract), form | {"reported_by": "alone", "cause": "Clause 9", "documents": upload()})
    alone = Request.objects.first()
    assert (alone.state, alone.proposal.change.claimant) == ("awaiting_operator", "DUNG")
    assert "Request withdrawn" in giver.post(url("withdraw", alone), follow=True).text


def test_the_queue_shows_checks_documents_and_flags_and_no_button_for_what_cannot_be_approved(world, cast, client_of):
    world.contract(taker="CUMG")
    request = world.signed(terms(taker="CUMG"))
    page = client_of(cast.operator).get(url("queue")).text
    assert all(
        words in page for words in ("Signed by CUMG, DUNG", "17 calendar days", "may repeat CTH-00001", "signed.pdf")
    )
    assert f"Approve {request.reference}?" in page
    set_eligible("LACUMBRE", october(20), False)
    page = client_of(cast.operator).get(url("queue")).text
    assert "It stays responsible" in page and f"Approve {request.reference}?" not in page


def test_home_says_what_to_sign_and_by_when(world, cast, client_of):
    request = world.propose(terms())
    assert "Sign by 17 Oct 2026" in client_of(cast.owner).get("/").text
    assert "Nothing awaits your signature" in client_of(cast.thermal).get("/").text
    world.sign(request, "ANDG")
    assert "Open the approval queue (1)" in client_of(cast.operator).get("/").text


def test_the_timeline_draws_each_holder_s_share_of_the_days(world, cast, client_of):
    contract = world.contract(end=november(9))  # 40 days.
    world.approved(cession("CUMG", october(21)), contract)
    world.approved(Termination(october(30)), contract)
    picture = client_of(cast.owner).get(url("contract", contract)).context["timeline"]
    assert [(bar.holding.agent, bar.x, bar.width) for bar in picture.givers + picture.takers] == [
        ("DUNG", "0.000%", "75.000%"),
        ("ANDG", "0.000%", "50.000%"),
        ("CUMG", "50.000%", "25.000%"),
    ]
    assert (picture.cut_x, picture.cut_width, picture.today_x) == ("75.000%", "25.000%", "35.000%")


def test_each_approval_has_a_certificate_that_later_changes_leave_alone(world, contract, cast, client_of):
    client, registration = client_of(cast.thermal), Request.objects.get()
    before = client.get(url("certificate", registration))
    ceding = world.signed(cession("CUMG", october(20)), contract)
    assert client.get(url("certificate", ceding)).status_code == 404
    world.approve(ceding)
    assert client.get(url("certificate", registration)).content == before.content
    text = pdf_text(client.get(url("certificate", ceding)))
    expected = (
        "Certificate of cession",
        "CTH-00001",
        "20 Oct 2026",
        "9,137 COP/MWh",
        "newcomer",
        ceding.revision.sha256,
    )
    assert [words for words in expected if words not in text] == []


def test_users_text_stays_text(world, contract, cast, client_of):
    nasty = '<b>"x"</b> {0} <img src=x>'
    change = Termination(october(25), "DUNG", nasty)
    request = world.approve(world.propose(change, contract, documents=[Upload(f"{nasty}\r\n.html", PDF)]))
    client = client_of(cast.owner)
    assert "<img src=x>" not in client.get(url("request", request)).text
    assert nasty in pdf_text(client.get(url("certificate", request)))
    download = client.get(url("document", request.revision.documents.get()))
    assert download["Content-Type"] == "application/pdf"
    assert download["Content-Disposition"].startswith("attachment") and download["Content-Disposition"].endswith(
        '.pdf"'
    )


@pytest.mark.parametrize("route", ["contracts:document", "api:contract-document"])
def test_documents_go_only_to_the_parties_and_the_operator(contract, cast, client_of, route):
    address = reverse(route, args=[Document.objects.get().pk])
    statuses = {"owner": 200, "finance": 200, "thermal": 200, "operator": 200, "outsider": 404, "auditor": 403}
    assert {who: client_of(getattr(cast, who)).get(address).status_code for who in statuses} == statuses
    assert client_of(cast.owner).get(address).content == PDF
    assert not Document.visible_to(cast.auditor).exists()


def test_an_outsider_finds_nothing_and_an_auditor_reads_it_all(contract, cast, client_of):
    request, outsider, auditor = Request.objects.get(), client_of(cast.outsider), client_of(cast.auditor)
    for address in (url("contract", contract), url("request", request), url("certificate", request)):
        assert (outsider.get(address).status_code, auditor.get(address).status_code) == (404, 200)
    for address in (url("cede", contract), url("terminate", contract), url("copy", request), url("amend", request)):
        assert outsider.get(address).status_code == 404
    for address in (url("list") + "?agent=ANDG", url("requests") + "?agent=ANDG"):
        assert "CTH-00001" not in outsider.get(address).text and "CTH-00001" in auditor.get(address).text
    assert url("document", Document.objects.get()) not in auditor.get(url("request", request)).text


def test_a_newcomer_sees_its_request_then_the_contract_but_never_drafts_or_a_rival_s_bid(world, cast, client_of):
    draft = world.propose(terms())
    final = proposals.amend(draft, terms(), [OTHER], by=cast.thermal, now=NOW)
    contract = world.approve(world.sign(final, "ANDG")).contract
    rival, own = (world.signed(cession(newcomer, november(5)), contract) for newcomer in ("BRIG", "CUMG"))
    client = client_of(cast.newcomer)
    page = client.get(url("request", own)).text
    assert "9,137 COP/MWh" in page and rival.reference not in page
    assert client.get(url("contract", contract)).status_code == 404

    world.approve(own)
    for address in (url("contract", contract), url("request", own), f"/api/v1/contract-requests/{own.pk}/"):
        assert rival.reference not in client.get(address).text
    assert rival.reference not in pdf_text(client.get(url("certificate", own)))
    assert {document.revision for document in Document.visible_to(cast.newcomer)} == {final.revision, own.revision}


@pytest.mark.parametrize(
    ("query", "found"),
    [("phase=in_force", 1), ("phase=future", 0), ("date=2026-12-01", 0), ("date=2026-11-30", 1), ("code=cth", 1)],
)
def test_the_list_filters(contract, cast, client_of, query, found):
    assert len(client_of(cast.owner).get(f"{url('list')}?{query}").context["page"]) == found


def test_query_counts_do_not_grow_with_the_rows(world, cast, client_of):
    operator, owner = client_of(cast.operator), client_of(cast.owner)
    api = ["/api/v1/contracts/", "/api/v1/contract-requests/", "/api/v1/contract-requests/queue/"]

    def grow_and_count():
        contract = world.contract()
        world.signed(cession("CUMG", october(20)), contract)
        world.propose(terms())
        first = Contract.objects.last()
        world.reject(world.signed(Termination(november(1)), first))
        visits = [(operator, address) for address in (url("queue"), url("list"), url("requests"), "/", *api)]
        counts = []
        for client, address in [*visits, (owner, url("contract", first)), (owner, "/")]:
            with CaptureQueriesContext(connection) as queries:
                assert client.get(address).status_code == 200
            counts.append(len(queries))
        return counts

    assert grow_and_count() == grow_and_count()
