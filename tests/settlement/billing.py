"""An invoiced month of the cast's market, and ways to read what it hands out."""

import csv
import io
from datetime import date

from pypdf import PdfReader

from settlement.invoices.models import Document
from tests.settlement.builders import publish_month

DAY = date(2026, 9, 14)
# Hour 1 moves from case I to the band's lower edge, and earns 2 x 30 x (300,000 - 80,000) = 13,200,000 COP.
# ANDG bears 20% of that, BRIG 30% and DUNG 50%.
CORRECTION = {(DAY, "RIOALTO", "GR"): [170, 210, 250, 200]}


def correct(cast):
    return publish_month(cast, changes=CORRECTION)


def document_of(agent, version="TXF"):
    return Document.objects.get(agent__code=agent, version__version=version)


def pdf_text(data):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages).split())


def csv_rows(response):
    return list(csv.DictReader(io.StringIO(response.content.decode())))
