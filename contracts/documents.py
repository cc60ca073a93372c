"""What may be attached to a request. The content tells the type; the portal never opens or shows a document."""

import re
from collections.abc import Sequence

from contracts.core.changes import Change, Registration, Termination
from market.core.text import Refusal, msg
from market.files import Limit, excerpt
from market.web.forms import Upload

DOCUMENT_LIMIT = Limit(megabytes=10, rows=0)
MAX_DOCUMENTS = 10

_PDF_START = re.compile(rb"(?:\xef\xbb\xbf)?\s{0,1024}%PDF-\d")


def pdf_name(upload: Upload) -> str:
    """Whatever it was called, it is saved as what it is."""
    return upload.name if upload.name.lower().endswith(".pdf") else f"{upload.name}.pdf"


def require_pdf(upload: Upload) -> None:
    name = excerpt(upload.name)
    if len(upload.data) > DOCUMENT_LIMIT.size:
        text = msg("“{name}” is larger than the limit of {limit} MB.", name=name, limit=DOCUMENT_LIMIT.megabytes)
    elif not _PDF_START.match(upload.data):
        text = msg("“{name}” is not a PDF. Save or scan the signed document as a PDF.", name=name)
    elif b"%%EOF" not in upload.data:
        text = msg("“{name}” is cut short. Save the PDF again and attach it.", name=name)
    else:
        return
    raise Refusal(text, field="documents")


def require_enough(change: Change, documents: Sequence[object]) -> None:
    """Only a termination that both parties report needs no document."""
    if len(documents) > MAX_DOCUMENTS:
        raise Refusal(msg("Attach at most {limit} documents.", limit=MAX_DOCUMENTS), field="documents")
    if documents or (isinstance(change, Termination) and not change.claimant):
        return
    if isinstance(change, Registration):
        text = msg("Attach the signed contract.")
    elif isinstance(change, Termination):
        text = msg("A party that terminates alone must document the cause (CREG 064/2000, annex 2.4).")
    else:
        text = msg("Attach the cession document, signed by all its parties (CREG 064/2000, annex 2.3).")
    raise Refusal(text, field="documents")
