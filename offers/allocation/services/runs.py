"""Starting, repeating and publishing a day's allocation."""

import secrets
from datetime import date, datetime

from django.db import transaction
from django.urls import reverse

from market import audit, jobs
from market.core.exact import plain, rounded
from market.core.text import Refusal, Text, msg
from market.locks import lock
from market.models import Agent, User
from market.notices import notify_agent
from market.selectors import registry_on
from offers.allocation.core.day import allocate, check
from offers.allocation.core.results import Allocation
from offers.allocation.core.stored import allocation_from_json, fingerprint, to_json
from offers.allocation.gathering import intraday_inputs, is_current, programme_inputs
from offers.allocation.models import Event, Publication, Run
from offers.allocation.selectors import last_gate, published_run
from offers.allocation.signals import holgura_changed


def lock_day(day: date) -> None:
    lock(f"allocation-{day}")


@transaction.atomic
def start_run(day: date, *, by: User | None, now: datetime, intraday: bool = False, seed: int | None = None) -> Run:
    """Freeze the day's inputs as a new version, and queue the work. Before the gate it is only a trial.

    The seed is drawn at the day's first run and then kept, so that running again cannot draw again.
    """
    lock_day(day)
    previous = Run.objects.filter(date=day).only("version", "seed").first()
    if previous:
        version, seed = previous.version + 1, previous.seed
    else:
        version, seed = 1, secrets.randbelow(10**15) if seed is None else seed
    if intraday:
        kind, inputs = Run.Kind.INTRADAY, intraday_inputs(day)
    else:
        kind, inputs = Run.Kind.TRIAL if now < last_gate(day) else Run.Kind.PROGRAMME, programme_inputs(day, seed)
    check(inputs)
    stored = to_json(inputs)
    title = msg("Allocate {day}, version {version}", day=day, version=version)
    url = reverse("allocation:version", args=[day, version])
    run = Run.objects.create(
        date=day,
        version=version,
        kind=kind,
        seed=seed,
        inputs=stored,
        fingerprint=fingerprint(stored),
        agents={plant.name: plant.agent for plant in registry_on(day).plants},
        job=jobs.enqueue("allocate", {"date": str(day), "version": version}, title=title, url=url, now=now),
        requested_by=by,
        requested_at=now,
    )
    run.events.set(Event.objects.filter(date=day, annulment=None))
    audit.record("allocation.started", title, by=by, now=now)
    return run


def repeats_exactly(run: Run) -> bool:
    """Allocate again from the inputs that the run kept, and compare."""
    if not run.is_solved:
        raise Refusal(msg("This version has no result."))
    return fingerprint(run.inputs) == run.fingerprint and allocate(run.day) == allocation_from_json(
        run.result.allocation
    )


def obstacle_to_publishing(run: Run) -> Text | None:
    if not run.is_solved:
        return msg("This version has no result.")
    if run.kind == Run.Kind.TRIAL:
        return msg("A trial cannot be published: offers were still open. Allocate again after the gate.")
    if (published := published_run(run.date)) and published.version >= run.version:
        return msg("Version {version} is already published.", version=published.version)
    if not is_current(run):
        return msg("Offers, conditions or events have changed since this version was made. Allocate again.")
    return None


def needs_note(run: Run) -> Text | None:
    """Why publishing this version must be justified, if it must."""
    if run.result.unmet_hours:
        return msg("Some limits are not met. Say why this version is published all the same.")
    if run.kind == Run.Kind.PROGRAMME and published_run(run.date):
        return msg("This replaces the published programme and its HO. Say why.")
    return None


@transaction.atomic
def publish(run: Run, *, by: User, now: datetime, note: str = "") -> Publication:
    lock_day(run.date)
    if obstacle := obstacle_to_publishing(run):
        raise Refusal(obstacle)
    if now < last_gate(run.date):
        raise Refusal(msg("Offers for {day} are open again. Publish after the gate.", day=run.date))
    if (need := needs_note(run)) and not note.strip():
        raise Refusal(need, field="note")
    replaced, allocation = published_run(run.date), allocation_from_json(run.result.allocation)
    holgura = {
        "ho": {plant: mw for plant, mw in allocation.holgura().items() if any(mw)},
        "dho": {
            plant: [plain(rounded(mw, 3)) for mw in change]
            for plant, change in allocation.holgura_change().items()
            if any(change)
        },
    }
    publication = Publication.objects.create(run=run, holgura=holgura, note=note, published_by=by, published_at=now)
    text = msg("The allocation of {day} is published, version {version}.", day=run.date, version=run.version)
    audit.record("allocation.published", text, by=by, now=now)
    for agent in _agents_concerned(run, allocation, replaced):
        notify_agent(agent, text, now=now, url=run.get_absolute_url())
    if replaced is None or replaced.publication.holgura != holgura:
        holgura_changed.send(Publication, days=[run.date], now=now)
    return publication


def _agents_concerned(run: Run, allocation: Allocation, replaced: Run | None) -> list[Agent]:
    """At first, every agent with a plant in the allocation; later, those whose holgura moved."""
    ho, dho = allocation.holgura(), allocation.holgura_change()
    plants = set(ho)
    if replaced:
        before = allocation_from_json(replaced.result.allocation)
        old_ho, old_dho = before.holgura(), before.holgura_change()
        plants = {p for p in {*ho, *old_ho} if (ho.get(p), dho.get(p)) != (old_ho.get(p), old_dho.get(p))}
    return list(Agent.objects.filter(code__in={run.agents.get(plant) for plant in plants}))
