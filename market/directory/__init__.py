"""Agents, plants, units and parameters: the pages and API that keep them, and the audit log."""
