from collections.abc import Iterable, Iterator
from datetime import date, datetime
from pathlib import PurePosixPath

from django.db import transaction

from market import audit, jobs
from market.core.parameters import UNAVAILABILITY_STANDARDS, Parameters
from market.core.registry import Registry
from market.core.text import Refusal, msg
from market.files import OPERATION_LIMIT
from market.files.archives import check_unpacked, is_archive, unpack
from market.files.registry import write_registry
from market.models import Job, StoredFile, User
from market.selectors import RegistryHistory, parameters, registry_on
from offers.allocation.services import set_security_generation
from settlement.files.operation import read_operation
from settlement.files.places import in_file
from settlement.restrictions import selectors
from settlement.restrictions.files.folder import by_kind, read_study, required, zipped
from settlement.restrictions.models import Handover, Study

# Two months: a study is one job, and must end well within its lease.
MOST_DAYS = 62

Files = Iterable[tuple[str, bytes]]


def start_study(name: str, files: Files, *, by: User, now: datetime) -> Study:
    """Reads the files at once, so that a mistake in them is told on the spot, and leaves the computing to a job."""
    files = list(files)
    check_unpacked((data for _, data in files), OPERATION_LIMIT.megabytes)
    given = by_kind(_unpacked(files))
    OPERATION_LIMIT.check_size(sum(len(data) for _, data in given.values()))
    with in_file(required(given, "operation")[0]):
        days = sorted({entry.day for entry in read_operation(given["operation"][1])})
    if len(days) > MOST_DAYS:
        text = msg(
            "A study here covers up to {most} days. For more, use the command study_restrictions.", most=MOST_DAYS
        )
        raise Refusal(text)
    if "registry" not in given:
        given["registry"] = ("registry.csv", write_registry(_registry_of(days)))
    standards = {standard.key for standard in UNAVAILABILITY_STANDARDS.values()}
    entered = [value for value in parameters().entered if value.key in standards]
    read_study(given.values(), Parameters(entered))
    inputs = zipped((_stored_name(kind, name), data) for kind, (name, data) in given.items())
    with transaction.atomic():
        title = msg("Security generation study “{name}”", name=name)
        study = Study.objects.create(
            name=name,
            first_day=days[0],
            last_day=days[-1],
            inputs=StoredFile.objects.keep(inputs, "study-inputs.zip", now=now),
            standards=[[value.key, value.since.isoformat(), value.value, str(value.source)] for value in entered],
            job=jobs.enqueue("study_restrictions", {}, title=title, now=now),
            created_by=by,
            created_at=now,
        )
        Job.objects.filter(pk=study.job_id).update(url=study.get_absolute_url())
        text = msg("Started study {number}, “{name}”", number=study.pk, name=name)
        audit.record("study.started", text, by=by, now=now)
    return study


@transaction.atomic
def hand_over(study: Study, day: date, *, by: User, now: datetime) -> Handover:
    """The day's result replaces the security generation that breaks ties in allocation (Acuerdo 03, 6)."""
    if day not in selectors.studied_days(study):
        raise Refusal(msg("This study does not cover {day}.", day=day), field="date")
    registry, generation = registry_on(day), {}
    for name, mw in selectors.security_generation(study, day).items():
        plant = registry.find_plant(name)
        if plant is None or plant.name in generation:
            raise Refusal(msg("{plant} is not a plant of the portal's registry on {day}.", plant=name, day=day))
        generation[plant.name] = mw
    set_security_generation(day, generation, by=by, now=now, source=f"CREG 038/1999 #{study.pk}")
    text = msg("Gave the security generation of study {number} for {day} to allocation", number=study.pk, day=day)
    audit.record("study.handed_over", text, by=by, now=now)
    return Handover.objects.create(study=study, date=day, by=by, at=now)


def _unpacked(files: Files) -> Iterator[tuple[str, bytes]]:
    for name, data in files:
        if is_archive(data):
            with in_file(name):
                members = unpack(data)
            yield from members
        else:
            yield name, data


def _stored_name(kind: str, name: str) -> str:
    extension = PurePosixPath(name).suffix.lower()
    return kind + (extension if extension[1:].isalnum() and len(extension) < 6 else ".csv")


def _registry_of(days: list[date]) -> Registry:
    """Every plant dispatched on any of the days, as it stood on the last of them."""
    history = RegistryHistory()
    plants = {plant.name: plant for day in days for plant in history.on(day).plants if plant.units}
    if not plants:
        raise Refusal(msg("The portal has no plants on those days. Add registry.csv to the files."))
    return Registry(tuple(plants.values()))
