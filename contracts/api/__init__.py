"""Contracts by API: the same services and selectors as the pages."""
