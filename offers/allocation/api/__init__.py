"""The API of allocation."""
