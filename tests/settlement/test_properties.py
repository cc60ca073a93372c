"""Any market, with odd decimals and huge values, against a plain reading of the rules in fractions."""

import random
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from math import floor

import pytest

from settlement.core.engine import settle_day
from settlement.core.inputs import WHOLE, Contract, DayInputs, SettledPlant
from settlement.core.series import Series
from settlement.core.steps import DaySteps
from settlement.files.results import agent_hour_lines, plant_hour_lines
from tests.settlement.days import DAY

markets = pytest.mark.parametrize("seed", range(12))


def market(seed):
    rng = random.Random(seed)
    size = rng.choice([100, 100, 10**14])

    def row(low, high, zeros=0):
        places = rng.choice([0, 0, 1, 3, 11])
        draw = lambda: Decimal(f"{rng.randint(low * 10**places, high * 10**places)}e-{places}")  # noqa: E731
        return Series.of(0 if rng.random() < zeros else draw() for _ in range(24))

    agents = [f"A{n}" for n in range(rng.randint(2, 5))]
    plants = tuple(SettledPlant(f"P{n}", agents[n % len(agents)], False, ("U1", "U2")) for n in range(6))
    rows = {("SISTEMA", code): row(0, 9 * size) for code in ("PBNA", "PBIN", "CERE")}
    for name, *_ in plants:
        rows |= {(name, "GP"): row(3, size), (name, "DGP"): row(-3, 3), (name, "HO"): row(0, size // 4, 0.5)}
        rows |= {(name, "DHO"): row(0, 2, 0.8), (name, "GR"): row(0, size), (name, "GI"): row(0, size, 0.3)}
        rows[name, "PO"] = row(0, 9 * size)
    contracts = tuple(
        Contract(f"C{n}", *rng.sample(agents, 2), Decimal(rng.randint(1, 2)), row(0, size // 10, 0.2)) for n in range(7)
    )
    return DayInputs(DAY, plants, {key: {WHOLE: r} for key, r in rows.items()}, contracts, Decimal("7.25"))


def nearest(value):
    return floor(abs(value) + Fraction(1, 2)) * (1 if value > 0 else -1)


def plainly(inputs, hour):
    """{plant: (agc, reconciliation, deviation)} and {agent: (rc, charge)}."""

    def at(name, code, t=hour):
        return Fraction(inputs.readings[name, code][WHOLE].text.split(",")[t - 1])

    g = {p.name: at(p.name, "GP") + nearest(at(p.name, "DGP")) for p in inputs.plants}
    h = {p.name: at(p.name, "HO") + nearest(at(p.name, "DHO")) for p in inputs.plants}
    cere, da, plants = at("SISTEMA", "CERE"), Fraction(inputs.admissible_deviation_percent) / 100, {}
    for name in (name for name in h if h[name]):
        G, H, gr, gi, po = g[name], h[name], at(name, "GR"), at(name, "GI"), at(name, "PO")
        pr = min(max(at("SISTEMA", "PBIN", t), at(name, "PO", t)) for t in range(1, 25))
        if gr < G - H:
            agc, energy, off = 0, gr - gi, (G - gr) * (1 - gr / G > da)
        elif gr > G + H:
            agc, energy, off = 2 * H * pr, gr - 2 * H - gi, (gr - G - H) * (gr / (G + H) - 1 > da)
        else:
            agc, energy, off = 2 * H * (pr - cere) + (gr - G + H) * cere, G - H - gi, 0
        spot = at("SISTEMA", "PBNA" if gi else "PBIN")
        plants[name] = tuple(nearest(100 * x) for x in (agc, energy * (po if energy < 0 else pr), off * abs(spot - po)))
    all_h = sum(h.values())
    hop = {a: all_h * sum(g[p.name] for p in inputs.plants if p.agent == a) / sum(g.values()) for a in inputs.agents}
    rc = dict(hop)
    for giver, left in hop.items():
        for price in (1, 2):
            tied = [c for c in inputs.contracts if (c.giver, c.price) == (giver, price)]
            caps = [Fraction(c.caps_mw.values[hour - 1]) for c in tied]
            given = min(left, sum(caps))
            left, rc[giver] = left - given, rc[giver] - given
            for c, cap in zip(tied, caps, strict=True):
                rc[c.taker] += given and given * cap / sum(caps)
    total = sum(amounts[0] for amounts in plants.values())
    exact = {a: total and abs(total) * rc[a] / all_h for a in rc}
    lucky = sorted(rc, key=lambda a: (-(exact[a] % 1), a))[: abs(total) - sum(map(floor, exact.values()))]
    return plants, {a: (rc[a], (floor(exact[a]) + (a in lucky)) * (1 if total > 0 else -1)) for a in rc}


def files(inputs):
    result = settle_day(inputs)
    return [*plant_hour_lines(result), *agent_hour_lines(result)]


@markets
def test_scaled_integers_give_what_fractions_give(seed):
    result = settle_day(inputs := market(seed))
    for hour, (plants, s) in enumerate(zip(result.plants, result.shares, strict=True), 1):
        agents = {a: (Fraction(s.rc[n], s.denominator), s.charge[n]) for n, a in enumerate(result.agents)}
        assert ({p.plant: p[4:] for p in plants}, agents) == plainly(inputs, hour)


@markets
def test_nets_add_up_to_zero_and_responsibilities_to_the_holgura(seed):
    result = settle_day(market(seed))
    for plants, shares in zip(result.plants, result.shares, strict=True):
        assert sum(shares.net) == 0
        assert sum(shares.hot) == sum(shares.hoe) == sum(shares.used)
        holgura = Fraction(sum(plant.holgura for plant in plants), 10**result.energy_places)
        assert Fraction(sum(shares.rc), shares.denominator) == holgura


@markets
def test_the_order_of_rows_changes_nothing(seed):
    inputs = market(seed)
    backwards = replace(
        inputs,
        plants=inputs.plants[::-1],
        contracts=inputs.contracts[::-1],
        readings=dict(reversed(inputs.readings.items())),
    )
    assert files(backwards) == files(inputs)
    assert backwards.fingerprint("x") == inputs.fingerprint("x") != inputs.fingerprint("y")


@markets
def test_splitting_a_plant_into_units_changes_nothing(seed):
    inputs = market(seed)
    readings = dict(inputs.readings)
    for key, rows in inputs.readings.items():
        if key[0] != "SISTEMA" and key[1] != "PO":
            values = rows[WHOLE].scaled(13)
            third = [value // 3 for value in values]
            rest = [value - part for value, part in zip(values, third, strict=True)]
            readings[key] = {"U1": Series.from_scaled(third, 13), "U2": Series.from_scaled(rest, 13)}
    assert files(replace(inputs, readings=readings)) == files(inputs)


@markets
def test_stored_inputs_settle_the_same(seed):
    assert files(DayInputs.from_json(market(seed).to_json())) == files(market(seed))


@pytest.mark.parametrize("seed", range(3))
def test_the_steps_arrive_at_the_settled_amounts(seed):
    steps = DaySteps(market(seed))
    for hour, plants in enumerate(steps.result.plants, 1):
        for settled in plants:
            own = steps.plant(settled.plant, hour).steps
            assert tuple(own[key].centavos for key in ("agc", "reconciliation", "deviation")) == settled[4:]
        for agent in steps.result.agents:
            own = steps.agent(agent, hour)
            assert (own.steps["hop"].value, own.steps["rc"].value) == (own.values["HOP"], own.values["RC"])
            assert own.steps["net"].centavos == own.net
            assert abs(own.steps["share"].value * 100 - own.charge) < 1
