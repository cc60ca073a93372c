"""The rules that turn offers into holgura: Acuerdo 03 and Acuerdo 1704, 4-5, 10 and 12-14."""
