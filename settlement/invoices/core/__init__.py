"""Which documents a version of a month gives rise to."""
