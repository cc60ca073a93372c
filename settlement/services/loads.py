"""Loading operation data: receive and preview, settle unknown names, then apply."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from functools import cache

from django.db import transaction

from market import audit
from market.core.calendar import ONE_DAY, market_day
from market.core.registry import Registry, name_key
from market.core.text import Refusal, msg
from market.locks import lock
from market.models import Plant, StoredFile, Unit, User
from market.selectors import RegistryHistory
from settlement.core.inputs import Readings, readings_to_json
from settlement.core.series import SYSTEM
from settlement.files.bundle import read_bundle
from settlement.gathering import loaded_readings
from settlement.models import Load, MarketDay, NameDecision
from settlement.preview import Plan, plan
from settlement.services import LOCK, status

Uploads = Sequence[tuple[str, bytes]]


def receive(uploads: Uploads, *, by: User, now: datetime, year: int | None = None, replace: bool = False) -> Load:
    """Keep the files and their preview. No day changes yet."""
    if not Plant.objects.exists():
        raise Refusal(msg("The registry has no plants yet. Import registry.csv first."))
    load = Load(year=year, replace=replace, created_by=by, created_at=now)
    planned = _plan(load, uploads)
    load.preview, load.first_day, load.last_day = planned.preview, min(planned.readings), max(planned.readings)
    with transaction.atomic():
        load.save()
        load.files.set([StoredFile.objects.keep(data, name, now=now) for name, data in uploads])
        text = msg(
            "Uploaded operation data as load {number}: {files}.", number=str(load.pk), files=[n for n, _ in uploads]
        )
        audit.record("settlement.uploaded", text, by=by, now=now)
    return load


@transaction.atomic
def decide_names(load: Load, answers: Mapping[str, str | None], *, by: User, now: datetime) -> Load:
    """Each name means a plant or a unit from now on or, with None, is passed over. Then the preview is made again."""
    load = _open(load)
    unknown = {name_key(found["name"]): found["name"] for found in load.preview["unknown"]}
    for given, means in answers.items():
        if not (name := unknown.get(name_key(given))):
            raise Refusal(msg("“{name}” is not among the unknown names of this load.", name=given[:80]))
        decision = {"name": name, "means": _registered(means) if means else "", "decided_by": by, "decided_at": now}
        NameDecision.objects.update_or_create(key=name_key(name), defaults=decision)
        text = msg("The name {name} in operation data is passed over.", name=name)
        if means:
            text = msg("The name {name} in operation data means {means}.", name=name, means=decision["means"])
        audit.record("settlement.name_decided", text, by=by, now=now)
    _preview_again(load)
    return load


@transaction.atomic
def forget_name(decision: NameDecision, *, by: User, now: datetime) -> None:
    text = msg("The name {name} will be asked about again in the next load.", name=decision.name)
    audit.record("settlement.name_forgotten", text, by=by, now=now)
    decision.delete()


def apply(load: Load, *, by: User, now: datetime) -> Load:
    """Do what the preview showed. If that is no longer what would happen, make the preview again and refuse."""
    with transaction.atomic():
        load = _open(load)
        seen = load.preview["digest"]
        planned = _preview_again(load)
        if load.preview["digest"] == seen and not load.preview["unknown"]:
            _store(planned.readings, now)
            _close(load, Load.State.APPLIED, now)
            span = {"first": load.first_day, "last": load.last_day}
            text = msg("Applied load {number}: {first} to {last}.", number=str(load.pk), **span)
            audit.record("settlement.loaded", text, by=by, now=now)
            return load
    if load.preview["unknown"]:
        raise Refusal(
            msg("Map or dismiss every unknown name first: a central plant left out would change every share.")
        )
    raise Refusal(msg("The data changed after this preview was made. Check the new preview, and apply it again."))


@transaction.atomic
def discard(load: Load, *, by: User, now: datetime) -> Load:
    load = _open(load)
    _close(load, Load.State.DISCARDED, now)
    audit.record("settlement.load_discarded", msg("Discarded load {number}.", number=str(load.pk)), by=by, now=now)
    return load


@transaction.atomic
def use_allocation(day: date, *, by: User, now: datetime) -> None:
    """Drop the day's loaded HO and ΔHO, so that the published allocation counts again."""
    lock(LOCK)
    loaded = loaded_readings([day])[day]
    kept = {key: rows for key, rows in loaded.items() if key[1] not in ("HO", "DHO")}
    if kept == loaded:
        raise Refusal(msg("No holgura is loaded for {day}.", day=day))
    _store({day: kept}, now)
    text = msg("Dropped the loaded holgura of {day}, so that the allocation counts.", day=day)
    audit.record("settlement.holgura_dropped", text, by=by, now=now)


def _open(load: Load) -> Load:
    lock(LOCK)
    load = Load.objects.get(pk=load.pk)
    if load.state != Load.State.PREVIEW:
        raise Refusal(msg("This load is already applied or discarded."))
    return load


def _close(load: Load, state: Load.State, now: datetime) -> None:
    load.state, load.closed_at = state, now
    load.save(update_fields=["state", "closed_at"])


def _plan(load: Load, uploads: Iterable[tuple[str, bytes]]) -> Plan:
    history, distinct = RegistryHistory(), dict[Registry, Registry]()

    @cache
    def registry_on(day: date) -> Registry:
        """Equal registries are one object, so names are looked up once."""
        return distinct.setdefault(registry := history.on(day), registry)

    decisions = {key: means or None for key, means in NameDecision.objects.values_list("key", "means")}
    # A dispatch is published on the day before its own.
    latest = market_day(load.created_at) + ONE_DAY
    return plan(read_bundle(uploads, registry_on, decisions, year=load.year, latest=latest), replace=load.replace)


def _preview_again(load: Load) -> Plan:
    planned = _plan(load, ((file.name, file.read()) for file in load.files.order_by("pk")))
    load.preview = planned.preview
    load.save(update_fields=["preview"])
    return planned


def _registered(name: str) -> str:
    known = {key: own for model in (Unit, Plant) for key, own in model.objects.values_list("key", "name")}
    if found := ({SYSTEM: SYSTEM} | known).get(name_key(name)):
        return found
    raise Refusal(msg("“{name}” is no plant or unit of the registry.", name=name[:80]))


def _store(days: Mapping[date, Readings], now: datetime) -> None:
    MarketDay.objects.bulk_create(
        [MarketDay(date=day, readings=readings_to_json(readings), changed_at=now) for day, readings in days.items()],
        update_conflicts=True,
        update_fields=["readings"],
        unique_fields=["date"],
    )
    status.refresh(days, now=now)
