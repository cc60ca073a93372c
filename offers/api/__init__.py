"""The offers by API. Every view calls the same service as its page."""
