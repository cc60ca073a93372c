"""Changes to the directory, each in one transaction with its audit entry."""
