"""What the fuzzers send: values that fit the world, so that a request gets past its form, and odd ones."""

import logging
import traceback
from contextlib import contextmanager

from market.exports.pdf import Pdf
from tests.access.world import LINE, MONTH, SETTLED, TEXT, TOMORROW, YESTERDAY, offer

ODD_TEXTS = [
    *("", " ", "\x00", "a\x00b", "\u202e\ufeff", "😀ßİ", "x" * 300, "x" * 5000, TEXT, "{0.a}{", "..", "a/b?c#d%"),
    *("0", "-1", "1", "25", "0.5", "1,5", "0.000000001", "999999999", "2147483648", "9" * 20, "9" * 5000, "²", "٣"),
    *("1e999999", "1e-999999", "1e99999999999999999999", "NaN", "sNaN", "-Infinity", "null", "[]", "true"),
    *("0001-01-01", "9999-12-31", "1990-01-01", "2000-01-01", "2099-12-31", "2026-02-30", "9999-12", "2000-01"),
    *("0001-01-01T00:00+23:59", "9999-12-31T23:59-23:59", "2026-10-15T07:00", "00:00", "24:00", "23:59:59.9"),
    *(SETTLED, YESTERDAY, TOMORROW, "2026-12-01", MONTH, "2026-10", "TX1", "TX99999999999", "TXF"),
    *("ALFA", "GAMA", "OMEGA", "LAQUIMERA", "LAQUIMERA1", "TERMOCUENTO", "TERMOCUENTO1", "LAILUSION"),
]
ODD_JSON = [None, True, 0, -1, 2**31, 2**63, 10**400, 0.1, 1e308, "\ud800", [], {}, [None], [[]], {"\x00": None}]


def fitting(world, address):
    """By field name."""
    names, password = world.names, "demo-agc-portal"
    day = YESTERDAY if "event" in address else SETTLED if "claim" in address or "inconsist" in address else TOMORROW
    values = {
        **dict.fromkeys(("reason", "cause", "evidence", "description", "source", "note", "text"), "Por prueba"),
        **dict.fromkeys(("name", "code", "username"), "NUEVO"),
        **dict.fromkeys(("since", "effective_date", "start"), "2026-12-21"),
        **dict.fromkeys(("last_date", "last_day", "end"), "2027-01-31"),
        **dict.fromkeys(("reserve_mw", "caps_mw", "caps", "isolated_reserve_mw"), [50] * 24),
        "date": day,
        "month": MONTH,
        "dates": [YESTERDAY],
        "hour": 19,
        "hours": [19],
        "year": 2026,
        "first_hour": 8,
        "last_hour": 9,
        "start_time": "23:10",
        "gate_at": "2026-10-15T09:00",
        "agent": "ALFA",
        "giver": "OMEGA",
        "taker": "ALFA",
        "newcomer": "DELTA",
        "position": "taker",
        "plant": "LAQUIMERA",
        "unit": "LAQUIMERA1",
        "subject": "RIOFABULA1",
        "plants": ["LAILUSION"],
        "area": LINE,
        "capacity_mw": 120,
        "agc_minimum_mw": 20,
        "holgura_mw": 46,
        "new_value": 19,
        "price_cop_per_mwh": 20000,
        "limit_mw": [70] * 24 if "area-days" in address else 70,
        "generation_mw": {"LAQUIMERA": [9] * 24},
        "password": password,
        "new_password": f"{password}-2",
        "new_password_again": f"{password}-2",
        "email": "nuevo@agc.example",
        "nit": "800197268-4",
        "value": "07:30",
        "price": 20000,
        "names": {"N<img src=x onerror=y>": "LAILUSION"},
        "parameter": "ramp_down_mw_per_minute",
    }
    if "offer-" in address or address in ("/offers/", "/offers/load/"):
        values["text"] = offer()
    if "contract-requests/" in address and (number := address.split("/")[4]).isdecimal():
        values["sha256"] = world.ask("operator", "GET", f"/api/v1/contract-requests/{number}/").json()["sha256"]
    values |= {"mw": 46, "until": values["gate_at"]}
    if "/events/" in address:
        values |= {"start": "23:10", "end": ""}
    if "/transfer" in address:
        values["agent"] = "BETA"
    if address.endswith("/claims/"):
        values["document"] = names["invoice"]
    return values


def sample_files(world):
    """A good file of each kind, by a word of the addresses that take it."""

    def fetch(address):
        return world.ask("operator", "GET", f"/api/v1/{address}").content

    contracts = fetch(f"contracts/export/?first_date={SETTLED}&last_date={SETTLED}")
    header, *rows = fetch("settlement-months/2026-10/operation/").splitlines()
    operation = b"\n".join([header, *(row for row in rows if row.startswith(b"2026-10-02"))])
    return {
        "registry": ("registry.csv", fetch("registry/") + b"ALFA,NUEVA,NUEVA1,hydro,50,yes,10,\n"),
        "contracts/import": ("contracts.csv", contracts.replace(b"\nCTH", b"\nOLD")),
        "loads": ("operation.csv", operation.replace(b"2026-10-02", b"2026-10-15")),
        "reserve": ("dAGC1016.TXT", fetch(f"allocations/{world.names['allocation']}/dagc/")),
        "restriction": ("study.zip", fetch("restriction-studies/example/")),
        "parameter-changes": ("report.pdf", Pdf("Prueba").render()),
        "offer": ("offer.txt", offer("LAQUIMERA, P, 76907", "LAQUIMERA1, D" + ", 110" * 24).encode()),
        "": ("document.pdf", Pdf("Prueba").render()),
    }


def file_for(files, address):
    return next(file for word, file in files.items() if word in address)


class Crashes(logging.Handler):
    """A page that fails and a job that fails both log their exception. One example is kept of each."""

    def __init__(self):
        super().__init__(logging.ERROR)
        self.found, self.sending = {}, None

    def emit(self, record):
        error = record.exc_info[1] if record.exc_info else None
        frames = traceback.extract_tb(error.__traceback__) if error else []
        ours = [f"{frame.filename}:{frame.lineno}" for frame in frames if "site-packages" not in frame.filename]
        example = f"{ascii(error or record.getMessage())[:150]} from {ascii(self.sending)[:400]}"
        self.found.setdefault(f"{type(error).__name__} at {ours[-1:]}", example)


@contextmanager
def no_crashes():
    crashes = Crashes()
    logging.root.addHandler(crashes)
    try:
        yield crashes
    finally:
        logging.root.removeHandler(crashes)
    assert not crashes.found, "\n".join(f"{place}: {example}" for place, example in crashes.found.items())
