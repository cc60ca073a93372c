"""The pages. Each view makes one call into a service or a selector."""
