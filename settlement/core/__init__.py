"""The settlement of CREG 064/2000, articles 4 and 5, in exact integers: no Django, no clock, no I/O."""
