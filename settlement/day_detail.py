"""One day's inputs in full, for its page and its API."""

from dataclasses import dataclass
from datetime import date

from market.core.calendar import month_of
from market.core.text import Text, msg
from settlement.core.changes import Change, changes_between
from settlement.core.day import faults_of
from settlement.core.holgura import Source
from settlement.core.plausibility import blanks, doubts
from settlement.core.rule_sets import DEFAULT
from settlement.gathering import CurrentDay, current_days
from settlement.overview import DayOverview, month_overview


@dataclass(frozen=True)
class DayDetail:
    overview: DayOverview
    current: CurrentDay
    faults: list[Text]
    warnings: list[Text]
    # Since the published version.
    changes: list[Change]

    @property
    def overrides_allocation(self) -> bool:
        return bool(self.current.allocated) and any(code in ("HO", "DHO") for _, code in self.current.loaded)

    @property
    def holgura_note(self) -> Text:
        source = self.current.holgura_source
        if source is Source.NONE:
            return msg(
                "This day has no holgura, neither loaded nor from a published allocation. It would settle to zero."
            )
        if source is Source.ALLOCATION and self.overrides_allocation:
            return msg("HO comes from the published allocation. The loaded ΔHO counts instead of the allocation's.")
        if source is Source.ALLOCATION:
            return msg("HO and ΔHO come from the published allocation.")
        if self.overrides_allocation:
            return msg("The loaded holgura counts. It overrides this day's published allocation.")
        return msg("The loaded holgura counts. This day has no published allocation.")


def day_detail(day: date) -> DayDetail:
    overview = month_overview(month_of(day)).days[day.day - 1]
    (current,) = current_days([day])
    return DayDetail(
        overview,
        current,
        [fault.text for fault in faults_of(current.inputs, DEFAULT)],
        [doubt.text for doubt in doubts(current.loaded, current.registry)] + blanks(current.loaded),
        changes_between(overview.published.snapshot.inputs(), current.inputs) if overview.published else [],
    )
