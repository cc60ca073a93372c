from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from market.core.text import Refusal
from settlement.invoices.core.documents import Amounts, drafts, total

FIRST, SECOND = date(2026, 9, 1), date(2026, 9, 2)


def net(centavos, reconciliation=0):
    return Amounts(max(centavos, 0), max(-centavos, 0), centavos, reconciliation)


def month(**nets):
    return {agent: {FIRST: net(centavos)} for agent, centavos in nets.items()}


def held(settled):
    return {agent: [days] for agent, days in settled.items()}


def summary(found):
    return [(draft.agent, draft.kind, total(draft.lines.values()).net) for draft in found]


def test_who_owes_gets_an_invoice_and_everyone_else_a_statement_of_credit():
    assert summary(drafts(month(C=0, B=1, A=-1), {})) == [
        ("A", "invoice", -1),
        ("B", "credit_statement", 1),
        ("C", "credit_statement", 0),
    ]


def test_a_note_is_for_the_difference_whoever_owes_the_month():
    found = drafts(month(A=-70, B=60, C=10), held(month(A=-100, B=90, C=10)))
    assert summary(found) == [("A", "credit_note", 30), ("B", "debit_note", -30)]


def test_a_note_has_only_the_days_that_changed():
    before = {"A": {FIRST: net(5), SECOND: net(5)}, "B": {FIRST: net(-10)}}
    after = {"A": {FIRST: net(5), SECOND: net(7)}, "B": {FIRST: net(-12)}}
    assert drafts(after, held(before))[0].lines == {SECOND: net(2)}


def test_reconciliation_alone_makes_no_note():
    assert drafts({"A": {FIRST: net(0, reconciliation=9)}}, held(month(A=0))) == []


def test_a_newcomer_gets_an_original_and_an_agent_that_drops_out_gets_everything_back():
    found = drafts(month(A=5, C=-5), held(month(A=5, B=-5)))
    assert summary(found) == [("B", "credit_note", 5), ("C", "invoice", -5)]


def test_documents_that_do_not_add_up_to_zero_are_refused():
    with pytest.raises(Refusal, match="add up to 0.01 COP"):
        drafts(month(A=5, B=-4), {})


@given(st.lists(st.dictionaries(st.sampled_from("ABC"), st.integers(-3, 3)), min_size=1, max_size=6))
def test_after_any_versions_the_documents_equal_the_latest(versions):
    billed = {}
    for nets in versions:
        nets = nets | {"Z": -sum(nets.values())}
        for draft in drafts(month(**nets), billed):
            billed.setdefault(draft.agent, []).append(draft.lines)
        sums = {agent: sum(line.net for lines in own for line in lines.values()) for agent, own in billed.items()}
        assert sums == dict.fromkeys(billed, 0) | nets
