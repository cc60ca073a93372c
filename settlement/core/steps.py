"""The engine's own steps for one hour. The formulas are written by running the rules on `Term`s."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

from market.core.exact import Exact, round_half_away
from market.core.text import Text, msg
from settlement.core import article4, article5
from settlement.core.article4 import Case, PlantHour, RuleSet
from settlement.core.day import Programme, scale_day
from settlement.core.engine import DayResult, settle_scaled
from settlement.core.inputs import DayInputs
from settlement.core.rule_sets import DEFAULT
from settlement.core.series import add_up, places_of
from settlement.core.terms import Term, as_term

ARTICLE_4, ARTICLE_5 = "CREG 064/2000, art. 4", "CREG 064/2000, art. 5"
CASE_ARTICLES = {Case.I: f"{ARTICLE_4}, I", Case.IIA: f"{ARTICLE_4}, II a", Case.IIB: f"{ARTICLE_4}, II b"}
CASE_LABELS = {
    Case.I: msg("Below the band: the service was not given"),
    Case.IIA: msg("Above the band"),
    Case.IIB: msg("Inside the band"),
}
_ENERGIES = {"g": "G", "h": "H", "gr": "Gr", "gi": "Gi", "oef": "OEF"}
_PRICES = {"po": "Po", "pr": "PR", "pi": "Pi", "pn": "Pn", "cere": "CERE", "pesc": "PESC", "cv": "CV"}


@dataclass(frozen=True)
class Step:
    """`symbol` = `formula`, chosen because the comparisons in `because` hold."""

    key: str
    symbol: str
    label: Text
    article: str
    formula: Term
    unit: str
    because: tuple[Term, ...] = ()

    @property
    def value(self) -> Fraction:
        """Exact, before any rounding."""
        return self.formula.value

    @property
    def centavos(self) -> int:
        return round_half_away(self.value, 2)


@dataclass(frozen=True)
class PlantSteps:
    plant: str
    agent: str
    hour: int
    case: Case
    case_label: Text
    case_article: str
    case_because: tuple[Term, ...]
    values: dict[str, Fraction]  # by symbol: Gp ΔGp G HO ΔHO H Gr Gi Po PR Pi Pn CERE %DA
    pr_hour: int
    steps: dict[str, Step]  # g h pr agc energy reconciliation deviated deviation


@dataclass(frozen=True)
class ContractUse:
    contract: str
    giver: str
    taker: str
    price: Decimal
    cap_mw: Decimal
    used_mw: Fraction
    value: int  # centavos


@dataclass(frozen=True)
class AgentSteps:
    agent: str
    hour: int
    values: dict[str, Fraction]  # by symbol: ΣH ΣG G HOP HOT HOE RC ΣAGC AGC
    given: tuple[ContractUse, ...]  # cheapest first, used or not
    taken: tuple[ContractUse, ...]
    steps: dict[str, Step]  # hop rc share net
    agc: int  # this and the following are centavos
    charge: int
    remainder: int  # the charge less the exact share cut to the centavo: 0, or 1 with the total's sign
    net: int


class DaySteps:
    """Explains any hour of one day. It holds every agent's data: the caller decides who may see what."""

    def __init__(self, inputs: DayInputs, rules: RuleSet = DEFAULT) -> None:
        self.day = scale_day(inputs, rules)
        self._one = 10**self.day.energy_places
        self._programmes = {programme.plant.name: programme for programme in self.day.programmes}
        self._hours: dict[str, tuple[list[PlantHour], int]] = {}

    @cached_property
    def result(self) -> DayResult:
        return settle_scaled(self.day)

    def series(self, resource: str, code: str) -> list[Fraction]:
        """24 values of a plant or of SISTEMA: a series as loaded with its units added up, or `G` or `H`."""
        if code in ("G", "H"):
            programme = self._programmes[resource]
            return [Fraction(value, self._one) for value in (programme.g if code == "G" else programme.h)]
        rows = list(self.day.inputs.readings.get((resource, code), {}).values())
        places = places_of(rows)
        return [Fraction(value, 10**places) for value in add_up(rows, places)]

    def plants(self, agent: str, hour: int) -> list[PlantSteps]:
        """The agent's plants that had holgura in that hour."""
        own = (p for p in self.day.programmes if p.plant.agent == agent and p.h[hour - 1])
        return [self.plant(programme.plant.name, hour) for programme in own]

    def plant(self, name: str, hour: int) -> PlantSteps:
        """Article 4 for a plant that had holgura in that hour."""
        programme, rules = self._programmes[name], self.day.rules
        if name not in self._hours:
            self._hours[name] = self.day.plant_hours(programme)
        hours, pr_hour = self._hours[name]
        findings: list[Term] = []
        p = self._traced(hours[hour - 1], findings)

        def why(rule: Callable[..., object], *arguments: object) -> tuple[Term, ...]:
            findings.clear()
            rule(*arguments)
            return tuple(finding.naming(names) for finding in findings)

        case, agc, energy, _, reconciliation, deviated, deviation = article4.settle_plant_hour(rules, p)
        names = {energy: "E"} | ({deviated: "D"} if deviated else {})
        article = CASE_ARTICLES[case]
        g, h = self._programme_steps(programme, hour, p)
        steps = [
            g,
            h,
            self._price_step(self._traced(hours[pr_hour - 1], findings), pr_hour),
            Step("agc", "AGC", msg("AGC earned"), article, as_term(agc), "COP", why(rules.agc, case, p)),
            Step("energy", "E", msg("Reconciled energy"), article, energy, "MWh"),
            Step(
                "reconciliation",
                "REC",
                msg("Reconciliation"),
                article,
                reconciliation.naming(names),
                "COP",
                why(rules.reconciliation_price, energy, p),
            ),
            Step(
                "deviated",
                "D",
                msg("Energy charged as deviation"),
                article,
                as_term(deviated),
                "MWh",
                why(article4.deviated_energy, case, p),
            ),
            Step(
                "deviation",
                "DESV",
                msg("Deviation"),
                "CREG 112/1998",
                as_term(deviation).naming(names),
                "COP",
                why(article4.deviation_price, p) if deviated else (),
            ),
        ]
        terms = (*g.formula.operands, *h.formula.operands, *p)
        values = {term.symbol: term.value for term in terms if isinstance(term, Term) and term.symbol}
        reasons, by_key = why(article4.case_of, p), {step.key: step for step in steps}
        agent = programme.plant.agent
        return PlantSteps(name, agent, hour, case, CASE_LABELS[case], article, reasons, values, pr_hour, by_key)

    def agent(self, code: str, hour: int) -> AgentSteps:
        """Article 5 for any agent of the day."""
        shares, at = self.result.shares[hour - 1], self.result.agents.index(code)
        programmes = self.day.programmes
        values = {
            "ΣH": Fraction(sum(p.h[hour - 1] for p in programmes), self._one),
            "ΣG": Fraction(sum(p.g[hour - 1] for p in programmes), self._one),
            "G": Fraction(sum(p.g[hour - 1] for p in programmes if p.plant.agent == code), self._one),
            "HOP": Fraction(shares.hop[at], shares.denominator),
            "HOT": Fraction(shares.hot[at], shares.denominator),
            "HOE": Fraction(shares.hoe[at], shares.denominator),
            "RC": Fraction(shares.rc[at], shares.denominator),
            "ΣAGC": Fraction(sum(shares.agc), 100),
            "AGC": Fraction(shares.agc[at], 100),
        }
        t = {symbol: Term(value, symbol) for symbol, value in values.items()}
        holgura_share = t["ΣH"] / t["ΣG"] if t["ΣG"] else as_term(0)
        share = t["ΣAGC"] * t["RC"] / t["ΣH"] if t["ΣH"] else as_term(0)
        hop = article5.own_holgura(holgura_share, t["G"])
        rc = article5.responsibility(t["HOP"], t["HOT"], t["HOE"])
        net = article5.net(t["AGC"], Term(Fraction(shares.charge[at], 100), "C"))
        steps = [
            Step("hop", "HOP", msg("Own holgura"), ARTICLE_5, hop, "MW"),
            Step("rc", "RC", msg("Commercial responsibility"), ARTICLE_5, rc, "MW"),
            Step("share", "C", msg("Share of the hour's cost of AGC"), ARTICLE_5, share, "COP"),
            Step("net", "N", msg("Net"), ARTICLE_5, net, "COP"),
        ]
        uses = sorted(self._uses(code, hour), key=lambda use: use.price)
        return AgentSteps(
            code,
            hour,
            values,
            tuple(use for use in uses if use.giver == code),
            tuple(use for use in uses if use.taker == code),
            {step.key: step for step in steps},
            shares.agc[at],
            shares.charge[at],
            shares.charge[at] - int(share.value * 100),
            shares.net[at],
        )

    def _uses(self, agent: str, hour: int) -> list[ContractUse]:
        return [
            ContractUse(*c[:4], c.caps_mw.values[hour - 1] or Decimal(0), *self.result.contract_hour(position, hour))
            for position, c in enumerate(self.result.contracts)
            if agent in (c.giver, c.taker)
        ]

    def _traced(self, p: PlantHour, findings: list[Term]) -> PlantHour:
        def term(value: Exact, symbol: str) -> Term:
            return Term(Fraction(value), symbol, findings=findings)

        scaled = [(_ENERGIES, self._one), (_PRICES, 10**self.day.price_places)]
        terms: dict[str, Any] = {
            name: term(Fraction(getattr(p, name), one), symbol)
            for symbols, one in scaled
            for name, symbol in symbols.items()
            if getattr(p, name) is not None
        }
        terms["da"] = term(self.day.inputs.admissible_deviation_percent, "%DA")
        terms["hundred"] = term(100, "")
        return p._replace(**terms)

    def _programme_steps(self, programme: Programme, hour: int, p: PlantHour) -> tuple[Step, Step]:
        def formula(total: Term, code: str, symbol: str) -> Term:
            base = self.series(programme.plant.name, code)[hour - 1]
            return article4.adjusted(Term(base, symbol), Term(total.value - base, f"Δ{symbol}"))

        article = f"{ARTICLE_4}, par. 2-3"
        return (
            Step("g", "G", msg("Programme, with its change rounded"), article, formula(p.g, "GP", "Gp"), "MWh"),
            Step("h", "H", msg("Holgura, with its change rounded"), article, formula(p.h, "HO", "HO"), "MW"),
        )

    @staticmethod
    def _price_step(p: PlantHour, pr_hour: int) -> Step:
        label = msg("Reconciliation price: the day's least max(Pi, Po), in hour {hour}", hour=pr_hour)
        p.pi.findings.clear()
        price, _ = article4.daily_price([p.pi], [p.po])
        return Step("pr", "PR", label, f"{ARTICLE_4}, II", price, "COP/MWh", tuple(p.pi.findings))
