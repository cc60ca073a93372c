"""Forms gather values; the core and the services judge them."""

from collections.abc import Sequence
from datetime import date
from typing import Any, ClassVar

from django import forms
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from contracts import documents, labels, selectors
from contracts.core.changes import Cession, Change, Kind, Registration, Termination
from contracts.core.notice import ARTICLES, NoticeRule
from contracts.core.periods import Position
from contracts.core.review import Ground
from contracts.eligibility import Eligibility
from contracts.models import Contract, Request
from contracts.services.proposals import Attachment
from market.core.calendar import HOURS
from market.core.text import msg
from market.files import PRICE, TABLE_LIMIT
from market.models import Agent
from market.selectors import parameters
from market.web.forms import (
    DayField,
    HoursField,
    NumberField,
    ReasonField,
    UploadField,
    UploadsField,
)
from market.wording import words

_CHOOSE = ("", "—")


class ProposalForm(forms.Form):
    """A new request; or, given a `source`, its amendment or its copy."""

    kind: ClassVar[Kind]

    keep_documents = forms.TypedMultipleChoiceField(
        coerce=int, required=False, widget=forms.CheckboxSelectMultiple, label=_("Documents to keep")
    )

    def __init__(
        self, *args: Any, agent: Agent, today: date, contract: Contract | None, source: Request | None
    ) -> None:
        super().__init__(*args)
        self.agent, self.contract = agent, contract
        rule = NoticeRule(self.kind, parameters())
        self.earliest = rule.earliest(today)
        self.fields["effective_date"].widget.attrs["min"] = self.earliest.isoformat()
        self.fields["effective_date"].help_text = words(
            msg(
                "The earliest allowed is {day}, if the last signature is given today: "
                "{article} requires {days} calendar days.",
                day=self.earliest,
                article=ARTICLES[self.kind],
                days=rule.minimum_days(today),
            )
        )
        self.fields["documents"].widget.attrs["accept"] = "application/pdf,.pdf"
        self.earlier = {document.pk: document.file for document in source.revision.documents.all()} if source else {}
        self.offer("keep_documents", [(pk, file.name) for pk, file in self.earlier.items()])
        if self.earlier:
            self.fields["documents"].required = False
        else:
            del self.fields["keep_documents"]
        self.prepare()
        if source:
            change = source.proposal.change
            self.initial = {"effective_date": change.effective, "keep_documents": list(self.earlier)}
            self.initial |= self.values_of(change)

    def offer(self, name: str, choices: Sequence[Any]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = choices

    def attachments(self) -> list[Attachment]:
        kept = [self.earlier[pk] for pk in self.cleaned_data.get("keep_documents", ())]
        return [*kept, *self.cleaned_data["documents"]]

    def prepare(self) -> None:
        """Fill the choices and the first values."""

    def values_of(self, change: Any) -> dict[str, Any]:
        raise NotImplementedError

    def change(self) -> Change:
        raise NotImplementedError


def _documents(label: Any, help_text: Any, *, required: bool = True) -> UploadsField:
    return UploadsField(limit=documents.DOCUMENT_LIMIT, label=label, help_text=help_text, required=required)


def _options(agents: Sequence[Agent]) -> list[tuple[str, str]]:
    return [(agent.code, str(agent)) for agent in agents]


class RegistrationForm(ProposalForm):
    kind = Kind.REGISTRATION

    giver = forms.ChoiceField(label=_("Giver"), help_text=_("Passes on its duty to pay for holgura."))
    taker = forms.ChoiceField(label=_("Taker"), help_text=_("Only agents with a unit eligible for AGC are listed."))
    effective_date = DayField(label=_("First day"))
    end = DayField(label=_("Last day"))
    price_cop_mwh = NumberField(quantity=PRICE, label=_("Price (COP/MWh)"))
    caps_mw = HoursField(
        label=_("Cap (MW)"),
        max_length=2000,
        help_text=_("One value for every hour, or 24 values. You can paste a row or a column from a spreadsheet."),
        widget=forms.Textarea(
            {
                "rows": 2,
                "hx-post": reverse_lazy("contracts:caps-preview"),
                "hx-trigger": "input changed delay:400ms",
                "hx-params": "caps_mw,csrfmiddlewaretoken",
                "hx-target": "#caps-preview",
            }
        ),
    )
    documents = _documents(_("Signed contract"), _("PDF, up to 10 MB each."))
    field_order = ["giver", "taker", "effective_date", "end", "price_cop_mwh", "caps_mw"]

    def prepare(self) -> None:
        generators, eligible = list(selectors.generators()), Eligibility().agents_from(self.earliest)
        self.offer("giver", _options(generators))
        self.offer("taker", [_CHOOSE, *_options([agent for agent in generators if agent.code in eligible])])
        self.initial = {"giver": self.agent.code}

    def values_of(self, change: Registration) -> dict[str, Any]:
        figures = {"price_cop_mwh": change.price, "caps_mw": change.caps_mw}
        return {"giver": change.giver, "taker": change.taker, "end": change.end} | figures

    def change(self) -> Registration:
        return Registration(*(self.cleaned_data[name] for name in self.field_order))


class CessionForm(ProposalForm):
    kind = Kind.CESSION

    position = forms.ChoiceField(
        choices=labels.choices(labels.POSITIONS), widget=forms.RadioSelect, label=_("Position ceded")
    )
    newcomer = forms.ChoiceField(label=_("Newcomer"), help_text=_("A new taker must have a unit eligible for AGC."))
    effective_date = DayField(label=_("Newcomer's first day"))
    documents = _documents(_("Cession document"), _("Signed by both parties and the newcomer. PDF, up to 10 MB each."))
    field_order = ["position", "newcomer", "effective_date"]

    def prepare(self) -> None:
        assert self.contract
        generators, eligible = list(selectors.generators()), Eligibility().agents_from(self.earliest)
        groups = [
            (_("Can be giver or taker"), _options([agent for agent in generators if agent.code in eligible])),
            (_("Can only be giver"), _options([agent for agent in generators if agent.code not in eligible])),
        ]
        self.offer("newcomer", [_CHOOSE, *(group for group in groups if group[1])])
        takes = self.contract.as_periods()[-1].taker == self.agent.code
        self.initial = {"position": Position.TAKER if takes else Position.GIVER}

    def values_of(self, change: Cession) -> dict[str, Any]:
        return {"position": change.position, "newcomer": change.newcomer}

    def change(self) -> Cession:
        values = self.cleaned_data
        return Cession(Position(values["position"]), values["newcomer"], values["effective_date"])


class TerminationForm(ProposalForm):
    kind = Kind.TERMINATION

    reported_by = forms.ChoiceField(
        choices=[
            ("both", _("Both parties: the other one signs too")),
            ("alone", _("We alone, as the compliant party")),
        ],
        initial="both",
        widget=forms.RadioSelect,
        label=_("Reported by"),
    )
    effective_date = DayField(label=_("New last day"))
    cause = ReasonField(
        required=False,
        label=_("Cause"),
        help_text=_("Required when you act alone: name the contract's clause, and say what happened."),
    )
    documents = _documents(_("Documents"), _("Required when you act alone. PDF, up to 10 MB each."), required=False)
    field_order = ["reported_by", "effective_date", "cause"]

    def values_of(self, change: Termination) -> dict[str, Any]:
        return {"reported_by": "alone" if change.claimant else "both", "cause": change.cause}

    def change(self) -> Termination:
        values = self.cleaned_data
        claimant = self.agent.code if values["reported_by"] == "alone" else None
        return Termination(values["effective_date"], claimant, values["cause"].replace("\r\n", "\n"))


PROPOSAL_FORMS: dict[Kind, type[ProposalForm]] = {
    form.kind: form for form in (RegistrationForm, CessionForm, TerminationForm)
}


class DeclineForm(forms.Form):
    reason = ReasonField(required=False, label=_("Reason"), help_text=_("Optional. The other parties will read it."))


class RejectionForm(forms.Form):
    sha256 = forms.CharField(widget=forms.HiddenInput)
    ground = forms.ChoiceField(widget=forms.RadioSelect, label=_("Ground"))
    reason = ReasonField(label=_("What the parties must correct"))

    def __init__(self, *args: Any, grounds: Sequence[Ground], **options: Any) -> None:
        super().__init__(*args, **options)
        field = self.fields["ground"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = labels.choices({ground: labels.GROUNDS[ground] for ground in grounds})


class InconsistencyForm(forms.Form):
    hours = forms.TypedMultipleChoiceField(
        coerce=int,
        choices=[(hour, hour) for hour in HOURS],
        widget=forms.CheckboxSelectMultiple({"class": "hour-picks"}),
        label=_("Hours"),
    )
    description = ReasonField(label=_("What you expected, and why"))


class AnswerForm(forms.Form):
    upheld = forms.TypedChoiceField(
        choices=[("yes", _("Upheld: the day will be corrected")), ("no", _("Dismissed: the settlement stands"))],
        coerce=lambda choice: choice == "yes",
        widget=forms.RadioSelect,
        label=_("Answer"),
    )
    text = ReasonField(label=_("Explanation"))


class ExportForm(forms.Form):
    first = DayField(label=_("First day"))
    last = DayField(label=_("Last day"))


class ImportForm(forms.Form):
    file = UploadField(
        limit=TABLE_LIMIT,
        label=_("File"),
        help_text=_("Columns: contract, giver, taker, start, end, price, h01 to h24. CSV or a spreadsheet."),
    )
