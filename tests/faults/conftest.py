"""Each test gets its own Redis and its own copy of one seeded database, on a PostgreSQL started here."""

import shutil

import pytest

from tests.faults.portals import QUICK_RECOVERY, Deployment, Portal
from tests.support.national import MARKET, prepare
from tests.support.servers import SECRET_KEY, Install, Postgres, Redis, postgres_programs


@pytest.fixture(scope="session")
def postgres():
    if not (postgres_programs() and shutil.which("redis-server")):
        pytest.fail("the fault tests need the programs of PostgreSQL and Redis")
    # A crash of its processes leaves the system's cache whole, so waiting for the disk would prove nothing more.
    server = Postgres("fsync=off")
    yield server
    server.remove()


@pytest.fixture
def queue(tmp_path):
    server = Redis(tmp_path)
    yield server
    server.stop()


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    """The month as the offline command settles it, with no database or queue to go wrong."""
    folder = MARKET.write(tmp_path_factory.mktemp("undisturbed"))
    Install(folder).run("settle_files", folder, "--out", folder / "out")
    return [(folder / f"out/{name}_hours.csv").read_text().splitlines() for name in ("agent", "plant")]


@pytest.fixture(scope="session")
def migrated(postgres, tmp_path_factory):
    postgres.sql("CREATE DATABASE migrated")
    variables = {"DATABASE_URL": postgres.url("migrated"), "SECRET_KEY": SECRET_KEY}
    Install(tmp_path_factory.mktemp("migrated"), **variables).run("migrate")
    return "migrated"


@pytest.fixture(scope="session")
def tokens(postgres, migrated, tmp_path_factory):
    postgres.sql(f"CREATE DATABASE seeded TEMPLATE {migrated}")
    return prepare(Install(tmp_path_factory.mktemp("seed"), DATABASE_URL=postgres.url("seeded"), SECRET_KEY=SECRET_KEY))


@pytest.fixture
def deploy(postgres, queue, tmp_path):
    """`deploy(template)` gives an install on a copy of that database, and the copy's name."""
    database = "portal"

    def make(template, **variables):
        postgres.sql(f"CREATE DATABASE {database} TEMPLATE {template}")
        # Until a checkpoint, a copied sequence hands out numbers that it does not log, and a crash would repeat them.
        postgres.sql("CHECKPOINT")
        servers = {"DATABASE_URL": postgres.url(database), "REDIS_URL": queue.url, "SECRET_KEY": SECRET_KEY}
        return Install(tmp_path / database, **servers, **QUICK_RECOVERY, **variables), database

    yield make
    postgres.sql(f"DROP DATABASE IF EXISTS {database} WITH (FORCE)")


@pytest.fixture
def deployment(deploy, postgres, tokens, undisturbed):
    """Gunicorn is up, and has acknowledged an offer. The test starts the workers."""
    install, database = deploy("seeded")
    with install:
        install.serve("web", "--workers", "2")
        portal = Deployment(install, tokens, undisturbed, postgres, database)
        assert portal.upload(0).status_code == 201
        yield portal
        portal.show_logs()


@pytest.fixture(scope="session")
def seeded_folder(tmp_path_factory):
    install = Install(tmp_path_factory.mktemp("embedded"))
    return install.folder / "data", prepare(install)


@pytest.fixture
def embedded(seeded_folder, undisturbed, tmp_path):
    data, tokens = seeded_folder
    with Install(tmp_path / "embedded", **QUICK_RECOVERY) as install:
        shutil.copytree(data, install.folder / "data")
        portal = Portal(install, tokens, undisturbed)
        yield portal
        portal.show_logs()
