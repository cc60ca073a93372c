"""Where a day's allocation stands, for lists and home pages."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property

from django.utils import timezone

from market.core.text import Text, msg
from market.models import User
from offers.allocation.models import Publication, Reserve, Run
from offers.allocation.selectors import last_gate


@dataclass(frozen=True)
class Standing:
    """`runs` are those that the user may see, newest first; `holgura_mwh` has their plants' HO and ΔHO."""

    day: date
    reserve: Reserve | None
    runs: list[Run]
    holgura_mwh: dict[str, tuple[int, Decimal]]

    @property
    def latest(self) -> Run | None:
        return self.runs[0] if self.runs else None

    @property
    def published(self) -> Run | None:
        return next((run for run in self.runs if run.is_published), None)

    @property
    def total_mwh(self) -> int:
        return sum(programmed for programmed, _ in self.holgura_mwh.values())

    @property
    def peak_mw(self) -> int | None:
        return max(self.reserve.hourly_mw) if self.reserve else None

    @cached_property
    def closes(self) -> datetime:
        return last_gate(self.day)

    @property
    def is_open(self) -> bool:
        return timezone.now() < self.closes

    @property
    def next_step(self) -> tuple[str, Text]:
        """A tone, and what the operator must do now."""
        latest = self.latest
        if self.reserve is None:
            return "warn", msg("Set the required reserve. Without it the day cannot be allocated.")
        if latest is None or latest.kind == Run.Kind.TRIAL:
            if self.is_open:
                return "info", msg("It is allocated by itself when offers close: {moment}", moment=self.closes)
            return "warn", msg("Offers have closed, and the day is not allocated yet.")
        if latest.state == Run.State.FAILED:
            return "bad", msg("Version {version} failed.", version=latest.version)
        if latest.state == Run.State.RUNNING:
            return "info", msg("Version {version} is being allocated.", version=latest.version)
        if latest.state == Run.State.DRAFT:
            return "warn", msg("Version {version} waits for review and publication.", version=latest.version)
        return "good", msg("Version {version} is published.", version=latest.version)


def standings(days: Sequence[date], user: User) -> list[Standing]:
    reserves = {reserve.date: reserve for reserve in Reserve.visible_to(user).filter(date__in=days)}
    runs = list(Run.visible_to(user).filter(date__in=days))
    in_force = {run.pk: run for run in runs if run.state == Run.State.PUBLISHED}
    holgura = {}
    for pk, published in Publication.objects.filter(run__in=in_force).values_list("run_id", "holgura"):
        own = in_force[pk].plants_of(user)
        ho, dho = published["ho"], published["dho"]
        holgura[in_force[pk].date] = {
            plant: (sum(ho.get(plant, ())), sum(map(Decimal, dho.get(plant, ())), Decimal(0)))
            for plant in sorted(own & {*ho, *dho})
        }
    return [Standing(day, reserves.get(day), [r for r in runs if r.date == day], holgura.get(day, {})) for day in days]
