from datetime import timedelta

import pytest
from django.db import OperationalError

from market import jobs
from market.core.text import Refusal, msg
from market.models import AuditEntry, Counter, Job
from tests.support.cast import NOW
from tests.support.threads import at_once

LATER = NOW + timedelta(minutes=3)


@jobs.handler("test_count")
def count(job, now):
    def save():
        Counter.take("done")
        if job.arguments.get("then") == "refuse":
            raise Refusal(msg("No data."))
        if job.arguments.get("then") == "crash":
            raise KeyError("a secret")

    if job.arguments.get("then") == "wait":
        raise jobs.TryAgain(msg("Not yet."))
    if job.arguments.get("then") == "disconnect" and job.attempts == 1:
        raise OperationalError
    if job.arguments.get("then") == "dawdle" and job.attempts == 1:
        jobs.sweep(LATER)
        jobs.run(job.pk, LATER)
    return save


def queued(then=None):
    return jobs.enqueue("test_count", {"then": then}, title=msg("Count"), now=NOW)


def times_done():
    return sum(Counter.objects.filter(name="done").values_list("value", flat=True))


def state(job):
    job.refresh_from_db()
    return job.state


def test_a_task_delivered_twice_does_its_work_once(db):
    job = queued()
    jobs.run(job.pk, NOW)
    jobs.run(job.pk, NOW)
    assert (state(job), times_done()) == ("done", 1)


def test_two_workers_given_one_task_do_it_once(transactional_db):
    job = queued()
    at_once(*[lambda: jobs.run(job.pk, NOW)] * 4)
    assert (state(job), times_done()) == ("done", 1)


def test_a_worker_that_outlives_its_lease_writes_nothing_twice(db):
    job = queued("dawdle")
    jobs.run(job.pk, NOW)
    assert (state(job), job.attempts, times_done()) == ("done", 2, 1)


def test_a_refusal_undoes_the_writing_and_keeps_its_cause(db, run_jobs):
    job = queued("refuse")
    run_jobs()
    assert (state(job), str(job.error), job.refused, times_done()) == ("failed", "No data.", True, 0)


def test_a_crash_points_to_the_log_and_shows_no_detail(db, run_jobs):
    job = queued("crash")
    run_jobs()
    assert (state(job), job.refused, times_done()) == ("failed", False, 0)
    assert f"job-{job.pk}" in str(job.error) and "secret" not in str(job.error)


def test_a_lost_connection_gives_the_job_back(transactional_db, run_jobs):
    job = queued("disconnect")
    run_jobs()
    assert state(job) == "queued"
    run_jobs()
    assert (state(job), times_done()) == ("done", 1)


def test_a_passing_fault_is_tried_five_times(db, run_jobs):
    job = queued("wait")
    states = [run_jobs() or state(job) for _ in range(5)]
    assert states == ["queued"] * 4 + ["failed"]


def test_a_passing_fault_waits_longer_each_time(db):
    job, pauses = queued("wait"), []
    for _ in range(4):
        jobs.run(job.pk, NOW)
        job.refresh_from_db()
        pauses.append(job.sent_at - NOW)
    assert pauses == [timedelta(minutes=minutes) for minutes in (1, 4, 9, 16)]
    jobs.sweep(NOW + timedelta(minutes=15))
    assert Job.objects.get().sent_at == job.sent_at
    jobs.sweep(NOW + timedelta(minutes=17))
    assert Job.objects.get().sent_at == NOW + timedelta(minutes=17)


@pytest.mark.parametrize(("seconds", "expected"), [(119, "running"), (120, "queued")])
def test_the_sweep_takes_work_back_when_its_lease_ends(db, seconds, expected):
    job = queued()
    Job.objects.update(state="running", started_at=NOW, attempts=1)
    jobs.sweep(NOW + timedelta(seconds=seconds))
    assert state(job) == expected


def test_the_operator_sees_failed_work_and_tries_it_again(cast, client_of, run_jobs):
    job = queued("crash")
    run_jobs()
    operator = client_of(cast.operator)
    assert "Failed: 1" in operator.get("/").text
    assert f"/work/{job.pk}/retry/" in operator.get("/work/?state=failed").text
    Job.objects.update(arguments={})
    operator.post(f"/work/{job.pk}/retry/")
    run_jobs()
    assert (state(job), times_done()) == ("done", 1)
    assert AuditEntry.objects.get().action == "job.retried"
    assert operator.post(f"/api/v1/jobs/{job.pk}/retry/").json()["detail"] == "This work is already done."


def test_work_that_no_worker_takes_shows_as_stuck(cast, client_of, clock):
    queued()
    clock.move_to(LATER)
    assert "Stuck: 1" in client_of(cast.operator).get("/").text
