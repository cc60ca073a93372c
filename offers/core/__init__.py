"""The rules of an AGC offer (Acuerdo 1704, 6-11). No Django, no clock, no I/O."""
