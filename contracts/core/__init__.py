"""The rules of a CTH (CREG 064/2000, art. 3 and annex): no Django, no clock, no I/O."""
