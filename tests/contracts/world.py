"""The cast at work on contracts, through the real services. Today is 15 October 2026."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from django.core.files.uploadedfile import SimpleUploadedFile

from contracts.core.changes import Cession, Registration
from contracts.core.periods import Position
from contracts.models import Contract
from contracts.services import decisions, proposals
from market.models import Notice, Unit
from market.units import change_unit
from market.web.forms import Upload
from tests.support.cast import NOW, bogota

PDF = b"%PDF-1.4\n% signed\n%%EOF\n"
SIGNED = Upload("signed.pdf", PDF)
OTHER = Upload("other.pdf", PDF.replace(b"signed", b"other"))
CAPS = (Decimal(10),) * 24
SEPTEMBER = bogota("2026-09-01 10:00")


def november(day):
    return date(2026, 11, day)


def terms(**changes):
    return replace(Registration("DUNG", "ANDG", november(1), november(30), Decimal(9137), CAPS), **changes)


def cession(newcomer, first_day, position=Position.TAKER):
    return Cession(position, newcomer, first_day)


def upload(name="signed.pdf", data=PDF):
    return SimpleUploadedFile(name, data)


def notices_of(user):
    return [str(notice.text) for notice in Notice.objects.filter(user=user).order_by("id")]


def held(contract):
    periods = Contract.objects.get(pk=contract.pk).as_periods()
    return [(period.giver, period.taker, str(period.start), str(period.end)) for period in periods]


def set_eligible(plant, since, eligible):
    for unit in Unit.objects.filter(plant__name=plant):
        change_unit(unit, since, eligible=eligible, now=NOW)


class World:
    def __init__(self, cast):
        self.cast = cast
        self.staff = {"ANDG": cast.owner, "BRIG": cast.outsider, "CUMG": cast.newcomer, "DUNG": cast.thermal}

    def propose(self, change, contract=None, *, by="DUNG", now=NOW, documents=(SIGNED,)):
        return proposals.propose(change, documents, contract=contract, by=self.staff[by], now=now)

    def sign(self, request, by, now=NOW):
        return proposals.sign(request, request.revision.sha256, by=self.staff[by], now=now)

    def signed(self, change, contract=None, *, by="DUNG", now=NOW):
        request = self.propose(change, contract, by=by, now=now)
        for agent in request.awaited.all():
            request = self.sign(request, agent.code, now)
        return request

    def approve(self, request, now=NOW):
        return decisions.approve(request, request.revision.sha256, by=self.cast.operator, now=now)

    def reject(self, request, ground="documents", reason="Page 2 is missing.", now=NOW):
        return decisions.reject(request, request.revision.sha256, ground, reason, by=self.cast.operator, now=now)

    def approved(self, change, contract=None, *, by="DUNG", now=NOW):
        return self.approve(self.signed(change, contract, by=by, now=now), now)

    def contract(self, **changes):
        change = terms(**{"effective": date(2026, 10, 1)} | changes)
        return self.approved(change, by=change.giver, now=SEPTEMBER).contract
