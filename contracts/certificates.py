"""The PDF certificate of an approval. It is drawn from append-only records, so later changes never alter its terms."""

from django.http import Http404, HttpResponse

from contracts import labels, summary
from contracts.core.changes import Kind
from contracts.core.review import Ground
from contracts.core.states import State
from contracts.models import Request
from contracts.services.decisions import settled_days_flag
from market.core.calendar import HOURS
from market.core.text import msg
from market.exports.pdf import Pdf
from market.models import OperatorCompany
from market.web.downloads import download
from market.wording import number

_TITLES = {
    Kind.REGISTRATION: msg("Certificate of registration of a CTH"),
    Kind.CESSION: msg("Certificate of cession of a CTH"),
    Kind.TERMINATION: msg("Certificate of early termination of a CTH"),
}


def download_certificate(request: Request) -> HttpResponse:
    if request.state != State.APPROVED:
        raise Http404
    return download(certificate(request), f"{request.reference}.pdf")


def certificate(request: Request) -> bytes:
    assert request.contract
    decision, revision = request.decision, request.revision
    pdf = Pdf(_TITLES[Kind(request.kind)], msg("Contrato de Traspaso de Holgura. CREG 064/2000, art. 3 and annex."))
    pdf.paragraph(
        msg(
            "{operator} certifies that it approved request {reference}, on contract {contract}, with these terms.",
            operator=OperatorCompany.current().name,
            reference=request.reference,
            contract=request.contract.code,
        )
    )
    pdf.facts([*summary.facts(request), (msg("Approved on"), decision.at), (msg("Approved by"), decision.decider)])
    caps = summary.figures(request.proposal).caps_mw
    if summary.varies(caps):
        pdf.heading(msg("Cap by hour (MW)"))
        for half in (slice(12), slice(12, None)):
            pdf.table(HOURS[half], [[number(cap) for cap in caps[half]]], text_columns=0)
    pdf.heading(msg("Signatures"))
    signatures = [(one.agent.code, one.signer, one.signed_at) for one in revision.signatures.all()]
    pdf.table((msg("Agent"), msg("Signed by"), msg("Bogotá time")), signatures, widths=(1, 3, 2), text_columns=3)
    pdf.heading(msg("Checks on approval"))
    pdf.facts(
        [(labels.CHECKS[check.ground], check.detail) for check in decision.checks if check.ground is not Ground.CLASH]
    )
    if decision.settled_days:
        pdf.note(settled_days_flag(request.contract, decision.settled_days))
    pdf.heading(msg("What was signed (SHA-256)"))
    pdf.facts([(msg("Terms and documents"), revision.sha256), *((file.name, file.sha256) for file in revision.files)])
    pdf.note(msg("This certifies one approval. Later cessions and terminations have their own certificates."))
    return pdf.render()
