"""Each service owns its transaction and is passed the time. All that write take the lock named here."""

LOCK = "settlement"
