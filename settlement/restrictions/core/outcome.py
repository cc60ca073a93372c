"""A study from its inputs to its reports and totals."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from market.core.exact import rounded
from market.core.text import Text, msg
from settlement.restrictions.core.assignment import NEGATIVE, UNALLOCATED
from settlement.restrictions.core.inputs import ZERO, Day, Network
from settlement.restrictions.core.reports import Row, cop, day_reports, freeze_row
from settlement.restrictions.core.study import DayResult, study_day, study_freezes


@dataclass(frozen=True)
class Outcome:
    """`reports` is keyed by report and day; the freezes span days, and stand under None."""

    reports: dict[tuple[str, date | None], list[Row]]
    summary: dict[str, Any]
    warnings: list[Text]

    def rows(self, report: str) -> list[Row]:
        return [row for (name, _), rows in self.reports.items() if name == report for row in rows]


@dataclass
class _Totals:
    days: list[dict[str, Any]] = field(default_factory=list)
    costs: Counter[str] = field(default_factory=Counter)
    credits: Counter[str] = field(default_factory=Counter)
    causes: Counter[tuple[str, str]] = field(default_factory=Counter)
    security_mwh: Decimal = ZERO

    def add(self, result: DayResult) -> None:
        for share in result.shares:
            if share.cause == NEGATIVE:
                self.credits[share.payer] -= share.centavos
            else:
                self.costs[share.payer] += share.centavos
                self.causes[share.article, share.cause] += share.centavos
        mwh = sum(forced.mw for item in result.zone_hours for forced in item.forced)
        self.security_mwh += mwh
        amounts = [item.centavos for item in result.reconciliations]
        positive = sum(max(0, centavos) for centavos in amounts)
        money = {
            "positive_cop": positive,
            "negative_cop": sum(amounts) - positive,
            "unallocated_cop": sum(share.centavos for share in result.shares if share.payer == UNALLOCATED),
        }
        self.days.append(
            {
                "date": result.date.isoformat(),
                "security_mwh": str(rounded(mwh, 3)),
                "short_hours": sorted({item.hour for item in result.zone_hours if item.short}),
                **{key: cop(centavos) if result.reconciled else None for key, centavos in money.items()},
                "high_offers": len(result.high_offers),
            }
        )

    def summary(self) -> dict[str, Any]:
        net = {payer: self.costs[payer] - self.credits[payer] for payer in self.costs.keys() | self.credits.keys()}
        return {
            "security_mwh": str(rounded(self.security_mwh, 3)),
            "short_hours": sum(len(day["short_hours"]) for day in self.days),
            "positive_cop": cop(self.costs.total()),
            "negative_cop": cop(-self.credits.total()),
            "unallocated_cop": cop(net.get(UNALLOCATED, 0)),
            "high_offers": sum(day["high_offers"] for day in self.days),
            "days": self.days,
            "causes": [
                {"cause": cause, "article": article, "cost_cop": cop(centavos)}
                for (article, cause), centavos in sorted(self.causes.items(), key=lambda item: (-item[1], item[0]))
            ],
            "payers": [
                {
                    "payer": payer,
                    "cost_cop": cop(self.costs[payer]),
                    "credit_cop": cop(self.credits[payer]),
                    "net_cop": cop(net[payer]),
                }
                for payer in sorted(net, key=lambda payer: (payer == UNALLOCATED, payer))
            ],
        }


def run_study(network: Network, days: Sequence[Day]) -> Outcome:
    reports: dict[tuple[str, date | None], list[Row]] = {}
    totals = _Totals()
    warned: dict[str, tuple[Text, list[date]]] = {}
    for day in sorted(days, key=lambda day: day.date):
        result = study_day(network, day)
        reports |= {(name, day.date): rows for name, rows in day_reports(network, result).items()}
        totals.add(result)
        for warning in result.warnings:
            warned.setdefault(str(warning), (warning, []))[1].append(day.date)
    freezes = study_freezes(network, days)
    reports["freezes", None] = [freeze_row(freeze) for freeze in freezes]
    counts = {"freezes": len(freezes), "broken_freezes": sum(bool(freeze.changed_on) for freeze in freezes)}
    warnings = [
        text if len(dates) == len(days) else msg("{days}: {warning}", days=dates, warning=text)
        for text, dates in warned.values()
    ]
    return Outcome(reports, totals.summary() | counts, warnings)
