from dataclasses import replace
from decimal import Decimal

import pytest

from contracts.core.changes import Cession, Termination
from contracts.core.periods import Position
from contracts.core.signatures import Proposal, missing_signers, require_may_sign
from market.core.text import Refusal
from tests.contracts.pure import CAPS, GIVER_CEDED_ON_20, october, proposal, registration, signed_by_all

PROPOSED = proposal(registration(), ())
BY_A, BY_B = signed_by_all(PROPOSED)


@pytest.mark.parametrize(
    "change",
    [
        {"change": registration(price=Decimal("9000.01"))},
        {"change": registration(caps_mw=(*CAPS[:23], Decimal(11)))},
        {"change": registration(effective=october(2))},
        {"change": registration(end=october(30))},
        {"change": registration(giver="B", taker="A")},
        {"documents": ("other",)},
        {"documents": ("d0c", "more")},
        {"revision": 2},
        {"request": "R2"},
    ],
)
def test_any_change_to_the_terms_or_the_documents_voids_the_signatures(change):
    assert missing_signers(PROPOSED, [BY_A, BY_B]) == set()
    assert missing_signers(replace(PROPOSED, **change), [BY_A, BY_B]) == {"A", "B"}


@pytest.mark.parametrize(
    "proposed",
    [
        PROPOSED,
        proposal(Cession(Position.TAKER, "D", october(10)), GIVER_CEDED_ON_20),
        proposal(Termination(october(10), "A", 'No pagó: "año" {x}\n')),
    ],
)
def test_the_signed_text_gives_back_the_proposal(proposed):
    assert Proposal.from_text(proposed.text) == proposed


def test_the_signed_text_is_fixed_for_ever():
    """Stored signatures are checked against it."""
    caps = ",".join(['"10"'] * 24)
    assert proposal(Termination(october(10), "A", "No pagó")).text == (
        f'{{"contract_periods":[{{"caps_mw":[{caps}],"contract":"CTH-1","end":"2026-10-31","giver":"A",'
        '"price_cop_mwh":"9000","start":"2026-10-10","taker":"B"}],"documents_sha256":["d0c"],"request":"R1",'
        '"revision":1,"terms":{"cause":"No pagó","claimant":"A","effective_date":"2026-10-10","kind":"termination"}}'
    )


@pytest.mark.parametrize(
    ("new", "words"),
    [
        (replace(BY_B, agent="C"), "does not need the signature of C"),
        (replace(BY_B, sha256="stale"), "changed after you opened them"),
        (replace(BY_B, user=BY_A.user), "no user signs for two"),
        (replace(BY_A, user=7), "A has already signed"),
        (BY_A, "A has already signed"),
    ],
)
def test_a_signature_is_refused(new, words):
    require_may_sign(PROPOSED, [BY_A], BY_B)
    with pytest.raises(Refusal, match=words):
        require_may_sign(PROPOSED, [BY_A], new)
