"""A document on paper: the parties and the amount on the first page, and the days behind it."""

from collections.abc import Sequence
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib import colors
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Paragraph, Spacer, Table

from market.core.calendar import market_day, month_end
from market.core.text import Text, msg
from market.exports.pdf import BRAND, INK, MUTED, RULE, WASH, WIDTH, Pdf
from market.wording import cop, month_name, words
from settlement.explain.labels import AMOUNT_LABELS
from settlement.invoices.core.documents import Amounts, total
from settlement.invoices.models import Document

_CAPTION = ParagraphStyle("caption", fontName="Helvetica", fontSize=8, leading=12, textColor=MUTED)
_PLAIN = ParagraphStyle("plain", _CAPTION, fontSize=9.5, leading=13, textColor=INK)
_NAME = ParagraphStyle("name", _PLAIN, fontName="Helvetica-Bold", fontSize=11, leading=14)
_BANNER = ParagraphStyle("banner", _NAME, textColor=colors.white)
_BANNER_AMOUNT = ParagraphStyle("amount", _BANNER, fontSize=18, leading=22, alignment=TA_RIGHT)
_DAY_ROW_HEIGHT = 16


def render_pdf(document: Document, earlier: Sequence[Document]) -> bytes:
    """In the active language. `earlier` are the agent's documents of the month, oldest first."""
    subject = msg("Secondary frequency regulation (AGC), {month}", month=month_name(document.month))
    pdf = Pdf(f"{words(document.label)} {document.number}", subject)
    pdf.story += [_parties(document), Spacer(1, 8), _dates(document), Spacer(1, 10), _banner(document)]
    if earlier:
        _adjustment(pdf, document, earlier)
    _net(pdf, document)
    _beside_the_net(pdf, document)
    pdf.heading(msg("Objections"))
    pdf.paragraph(
        msg(
            "You may object in the portal until {deadline}, from this document or from any of its days and hours. "
            "There, each hour shows its formulas, and the hourly net can be downloaded as CSV.",
            deadline=document.objection_deadline,
        )
    )
    pdf.note(msg("This is a settlement document. It is not a DIAN electronic invoice, and it includes no taxes."))
    _days(pdf, document)
    return pdf.render()


def _text(value: Any, style: ParagraphStyle) -> Paragraph:
    return Paragraph(escape(words(value)), style)


def _parties(document: Document) -> Table:
    def party(caption: Text, name: str, nit: str) -> list[Paragraph]:
        identity = f"NIT {nit}" if nit else msg("NIT not recorded")
        return [_text(caption, _CAPTION), _text(name, _NAME), _text(identity, _PLAIN)]

    issuer = party(msg("Issued by"), document.issuer_name, document.issuer_nit)
    agent = party(msg("Issued to agent {code}", code=document.agent.code), document.agent_name, document.agent_nit)
    style: list[Any] = [("GRID", (0, 0), (-1, -1), 0.6, RULE), ("VALIGN", (0, 0), (-1, -1), "TOP"), *_padding(9)]
    return Table([[issuer, agent]], [WIDTH / 2] * 2, style=style)


def _dates(document: Document) -> Table:
    facts = [
        (msg("Period"), f"{words(document.month)} – {words(month_end(document.month))}"),
        (msg("Settlement version"), document.version.version),
        (msg("Date of issue"), market_day(document.issued_at)),
        (msg("Due date"), document.due_date),
    ]
    cells = [[_text(caption, _CAPTION), _text(value, _PLAIN)] for caption, value in facts]
    return Table([cells], [WIDTH * share / 100 for share in (29, 21, 25, 25)], style=[*_padding(9)[:2]])


def _banner(document: Document) -> Table:
    who = msg("The agent pays") if document.agent_pays else msg("The agent receives")
    cells = [_text(who, _BANNER), _text(f"{cop(document.amount)} COP", _BANNER_AMOUNT)]
    style: list[Any] = [("BACKGROUND", (0, 0), (-1, -1), BRAND), ("VALIGN", (0, 0), (-1, -1), "MIDDLE"), *_padding(11)]
    return Table([cells], [WIDTH * 0.35, WIDTH * 0.65], style=style)


def _padding(points: int) -> list[Any]:
    return [(f"{side}PADDING", (0, 0), (-1, -1), points) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")]


def _adjustment(pdf: Pdf, note: Document, earlier: Sequence[Document]) -> None:
    original = earlier[0]
    pdf.heading(msg("What this note adjusts"))
    pdf.paragraph(
        msg(
            "Original: {kind} {number}, of {day}. This note is only for the difference between {before} and {after}.",
            kind=original.label,
            number=original.number,
            day=market_day(original.issued_at),
            before=note.previous_version,
            after=note.version.version,
        )
    )
    documents = [*earlier, note]
    pdf.table(
        [msg("Document"), msg("Version"), msg("Net (COP)")],
        [[f"{words(own.label)} {own.number}", own.version.version, cop(own.net)] for own in documents],
        widths=(5, 2, 3),
        text_columns=2,
        total=[msg("Net of the month"), note.version.version, cop(sum(own.net for own in documents))],
    )


def _net(pdf: Pdf, document: Document) -> None:
    pdf.heading(msg("Change in the net") if document.original else msg("Net invoiced"))
    pdf.table(
        [msg("Item"), msg("Rule"), "COP"],
        [
            [AMOUNT_LABELS["agc"], "CREG 064/2000, art. 4", cop(document.agc)],
            [msg("Less the share of the cost of AGC"), "CREG 064/2000, art. 5", cop(-document.charge)],
        ],
        widths=(5, 3, 3),
        text_columns=2,
        total=[msg("Net, positive when the agent receives"), "", cop(document.net)],
    )


def _beside_the_net(pdf: Pdf, document: Document) -> None:
    pdf.heading(msg("Reported apart, not invoiced here"))
    pdf.table(
        [msg("Item"), msg("Rule"), "COP"],
        [
            [
                msg("Reconciliation, positive when the agent receives"),
                "CREG 064/2000, art. 4",
                cop(document.reconciliation),
            ],
            [msg("Deviation, positive when the agent pays"), "CREG 112/1998", cop(document.deviation)],
        ],
        widths=(5, 3, 3),
        text_columns=2,
    )


def _days(pdf: Pdf, document: Document) -> None:
    """Plain cells: a month of paragraphs would take most of the time of issuing."""
    lines = [(words(day), amounts) for day, amounts in document.lines.items()]
    lines.append((words(msg("Total")), total(document.lines.values())))
    cells = [
        ["", words(msg("Net invoiced")), "", "", words(msg("Reported apart")), ""],
        [words(msg("Day")), *(words(AMOUNT_LABELS[name]) for name in Amounts._fields)],
        *([name, *map(cop, amounts)] for name, amounts in lines),
    ]
    style: list[Any] = [
        ("FONT", (0, 0), (-1, -1), "Helvetica", 8),
        ("TEXTCOLOR", (0, 0), (-1, -1), INK),
        ("TEXTCOLOR", (4, 0), (-1, -1), MUTED),
        ("ALIGN", (1, 0), (-1, -1), "RIGHT"),
        ("ALIGN", (1, 0), (-1, 0), "CENTER"),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ("SPAN", (1, 0), (3, 0)),
        ("SPAN", (4, 0), (5, 0)),
        ("LINEBELOW", (0, 1), (-1, -1), 0.4, RULE),
        ("LINEBEFORE", (4, 0), (4, -1), 0.8, MUTED),
        *(("FONT", *span, "Helvetica-Bold", 8) for span in (((0, 0), (-1, 1)), ((0, -1), (-1, -1)), ((3, 0), (3, -1)))),
        *(("BACKGROUND", *span, WASH) for span in (((0, 0), (-1, 1)), ((0, -1), (-1, -1)))),
    ]
    pdf.story.append(CondPageBreak((len(cells) + 3) * _DAY_ROW_HEIGHT))
    pdf.heading(msg("Differences by day (COP)") if document.original else msg("Day by day (COP)"))
    pdf.story.append(Table(cells, [WIDTH * 0.125, *[WIDTH * 0.175] * 5], _DAY_ROW_HEIGHT, style=style))
