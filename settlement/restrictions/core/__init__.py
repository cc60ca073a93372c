"""CREG 038/1999, a draft that never bound anyone: security generation, its reconciliation and its payers."""
