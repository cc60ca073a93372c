"""Every change to allocation's records. Each function owns its transaction."""

from offers.allocation.services.areas import delete_area, reset_area_day, save_area, set_area_day
from offers.allocation.services.conditions import (
    add_pin,
    add_test,
    remove_pin,
    remove_test,
    reserve_from,
    set_plant_security_generation,
    set_reserve,
    set_security_generation,
)
from offers.allocation.services.events import annul_event, record_event
from offers.allocation.services.runs import publish, repeats_exactly, start_run

__all__ = [
    "add_pin",
    "add_test",
    "annul_event",
    "delete_area",
    "publish",
    "record_event",
    "remove_pin",
    "remove_test",
    "repeats_exactly",
    "reserve_from",
    "reset_area_day",
    "save_area",
    "set_area_day",
    "set_plant_security_generation",
    "set_reserve",
    "set_security_generation",
    "start_run",
]
