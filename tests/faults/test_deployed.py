"""Faults of gunicorn, workers, PostgreSQL and Redis. A held table stops a process at a known point of its work."""

import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.national import DAYS
from tests.support.servers import wait_for

pytestmark = [pytest.mark.faults, pytest.mark.real_clock]

RESULTS, DOCUMENTS = "settlement_agentday", "invoices_document"


def test_a_worker_killed_while_it_writes_a_day(deployment):
    deployment.shorten_leases()
    with deployment.writes_held(RESULTS):
        doomed = deployment.install.start("worker")
        run = deployment.start_month()
        deployment.wait_for_held()
        doomed.kill()
    deployment.start_workers(1)
    deployment.assert_month_ends_whole(run)
    assert deployment.most_attempts() >= 2


def test_a_worker_frozen_while_it_writes_a_day_blocks_nobody_and_adds_nothing_when_it_wakes(deployment):
    deployment.shorten_leases()
    frozen = deployment.install.start("worker")
    try:
        with deployment.writes_held(RESULTS):
            run = deployment.start_month()
            deployment.wait_for_held()
            frozen.popen.send_signal(signal.SIGSTOP)
        deployment.start_workers(1)
        deployment.wait_until_settled(run)
    finally:
        frozen.popen.send_signal(signal.SIGCONT)
    wait_for(lambda: "lost the database" in frozen.log.read_text(), "the worker to wake")
    assert frozen.stop() == 0
    deployment.assert_month_ends_whole(run)


def test_offers_and_runs_are_taken_while_redis_is_down(deployment, queue):
    queue.stop()
    deployment.start_workers(1)
    assert deployment.health() == (503, {"database": "ok", "queue": "down"})
    assert [deployment.upload(number).status_code for number in range(1, 6)] == [201] * 5
    run = deployment.start_month()
    for process in deployment.install.processes[1:]:
        wait_for(lambda log=process.log: "Connection refused" in log.read_text(), f"{process.log.name} to miss Redis")
    queue.start()
    deployment.assert_month_ends_whole(run)
    assert deployment.health() == (200, {"database": "ok", "queue": "ok"})


def test_redis_lost_under_workers_that_are_writing(deployment, queue):
    with deployment.writes_held(RESULTS):
        deployment.start_workers()
        run = deployment.start_month()
        deployment.wait_for_held(2)
        queue.stop()
    wait_for(lambda: deployment.install.logs().count("Couldn't ack") >= 2, "both acknowledgements to fail")
    queue.start()
    deployment.assert_month_ends_whole(run)


def test_redis_emptied_with_work_waiting(deployment, queue):
    run = deployment.start_month()
    assert queue.client.llen("celery") == DAYS
    queue.client.flushall()
    deployment.start_workers(1)
    deployment.assert_month_ends_whole(run)


def test_every_task_delivered_twice(deployment, queue):
    run = deployment.start_month()
    messages = queue.client.lrange("celery", 0, -1)
    assert len(messages) == DAYS
    queue.client.delete("celery")
    queue.client.rpush("celery", *(message for message in messages for _ in range(2)))
    # Held, so that the second worker gets the twin of a task that the first has not finished.
    with deployment.writes_held(RESULTS):
        for _ in range(2):
            deployment.install.start("worker")
        deployment.wait_for_held()
        wait_for(lambda: queue.client.llen("celery") < 2 * DAYS - 1, "the twin to be delivered")
    wait_for(lambda: queue.client.llen("celery") == 0, "the queue to drain")
    deployment.assert_month_ends_whole(run)
    assert deployment.most_attempts() == 1


def test_the_database_connection_dropped_while_a_day_is_written_and_again_while_invoices_are(deployment):
    with deployment.writes_held(RESULTS):
        deployment.start_workers(1)
        run = deployment.start_month()
        deployment.drop_held_connections()
    deployment.wait_until_settled(run)
    assert deployment.most_attempts() >= 2

    with ThreadPoolExecutor() as pool, deployment.writes_held(DOCUMENTS):
        attempt = pool.submit(deployment.publish, run)
        deployment.drop_held_connections()
    assert attempt.result().status_code >= 500
    assert deployment.get("invoices/").json()["count"] == 0
    deployment.assert_month_ends_whole(run)


def test_the_database_crashes_in_the_middle_of_a_run(deployment, postgres):
    deployment.shorten_leases()
    with deployment.writes_held(RESULTS):
        deployment.start_workers(1)
        run = deployment.start_month()
        deployment.wait_for_held()
        postgres.stop()
    try:
        assert deployment.health() == (503, {"database": "down", "queue": "ok"})
        assert deployment.upload(1).status_code >= 500
    finally:
        postgres.start()
    assert deployment.upload(0).ok
    assert deployment.upload(1).status_code == 201
    deployment.assert_month_ends_whole(run)
    assert deployment.most_attempts() >= 2
    assert "not-for-logs" not in deployment.install.logs()


def test_two_operators_issue_one_month_at_once(deployment):
    deployment.install.start("worker")
    deployment.wait_until_settled(run := deployment.start_month())
    with ThreadPoolExecutor() as pool, deployment.writes_held(DOCUMENTS):
        attempts = [pool.submit(deployment.publish, run, user) for user in ("operator", "relief")]
        deployment.wait_for_held()
        deployment.wait_for_held(behind="advisory")
    assert sorted(attempt.result().status_code for attempt in attempts) == [200, 400]
    deployment.assert_whole(run)
