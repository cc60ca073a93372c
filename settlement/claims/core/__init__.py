"""The period for a claim, and the life that it then has."""
