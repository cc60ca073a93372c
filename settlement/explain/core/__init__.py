"""The engine's rules as spreadsheet formulas, and the geometry of the pictures."""
