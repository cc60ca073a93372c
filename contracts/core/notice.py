"""Notice: the effective date less the Bogotá date of the last signature (annex 2.1, 2.3 and 2.4)."""

from dataclasses import dataclass
from datetime import date, timedelta

from contracts.core.changes import Kind
from market.core.calendar import ONE_DAY
from market.core.parameters import CESSION_NOTICE, REGISTRATION_NOTICE, TERMINATION_NOTICE, Parameters
from market.core.text import Refusal, Text, msg

ARTICLES = {
    Kind.REGISTRATION: msg("CREG 064/2000, annex 2.1 (with CREG 024/1995, annex D)"),
    Kind.CESSION: msg("CREG 064/2000, annex 2.3"),
    Kind.TERMINATION: msg("CREG 064/2000, annex 2.4"),
}
_MINIMUMS = {Kind.REGISTRATION: REGISTRATION_NOTICE, Kind.CESSION: CESSION_NOTICE, Kind.TERMINATION: TERMINATION_NOTICE}


class TooLittleNotice(Refusal):
    """The effective date is too near; the text gives the article and the earliest date that would do."""


@dataclass(frozen=True)
class NoticeRule:
    """The notice for one kind of request. The minimum is the one in force on the day of signing."""

    kind: Kind
    parameters: Parameters

    def minimum_days(self, signed_on: date) -> int:
        return self.parameters.on(_MINIMUMS[self.kind], signed_on)

    def earliest(self, signed_on: date) -> date:
        return signed_on + timedelta(days=self.minimum_days(signed_on))

    def is_met(self, effective: date, signed_on: date) -> bool:
        """Equal to the minimum is enough."""
        return effective >= self.earliest(signed_on)

    def last_day_to_sign(self, effective: date) -> date:
        """Counted back a day at a time, since the minimum may change on the way."""
        day = effective
        while not self.is_met(effective, day):
            day -= ONE_DAY
        return day

    def has_lapsed(self, effective: date, today: date) -> bool:
        return today > self.last_day_to_sign(effective)

    def shortfall(self, effective: date, signed_on: date) -> Text:
        return msg(
            "Too little notice for {effective}: {article} requires {minimum} calendar days from the last signature. "
            "Signed on {signed_on}, the earliest date is {earliest}.",
            effective=effective,
            article=ARTICLES[self.kind],
            minimum=self.minimum_days(signed_on),
            signed_on=signed_on,
            earliest=self.earliest(signed_on),
        )

    def require(self, effective: date, signed_on: date) -> None:
        if not self.is_met(effective, signed_on):
            raise TooLittleNotice(self.shortfall(effective, signed_on), field="effective_date")
