"""A study's files, read through the one reader. docs/formats/restrictions.md describes them."""
