"""The order of versions: TX1 and TX2 for a day, then TXR and TXF for its month, then TX3, TX4... to adjust."""

DAILY = ("TX1", "TX2")
SUMMARY, FINAL = "TXR", "TXF"
_NAMED = (*DAILY, SUMMARY, FINAL)


def rank(version: str) -> int:
    """1 for TX1; a later version has a higher rank."""
    return _NAMED.index(version) + 1 if version in _NAMED else int(version.removeprefix("TX")) + 2


def named(position: int) -> str:
    return _NAMED[position - 1] if position <= len(_NAMED) else f"TX{position - 2}"


def is_invoiced(version: str) -> bool:
    return rank(version) >= rank(FINAL)


def next_daily(latest: str | None) -> str | None:
    """None once only a monthly version can follow."""
    following = named(rank(latest) + 1) if latest else DAILY[0]
    return following if following in DAILY else None


def next_monthly(latest: str | None) -> tuple[str, ...]:
    """What may follow a month's latest monthly version. TXR may be skipped; TXF may not."""
    return (named(rank(latest) + 1),) if latest else (SUMMARY, FINAL)
