from django.db import connection


def lock(name: str) -> None:
    """Hold a named lock until the transaction ends. SQLite's immediate transactions already exclude each other."""
    assert connection.in_atomic_block, "a lock lasts as long as its transaction"
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(hashtextextended(%s, 0))", [name])
