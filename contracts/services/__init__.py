"""Everything that changes a contract or a request. Each service owns its transaction and is passed the time."""
