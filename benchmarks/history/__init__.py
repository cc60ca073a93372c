"""Years of a market in little time: one month made through the services, then copied into the months before it."""
