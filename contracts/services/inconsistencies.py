"""A party reports an inconsistency in a contract's settled hours, and the operator answers (annex 2.2)."""

from collections.abc import Iterable
from datetime import date, datetime

from django.db import transaction

from contracts import selectors
from contracts.models import Answer, Contract, Inconsistency
from contracts.services import records
from market import notices
from market.core.calendar import HOURS, add_business_days, market_day
from market.core.exact import rounded
from market.core.parameters import OBSERVATION_DAYS
from market.core.text import Refusal, msg
from market.models import Agent, User
from market.selectors import parameters


@transaction.atomic
def report(
    contract: Contract, day: date, hours: Iterable[int], description: str, *, by: User, now: datetime
) -> Inconsistency:
    """The annex makes reporting a duty, so a report past the term for observations is taken, and marked late."""
    agent, chosen = records.acting_agent(by), sorted(set(hours))
    settled = next(iter(selectors.usage_for(by, contract, day, day)), None)
    if settled is None:
        text = msg("{day} has no published settlement of this contract with you as a party.", day=day)
        raise Refusal(text, field="date")
    if not chosen or not set(chosen) <= set(HOURS):
        raise Refusal(msg("Choose at least one hour, from 1 to 24."), field="hours")
    if not description.strip():
        raise Refusal(msg("Say what you expected, and why."), field="description")
    published = market_day(settled.published_at)
    found = Inconsistency.objects.create(
        contract=contract,
        date=day,
        hours=chosen,
        description=description.strip(),
        version=settled.version,
        used_mw=tuple(rounded(mw, 3) for mw in settled.used_mw),
        agent=agent,
        counterparty=Agent.objects.get(code=settled.taker if agent.code == settled.giver else settled.giver),
        reported_by=by,
        reported_at=now,
        deadline=add_business_days(published, parameters().on(OBSERVATION_DAYS, published)),
    )
    text = msg(
        "{agent} reported an inconsistency in {contract} on {day}, hours {hours}.",
        agent=agent.code,
        contract=contract.code,
        day=day,
        hours=found.hour_ranges,
    )
    records.record("contract.inconsistency_reported", text, by=by, now=now, contract=contract, inconsistency=found)
    records.tell([found.counterparty], text, found.get_absolute_url(), now)
    notices.notify_operators(text, now=now, url=found.get_absolute_url())
    return found


@transaction.atomic
def answer(found: Inconsistency, upheld: bool, explanation: str, *, by: User, now: datetime) -> Answer:
    records.require_operator(by)
    records.lock_contracts()
    if Answer.objects.filter(inconsistency=found).exists():
        raise Refusal(msg("This report has already been answered."))
    if not explanation.strip():
        raise Refusal(msg("Explain the answer to the parties."), field="text")
    given = Answer.objects.create(inconsistency=found, upheld=upheld, text=explanation.strip(), by=by, at=now)
    named = {"contract": found.contract.code, "day": found.date}
    if upheld:
        text = msg("The operator upheld the inconsistency reported in {contract} on {day}.", **named)
    else:
        text = msg("The operator dismissed the inconsistency reported in {contract} on {day}.", **named)
    records.record(
        "contract.inconsistency_answered", text, by=by, now=now, contract=found.contract, inconsistency=found
    )
    records.tell([found.agent, found.counterparty], text, found.get_absolute_url(), now)
    return given
