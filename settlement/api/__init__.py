"""Settlement's API."""
