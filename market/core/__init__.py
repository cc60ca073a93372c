"""The pure ground of every rule: no Django, no clock, no I/O."""
