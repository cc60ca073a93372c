"""The pages under /market/."""
