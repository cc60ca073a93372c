"""`<day:day>` and `<month:month>` in routes. An impossible date is a 404."""

from datetime import date

from market.core.calendar import FIRST_DAY, LAST_DAY


class Day:
    regex = "[0-9]{4}-[0-9]{2}-[0-9]{2}"

    def to_python(self, value: str) -> date:
        day = date.fromisoformat(value)
        if not FIRST_DAY <= day <= LAST_DAY:
            raise ValueError(value)
        return day

    def to_url(self, value: date | str) -> str:
        return str(value)


class Month(Day):
    regex = "[0-9]{4}-[0-9]{2}"

    def to_python(self, value: str) -> date:
        return super().to_python(f"{value}-01")

    def to_url(self, value: date | str) -> str:
        return str(value)[:7]
