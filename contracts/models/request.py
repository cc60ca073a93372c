"""Requests, and the append-only record of who agreed to what, and when."""

from datetime import date
from functools import cached_property

from django.db import models
from django.db.models import Exists, OuterRef, Prefetch, Q
from django.urls import reverse

from contracts import labels
from contracts.core.changes import Kind
from contracts.core.review import Check, Ground, Outcome
from contracts.core.signatures import Proposal, Signed
from contracts.core.states import FAILED, OPEN, Action, State, allows
from contracts.models.contract import Contract, Period
from market.core.text import Text
from market.models import Agent, AppendOnly, StoredFile, TextValueField, User


class RequestQuerySet(models.QuerySet["Request"]):
    def open(self) -> "RequestQuerySet":
        return self.filter(state__in=OPEN)

    def queue(self) -> "RequestQuerySet":
        """Most urgent first: the nearest effective date, then the oldest request."""
        return self.filter(state=State.AWAITING_OPERATOR).order_by("effective", "pk")

    def in_full(self) -> "RequestQuerySet":
        return self.select_related("proposer", "contract", "decision__by").prefetch_related(
            Prefetch("revisions__signatures", Signature.objects.select_related("agent", "user")),
            "revisions__documents__file",
            Prefetch("contract__periods", Period.objects.select_related("giver", "taker")),
            "involved",
            "awaited",
        )


class Request(models.Model):
    reference = models.CharField(max_length=20, unique=True)
    kind = models.CharField(max_length=12)
    state = models.CharField(max_length=20, db_index=True)
    # A registration has none until it is approved.
    contract = models.ForeignKey(Contract, models.PROTECT, null=True, related_name="requests")
    proposer = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    created_at = models.DateTimeField()
    # These three repeat the latest revision, for lists to filter by.
    effective = models.DateField()
    involved = models.ManyToManyField(Agent, related_name="+")
    awaited = models.ManyToManyField(Agent, related_name="+")

    objects = RequestQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.CheckConstraint(condition=Q(kind__in=[kind.value for kind in Kind]), name="request_kind_is_known"),
            models.CheckConstraint(
                condition=Q(state__in=[state.value for state in State]), name="request_state_is_known"
            ),
            models.CheckConstraint(
                condition=Q(contract__isnull=False) | (Q(kind="registration") & ~Q(state="approved")),
                name="only_a_proposed_registration_has_no_contract",
            ),
        ]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("contracts:request", args=[self.pk])

    @classmethod
    def visible_to(cls, user: User) -> RequestQuerySet:
        """Its own requests; and the registration of a contract that it came to hold, since those are its terms."""
        if user.sees_everything:
            return cls.objects.all()
        own = cls.objects.filter(involved=user.agent_id).values("pk")
        return cls.objects.filter(Q(pk__in=own) | Q(kind=Kind.REGISTRATION, contract__in=Contract.visible_to(user)))

    @property
    def is_open(self) -> bool:
        return self.state in OPEN

    @property
    def kind_label(self) -> Text:
        return labels.KINDS[Kind(self.kind)]

    @property
    def state_label(self) -> Text:
        return labels.STATES[State(self.state)]

    @property
    def tone(self) -> str:
        return labels.STATE_TONES[State(self.state)]

    @property
    def revision(self) -> "Revision":
        return list(self.revisions.all())[-1]

    @property
    def proposal(self) -> Proposal:
        return self.revision.proposal

    @property
    def signatures(self) -> list["Signature"]:
        """Void ones too."""
        return [signature for revision in self.revisions.all() for signature in revision.signatures.all()]

    @property
    def history(self) -> models.QuerySet["Event"]:
        return self.events.select_related("user")

    def actions_for(self, user: User) -> set[str]:
        """What to offer this user. The services decide."""
        own: set[Action] = {Action.APPROVE, Action.REJECT} if user.is_operator else set()
        if user.is_generator and user.agent in self.awaited.all():
            own |= {Action.SIGN, Action.DECLINE}
        if user.is_generator and user.agent_id == self.proposer_id:
            own |= {Action.AMEND, Action.WITHDRAW}
        offered = {action.value for action in own if allows(State(self.state), action)}
        return offered | ({"copy"} if user.is_generator and self.state in FAILED else set())


class Revision(AppendOnly):
    """The terms and documents as put to the signers. `sha256` is the hash of `text`."""

    request = models.ForeignKey(Request, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    text = models.TextField()
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["request", "number"], name="one_revision_a_number")]

    @cached_property
    def proposal(self) -> Proposal:
        return Proposal.from_text(self.text)

    @property
    def files(self) -> list[StoredFile]:
        return [document.file for document in self.documents.all()]


class Document(AppendOnly):
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="documents")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]

    @classmethod
    def visible_to(cls, user: User) -> models.QuerySet["Document"]:
        """The parties and the operator. An auditor sees a document's name and hash, not its content."""
        if user.sees_everything:
            return cls.objects.all() if user.is_operator else cls.objects.none()
        # Whoever joined the contract later reads what was signed, not the drafts.
        later = Revision.objects.filter(request=OuterRef("revision__request"), number__gt=OuterRef("revision__number"))
        took_part = Q(revision__request__in=Request.objects.filter(involved=user.agent_id))
        return cls.objects.filter(took_part | ~Exists(later), revision__request__in=Request.visible_to(user))


class Signature(AppendOnly):
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="signatures")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    # As the user was called that day.
    signer = models.CharField(max_length=310)
    agent = models.ForeignKey(Agent, models.PROTECT, related_name="+")
    signed_at = models.DateTimeField()
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["revision", "agent"], name="a_party_signs_once"),
            models.UniqueConstraint(fields=["revision", "user"], name="no_user_signs_for_two_parties"),
        ]

    def as_core(self) -> Signed:
        return Signed(self.user_id, self.agent.code, self.signed_at, self.sha256)


class Decision(AppendOnly):
    """The operator's one decision on a request, with the checks as they stood. A rejection has a ground."""

    request = models.OneToOneField(Request, models.PROTECT, related_name="decision")
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    decider = models.CharField(max_length=310)
    at = models.DateTimeField()
    ground = models.CharField(max_length=12, blank=True)
    reason = models.TextField(blank=True)
    stored_checks = models.JSONField()
    # Days that had been settled when the approval changed them.
    stored_days = models.JSONField(default=list)

    @property
    def ground_label(self) -> Text | None:
        return labels.GROUNDS[Ground(self.ground)] if self.ground else None

    @property
    def checks(self) -> list[Check]:
        return [Check(Ground(on), Outcome(outcome), Text.from_json(text)) for on, outcome, text in self.stored_checks]

    @property
    def settled_days(self) -> list[date]:
        return [date.fromisoformat(day) for day in self.stored_days]


class Event(AppendOnly):
    """A line of the history that the parties read. It belongs to a request, or else to a contract."""

    request = models.ForeignKey(Request, models.PROTECT, null=True, related_name="events")
    contract = models.ForeignKey(Contract, models.PROTECT, null=True, related_name="events")
    at = models.DateTimeField()
    # Empty for what the schedule did.
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=60)
    text = TextValueField()
    # Set where only the parties of one day may read it.
    inconsistency = models.ForeignKey("contracts.Inconsistency", models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["id"]
