"""The look of every PDF: a letter page with a heading, facts, tables and a numbered footer."""

import io
from collections.abc import Sequence
from typing import Any
from xml.sax.saxutils import escape

from django.utils import translation
from reportlab.lib import colors
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.pagesizes import letter
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Paragraph, SimpleDocTemplate, Spacer, Table

from market.core.text import msg
from market.wording import words

INK, BRAND, MUTED, RULE, WASH = (colors.HexColor(c) for c in ("#17232e", "#0f4c5c", "#52616d", "#d3dbe1", "#eef3f5"))
MARGIN = 18 * mm
WIDTH = letter[0] - 2 * MARGIN - 12

_BODY = ParagraphStyle("body", fontName="Helvetica", fontSize=9, leading=12, textColor=INK)
_NOTE = ParagraphStyle("note", _BODY, fontSize=8, leading=10.5, textColor=MUTED, spaceBefore=4)
_TITLE = ParagraphStyle("title", _BODY, fontName="Helvetica-Bold", fontSize=18, leading=22, textColor=BRAND)
_HEADING = ParagraphStyle("heading", _TITLE, fontSize=11, leading=14, spaceBefore=12, spaceAfter=4, keepWithNext=True)


class Pdf:
    """Every value goes through `words` and is escaped, so pass Text, str, dates or formatted numbers."""

    def __init__(self, title: Any, subtitle: Any = "") -> None:
        self._title = words(title)
        self.story: list[Flowable] = [_paragraph(title, _TITLE), _paragraph(subtitle, _NOTE), Spacer(1, 4 * mm)]

    def heading(self, text: Any) -> None:
        self.story.append(_paragraph(text, _HEADING))

    def paragraph(self, text: Any) -> None:
        self.story += [_paragraph(text, _BODY), Spacer(1, 2 * mm)]

    def note(self, text: Any) -> None:
        self.story.append(_paragraph(text, _NOTE))

    def facts(self, pairs: Sequence[tuple[Any, Any]]) -> None:
        label = ParagraphStyle("label", _BODY, textColor=MUTED)
        cells = [[_paragraph(name, label), _paragraph(value, _BODY)] for name, value in pairs]
        style = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("LEFTPADDING", (0, 0), (0, -1), 0)]
        self.story.append(Table(cells, [WIDTH * 0.27, WIDTH * 0.73], style=style, splitInRow=1))

    def table(
        self,
        header: Sequence[Any],
        rows: Sequence[Sequence[Any]],
        *,
        widths: Sequence[int] = (),
        text_columns: int = 1,
        total: Sequence[Any] = (),
    ) -> None:
        """`widths` are shares. Columns after the first `text_columns` are aligned right."""

        def line(values: Sequence[Any], font: str) -> list[Paragraph]:
            left = ParagraphStyle("cell", _BODY, fontName=font, fontSize=8.5, leading=10)
            right = ParagraphStyle("amount", left, alignment=TA_RIGHT)
            return [_paragraph(value, left if index < text_columns else right) for index, value in enumerate(values)]

        cells = [line(header, "Helvetica-Bold"), *(line(row, "Helvetica") for row in rows)]
        style: list[Any] = [
            ("BACKGROUND", (0, 0), (-1, 0), WASH),
            ("LINEBELOW", (0, 0), (-1, -1), 0.4, RULE),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ]
        if total:
            cells.append(line(total, "Helvetica-Bold"))
            style.append(("BACKGROUND", (0, -1), (-1, -1), WASH))
        shares = widths or [1] * len(header)
        self.story.append(Table(cells, [WIDTH * share / sum(shares) for share in shares], style=style, repeatRows=1))

    def render(self) -> bytes:
        target = io.BytesIO()
        margins = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), MARGIN)
        language = translation.get_language()
        document = SimpleDocTemplate(target, pagesize=letter, title=self._title, lang=language, invariant=1, **margins)
        document.build(list(self.story), onFirstPage=self._frame, onLaterPages=self._frame)
        return target.getvalue()

    def _frame(self, canvas: Any, document: Any) -> None:
        canvas.setFillColor(BRAND)
        canvas.rect(0, letter[1] - 5 * mm, letter[0], 5 * mm, stroke=0, fill=1)
        canvas.setFillColor(MUTED)
        canvas.setFont("Helvetica", 8)
        canvas.drawString(MARGIN + 6, 10 * mm, self._title[:110])
        canvas.drawRightString(letter[0] - MARGIN - 6, 10 * mm, words(msg("Page {page}", page=document.page)))


def _paragraph(value: Any, style: ParagraphStyle) -> Paragraph:
    return Paragraph(escape(words(value)).replace("\n", "<br/>"), style)
