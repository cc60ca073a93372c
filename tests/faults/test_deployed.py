from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

from tests.support.national import DAYS
from tests.support.servers import SECRET_KEY, wait_for

pytestmark = [pytest.mark.faults, pytest.mark.real_clock]

RESULTS, DOCUMENTS = "settlement_agentday", "invoices_document"


def test_gunicorn_and_two_workers_settle_a_month_and_log_ids_but_no_secrets(deployment):
    deployment.start_workers()
    receipt = deployment.upload(0)
    deployment.assert_month_is_settled_and_invoiced_once(deployment.start_month())
    logs = deployment.install.logs()
    assert f"[{receipt.headers['X-Request-ID']}] portal.request: POST /api/v1/offer-submissions/ 201" in logs
    assert "[job-" in logs and "Traceback" not in logs
    assert not [secret for secret in (SECRET_KEY, "not-for-logs", *deployment.tokens.values()) if secret in logs]
    assert "demo-agc-portal" not in requests.get(f"{deployment.install.address}/accounts/login/", timeout=30).text


def test_a_worker_killed_while_it_writes_a_day(deployment):
    with deployment.writes_held(RESULTS):
        doomed = deployment.install.start("worker")
        run = deployment.start_month()
        deployment.wait_for_held()
        doomed.kill()
    deployment.start_workers()
    deployment.assert_month_is_settled_and_invoiced_once(run)
    assert deployment.sql("SELECT max(attempts) FROM market_job")[0][0] >= 2


def test_offers_and_runs_are_taken_while_redis_is_down(deployment, queue):
    deployment.start_workers()
    queue.stop()
    health = requests.get(f"{deployment.install.address}/healthz", timeout=30)
    assert (health.status_code, health.json()) == (503, {"database": "ok", "queue": "down"})
    receipts = [deployment.upload(number) for number in range(5)]
    assert [receipt.status_code for receipt in receipts] == [201] * 5
    run = deployment.start_month()
    queue.start()
    deployment.assert_month_is_settled_and_invoiced_once(run)
    for number, receipt in enumerate(receipts):
        assert deployment.get(f"offer-submissions/{receipt.json()['id']}/file/").content == deployment.offer(number)[1]


def test_redis_lost_under_a_worker_that_is_writing(deployment, queue):
    with deployment.writes_held(RESULTS):
        deployment.start_workers()
        run = deployment.start_month()
        deployment.wait_for_held(2)
        queue.stop()
    wait_for(lambda: deployment.sql(f"SELECT 1 FROM {RESULTS} LIMIT 1"), "the held days to be written")
    queue.start()
    deployment.assert_month_is_settled_and_invoiced_once(run)


def test_redis_emptied_with_work_waiting(deployment, queue):
    run = deployment.start_month()
    assert queue.client.llen("celery") == DAYS
    queue.client.flushall()
    deployment.start_workers()
    deployment.assert_month_is_settled_and_invoiced_once(run)


def test_every_task_delivered_twice(deployment, queue):
    run = deployment.start_month()
    messages = queue.client.lrange("celery", 0, -1)
    queue.client.delete("celery")
    queue.client.rpush("celery", *(message for message in messages for _ in range(2)))
    for _ in range(2):
        deployment.install.start("worker")
    wait_for(lambda: queue.client.llen("celery") == 0, "the queue to drain")
    deployment.assert_month_is_settled_and_invoiced_once(run)
    assert deployment.sql("SELECT max(attempts) FROM market_job") == [(1,)]


def test_the_database_connection_dropped_while_a_day_is_written(deployment):
    with deployment.writes_held(RESULTS):
        deployment.start_workers()
        run = deployment.start_month()
        for (pid,) in deployment.wait_for_held():
            deployment.sql(f"SELECT pg_terminate_backend({pid})")
    deployment.assert_month_is_settled_and_invoiced_once(run)


def test_the_database_crashes_with_work_waiting(deployment, postgres):
    receipt = deployment.upload(1).json()
    run = deployment.start_month()
    deployment.start_workers()
    wait_for(lambda: deployment.sql(f"SELECT 1 FROM {RESULTS} LIMIT 1"), "the first day")
    postgres.stop()
    try:
        assert requests.get(f"{deployment.install.address}/healthz", timeout=30).json()["database"] == "down"
        assert deployment.upload(2).status_code >= 500
    finally:
        postgres.start()
    deployment.assert_month_is_settled_and_invoiced_once(run)
    assert deployment.upload(1).json()["id"] == receipt["id"]
    assert deployment.upload(2).status_code == 201


def test_the_connection_dropped_while_invoices_are_issued_leaves_no_gap(deployment):
    deployment.start_workers()
    deployment.wait_until_settled(run := deployment.start_month())
    with ThreadPoolExecutor() as pool, deployment.writes_held(DOCUMENTS):
        attempt = pool.submit(deployment.publish, run)
        for (pid,) in deployment.wait_for_held():
            deployment.sql(f"SELECT pg_terminate_backend({pid})")
    assert attempt.result().status_code >= 500
    assert deployment.get("invoices/").json()["count"] == 0
    deployment.assert_month_is_settled_and_invoiced_once(run)


def test_two_operators_issue_one_month_at_once(deployment):
    deployment.start_workers()
    deployment.wait_until_settled(run := deployment.start_month())
    with ThreadPoolExecutor() as pool, deployment.writes_held(DOCUMENTS):
        attempts = [pool.submit(deployment.publish, run, user) for user in ("operator", "relief")]
        deployment.wait_for_held(2)
    assert sorted(attempt.result().status_code for attempt in attempts) == [200, 400]
    deployment.assert_invoiced_once()
