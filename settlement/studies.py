"""A stored comparison of the rule sets, as one reader may see it."""

from dataclasses import dataclass
from datetime import date

from market.core.calendar import month_end
from market.core.text import Text, msg
from market.models import User
from settlement.core.rule_sets import RULE_SETS
from settlement.models import Comparison
from settlement.selectors import AMOUNTS, latest_runs

# The faults themselves would tell an agent which rivals had holgura.
LACKING = msg("The operator has not loaded all the series that this rule set needs.")


@dataclass(frozen=True)
class Outcome:
    rule_set: str
    title: Text
    summary: Text
    stopped: Text | None
    agents: dict[str, dict[str, int]]

    @property
    def total(self) -> dict[str, int] | None:
        return None if self.stopped else {name: sum(own[name] for own in self.agents.values()) for name in AMOUNTS}


@dataclass(frozen=True)
class Study:
    comparison: Comparison
    days: int
    versions: list[str]
    # A version was published after it was made.
    outdated: bool
    outcomes: list[Outcome]


def latest_study(user: User, month: date) -> Study | None:
    comparison = Comparison.objects.filter(month=month).select_related("job").first()
    if comparison is None:
        return None
    day_runs = list(comparison.day_runs.all())
    outcomes = []
    for key, rules in RULE_SETS.items():
        if result := comparison.result.get(key):
            own = user.agent.code if user.agent else None
            agents = {code: sums for code, sums in sorted(result.get("agents", {}).items()) if own in (None, code)}
            stopped = Text.from_json(result["stopped"]) if "stopped" in result else None
            outcomes.append(
                Outcome(
                    key, rules.title, rules.summary, stopped and (stopped if user.sees_everything else LACKING), agents
                )
            )
    outdated = set(day_runs) != set(latest_runs(month, month_end(month)).values())
    return Study(comparison, len(day_runs), sorted({day_run.version for day_run in day_runs}), outdated, outcomes)
