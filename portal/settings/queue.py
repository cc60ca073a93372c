"""Celery. A message only says "look at this job"; the job's row holds the truth (see market/jobs.py)."""

from typing import Any

from portal.settings import environment

SWEEP_SECONDS = environment.whole_setting("AGC_SWEEP_SECONDS", 15)
JOB_LEASE_SECONDS = environment.whole_setting("AGC_JOB_LEASE_SECONDS", 120)

CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any]
if environment.REDIS_URL:
    CELERY_BROKER_URL = environment.REDIS_URL
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "socket_connect_timeout": 1,
        "socket_timeout": 5,
        "socket_keepalive": True,
        # A page never waits for Redis: the sweep sends again what could not be sent.
        "max_retries": 0,
        # Far longer than any job. The sweep recovers lost work long before Redis would deliver it again.
        "visibility_timeout": 3600,
    }
else:
    CELERY_BROKER_URL = "filesystem://localhost"
    CELERY_BROKER_TRANSPORT = "portal.folder_transport:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {"folder": str(environment.DATA_DIR / "queue"), "polling_interval": 0.1}

CELERY_TASK_ACKS_LATE = True
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_PUBLISH_RETRY = False
# No limit: a solo worker reads nothing while it works, so it still takes one message at a time. With a limit of one, an
# acknowledgement that Redis misses would fill the only place, and the worker would never read again.
CELERY_WORKER_PREFETCH_MULTIPLIER = 0
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = False
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TIMEZONE = "America/Bogota"
# These expire so that they do not pile up while no worker runs. One that expires loses nothing: the next does its work.
CELERY_BEAT_SCHEDULE = {
    "sweep": {"task": "market.tasks.sweep", "schedule": SWEEP_SECONDS, "options": {"expires": 60}},
    "tick": {"task": "market.tasks.tick", "schedule": 60, "options": {"expires": 60}},
}
