from contracts.services import watch
from market import jobs

jobs.every_minute(watch.watch_signatures)
jobs.every_minute(watch.watch_takers)
