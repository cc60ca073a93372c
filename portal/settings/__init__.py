"""Settings. docs/operating.md lists the environment variables that they read."""

from portal.settings.access import *  # noqa: F403
from portal.settings.api import *  # noqa: F403
from portal.settings.base import *  # noqa: F403
from portal.settings.queue import *  # noqa: F403
