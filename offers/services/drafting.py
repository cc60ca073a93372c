"""Drafts: an offer that is checked and mended before it is sent. A draft counts for nothing."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime

from market import selectors as market
from market.core.text import Refusal, Text, msg
from market.models import Agent, User
from offers import overview, selectors, stored
from offers.core.grid import Grid, GridRow, changes, grid_of
from offers.core.rows import Kind
from offers.files import sheet_of, write_sheet
from offers.models import Channel, Declaration, Draft, OfferInForce, Submission
from offers.services.submitting import DayCheck, Incoming, offering_agent, submit

MOST_GRID_ROWS = 600


def draft_from_file(
    incoming: Incoming, day: date, channel: Channel, *, agent: Agent | None = None, by: User, now: datetime
) -> Draft:
    agent, sheet = offering_agent(by, agent), incoming.read(day)
    checked = DayCheck(day, agent)(sheet)
    source = (
        msg("From the pasted cells") if channel == Channel.PASTE else msg("From the file {name}", name=incoming.name)
    )
    file = {"file_name": incoming.name, "original": incoming.data, "passed_over": checked.passed_over}
    return _start(grid_of(checked, sheet.dates), day, agent, source, by, now, channel=channel, **file)


def draft_from_day(source: date, day: date, *, by: User, now: datetime) -> Draft:
    """The offers in force on `source`. For the day itself there may be none, and the grid is then empty."""
    agent = offering_agent(by, None)
    rows = list(rows_in_force(source, day, by))
    if source != day and not rows:
        raise Refusal(msg("You had no offer in force on {day}.", day=source), field="source")
    told = msg("Copied from the offers in force for {day}", day=source) if rows else msg("Typed in the grid")
    return _start(Grid(tuple(replace(row, line=line) for line, row in enumerate(rows, 1))), day, agent, told, by, now)


def draft_from_receipt(receipt: Submission, *, by: User, now: datetime) -> Draft:
    agent = offering_agent(by, receipt.agent)
    source = msg("From receipt {number}", number=receipt.pk)
    grid, name = overview.rows_of(receipt, by), receipt.file_name if receipt.is_open_to(by) else ""
    # The receipt's own availability must not undo what was declared since.
    since = selectors.availability(receipt.date, agent, after=receipt.received_at)
    rows = tuple(row for row in grid.rows if not (row.kind is Kind.AVAILABILITY and row.name in since))
    return _start(replace(grid, rows=rows), receipt.date, agent, source, by, now, file_name=name)


def rows_in_force(source: date, day: date, user: User) -> Iterator[GridRow]:
    """The rows to offer again on `day`: never the tests, nor what has been declared for that day already."""
    declared = selectors.declarations(day, Declaration.visible_to(user))
    known = {Kind.AVAILABILITY: declared.availability_mw, Kind.PRICE: declared.prices}
    own = [plant.name for plant in market.registry_on(day).plants if user.agent and plant.agent == user.agent.code]
    offers = OfferInForce.visible_to(user).filter(date=source, plant__name__in=own)
    for rows in offers.values_list("offer__rows", flat=True):
        for row in stored.load_grid(rows).rows:
            if row.kind is not Kind.TEST and not (row.kind in known and row.name in known[row.kind]):
                yield row


def save_draft(draft: Draft, grid: Grid, *, now: datetime) -> None:
    draft.grid, draft.saved_at = stored.dump_grid(grid), now
    draft.save(update_fields=["date", "grid", "saved_at"])


def submit_draft(draft: Draft, *, reason: str = "", key: str = "", now: datetime) -> tuple[Submission, bool]:
    """An untouched file is sent as it came, so that the receipt has that file's hash."""
    grid = stored.load_grid(draft.grid)
    if not grid.rows:
        raise Refusal(msg("The grid is empty. Type an offer for at least one plant."))
    if draft.original is not None and not changes(stored.load_grid(draft.base), grid):
        incoming, channel = Incoming.of(bytes(draft.original), draft.file_name), Channel(draft.channel)
    else:
        incoming, channel = Incoming.of(write_sheet(sheet_of(grid)), f"offer-{draft.date}.txt"), Channel.GRID
    key = page_key(key, incoming, draft.date, draft.agent)
    sent = submit(
        incoming, draft.date, by=draft.user, now=now, channel=channel, agent=draft.agent, reason=reason, key=key
    )
    Draft.objects.filter(pk=draft.pk).update(submission=sent[0])
    return sent


def page_key(key: str, incoming: Incoming, day: date, agent: Agent | None) -> str:
    """A page's key stops a double click, and never stands in the way of sending something else from that page."""
    return key and f"{key}:{day}:{agent and agent.pk}:{incoming.sha256}"


def _start(grid: Grid, day: date, agent: Agent | None, source: Text, by: User, now: datetime, **file: object) -> Draft:
    if len(grid.rows) > MOST_GRID_ROWS:
        raise Refusal(
            msg("The grid holds up to {limit} rows. Split the file, or submit it as it is.", limit=MOST_GRID_ROWS)
        )
    rows, origin = stored.dump_grid(grid), {"channel": Channel.GRID} | file
    return Draft.objects.create(
        user=by, agent=agent, date=day, source=source, base=rows, grid=rows, saved_at=now, **origin
    )
