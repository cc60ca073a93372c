"""Every change to the offers. Each function owns its transaction and is told the time."""
