"""What the directory checks, with no database."""
