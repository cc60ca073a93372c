"""Every page and API view, as an agent and as the operator, with two years of a national market."""

from collections.abc import Iterator

from benchmarks.figures import Figure, detail
from benchmarks.installs import call_inside, deployed, embedded
from tests.support.servers import Install

MOST_MILLISECONDS = 200
SHOWN = 8


def measure() -> Iterator[Figure]:
    for database, make in (("PostgreSQL", deployed), ("SQLite", embedded)):
        with make() as install:
            # One user makes every visit, and would meet the rate limit.
            install.environment["AGC_API_REQUESTS_PER_MINUTE"] = "100000"
            yield from _figures(database, install)


def _figures(database: str, install: Install) -> Iterator[Figure]:
    found = call_inside(install, "benchmarks.history.walk.month_and_years")
    before, after, rows = found["before"], found["after"], found["rows"]
    slowest_first = sorted(after, key=lambda name: -after[name]["ms"])
    pages = [name for name in slowest_first if not after[name]["download"]]
    downloads = [name for name in slowest_first if after[name]["download"]]
    detail(f"{database}, {rows:,} rows")
    for name in pages[:SHOWN] + downloads[:SHOWN]:
        detail(f"{after[name]['ms']:6.0f} ms {after[name]['queries']:3} queries  {name}")
    grown = [name for name in after if after[name]["queries"] > before[name]["queries"]]
    for name in grown:
        detail(f"From {before[name]['queries']} to {after[name]['queries']} queries: {name}")
    slowest, median = (after[pages[place]]["ms"] for place in (0, len(pages) // 2))
    yield Figure(
        f"{len(pages)} pages and API views, {database}",
        f"slowest {slowest:.0f} ms (`{pages[0]}`), median {median:.0f} ms",
        f"under {MOST_MILLISECONDS} ms",
        slowest < MOST_MILLISECONDS,
    )
    most = max(visit["queries"] for visit in after.values())
    yield Figure(
        f"Their queries, from one month to two years, {database}",
        f"{len(grown)} counts grow; the highest is {most}",
        "none grows",
        not grown,
    )
    yield Figure(
        f"{len(downloads)} downloads, {database}", f"slowest {after[downloads[0]]['ms']:.0f} ms (`{downloads[0]}`)"
    )
