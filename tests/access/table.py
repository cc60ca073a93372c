"""Who may use each route, written from the roles and not from the views. A new route needs a line here.

A line gives who may read, who may write, and addresses. `a/(b/|c/)` is `a/b/` and `a/c/`; `{name}` is an object of
`world.py`. Writing is POST unless the line says otherwise. After `own` the object is ALFA's, and other agents get a
404; after `personal` it is one user's, and everybody else does.
"""

import re
from dataclasses import dataclass
from functools import cache
from itertools import product
from pathlib import Path

import yaml
from django.urls import get_resolver

ROLES = ("stranger", "owner", "rival", "finance", "auditor", "operator")
AUDIENCES = {
    "-": set(),
    "public": set(ROLES),
    "all": set(ROLES) - {"stranger"},
    "agents": {"owner", "rival", "finance"},
    "staff": {"owner", "rival"},
    "senders": {"owner", "rival", "operator"},
    "parties": {"owner", "rival", "finance", "operator"},
    "overseers": {"auditor", "operator"},
    "operator": {"operator"},
}

PAGES = """
public    -         /healthz /api/v1/(|docs/|schema/)
-         public    /language/ /accounts/logout/
public    public    /accounts/(login/|login/code/|forgot-password/|choose-password/{key}/)
all       -         / /accounts/security/
all       all       /notices/ /accounts/(profile|tokens)/ /accounts/security/(password|totp|totp/off|recovery-codes)/
all       -         personal /notices/{notice}/
-         all       personal /accounts/tokens/{token}/revoke/
overseers -         /work/ /accounts/users/(|{user}/)
operator  operator  /accounts/users/(new|{user}/edit)/
-         operator  /work/{job}/retry/
-         operator  /accounts/users/{user}/(password-link|disable|enable|unlock|end-access|remove-totp)/

all       -         /market/(plants|parameters|registry/export)/
all       operator  /market/parameters/offer_gate/
all       operator  own /market/(plants/LAQUIMERA|plants/{odd_plant}|units/LAQUIMERA1)/
overseers -         /market/(agents|audit-log|audit-log/export|registry/{import}/file)/
overseers operator  /market/registry/(|{import}/)
operator  operator  /market/(agents/ALFA/edit|agents/new|agents/operator-company|new-plant)/
operator  operator  /market/plants/LAQUIMERA/(edit|transfer|new-unit)/
-         operator  /market/(plants/LAQUIMERA|plants/LAQUIMERA/aliases/{alias}|units/LAQUIMERA1)/remove/

agents    staff     /offers/
agents    -         /offers/(templates/{tomorrow}.txt|templates/{tomorrow}.xlsx|samples/{tomorrow}.txt)
-         senders   /offers/drafts/
senders   senders   personal /offers/drafts/{draft}/
-         senders   personal /offers/drafts/{draft}/check/
all       -         /offers/(receipts|inability-reports|withdrawals|parameter-changes|parameter-changes/applied)/
all       -         /offers/receipts/{whole_market}/
all       -         own /offers/receipts/({receipt}/|{receipt}/file/|differences/?receipt={earlier}&receipt={receipt})
overseers -         /offers/board/(|?date={tomorrow})
operator  operator  /offers/(load|gate-extensions/new|withdrawals/new)/
-         operator  /offers/withdrawals/{withdrawal}/reinstate/
staff     staff     /offers/(inability-reports|parameter-changes)/new/
-         staff     own /offers/(inability-reports/{report}|parameter-changes/{change})/cancel/
all       operator  own /offers/parameter-changes/{change}/
all       -         own /offers/parameter-changes/{change}/document/

all       -         /allocation/(|days/{day}/) /allocation/days/{day}/versions/{version}/(hours/23|dagc)/
all       operator  /allocation/days/{day}/versions/{version}/
overseers -         /allocation/(areas|days/{day}/versions/{version}/inputs)/
-         overseers /allocation/days/{day}/versions/{version}/repeat/
operator  operator  /allocation/areas/(new|{area})/ /allocation/days/{day}/events/(new/failure|{event}/annul)/
operator  operator  /allocation/days/{tomorrow}/(reserve|areas/{area}|tests/new|pins/new)/
operator  operator  /allocation/days/{tomorrow}/security-generation/(|{security}/)
-         operator  /allocation/days/{tomorrow}/(versions|areas/{area}/reset|tests/{test}/remove|pins/{pin}/remove)/
-         operator  /allocation/areas/{area}/delete/

all       -         /contracts/(|requests/|inconsistencies/|export/?first={settled}&last={day})
staff     staff     /contracts/new/
-         staff     /contracts/new/caps/
operator  operator  /contracts/(import|requests/{request}/reject)/
overseers -         /contracts/queue/
-         operator  /contracts/requests/{request}/approve/
all       -         own /contracts/{contract}/(|months/{month}/csv/)
all       -         own /contracts/requests/({request}|{approved}/certificate)/
all       staff     own /contracts/{contract}/days/{settled}/
all       operator  own /contracts/inconsistencies/{inconsistency}/
staff     staff     own /contracts/{contract}/(cede|terminate)/
staff     staff     own /contracts/requests/({request}/amend|{rejected}/copy|{unsigned}/decline)/
-         staff     own /contracts/requests/({unsigned}/sign|{request}/withdraw)/
parties   -         own /contracts/documents/{document}/

overseers -         /settlement/(|months/{month}/|months/{month}/operation/|days/{day}/)
overseers operator  /settlement/loads/
overseers -         /settlement/loads/(template|sample|names|{load}|{load}/files/{file})/
overseers -         /settlement/runs/(|{run}/|{run}/agent-hours/|{run}/plant-hours/|days/{day_run}/)
-         operator  /settlement/(months/{month}/settle|days/{day}/use-allocation|runs/{run}/publish)/
-         operator  /settlement/loads/(names/{name}/forget|{load}/names|{load}/apply|{load}/discard)/
all       -         /settlement/(versions/|versions/{month}/?date={settled}|rule-sets/)
all       operator  /settlement/rule-sets/{month}/
all       -         /invoices/ /claims/ /results/
overseers -         /invoices/months/{month}/
all       -         own /invoices/{invoice}/(|pdf/|csv/) /claims/{claim}/attachments/{attachment}/
staff     staff     /claims/new/?date={settled}
all       senders   own /claims/{claim}/
-         staff     own /claims/{claim}/withdraw/
all       -         own /results/ALFA/(|{settled}/|{settled}/19/|2026-10/xlsx/|{month}/|{month}/csv/)
all       -         own /results/ALFA/{month}/plants-csv/
overseers -         /restrictions/(|example/) /restrictions/{study}/(|inputs/|results/|results/freezes.csv|{tomorrow}/)
operator  operator  /restrictions/new/
-         operator  /restrictions/{study}/{tomorrow}/hand-over/
"""

API = """
all       -         notices/
-         all       notices/read/ profile/password/
-         all       personal notices/{notice}/read/ tokens/{token}/revoke/
all       all       PATCH profile/
all       all       tokens/
overseers -         jobs/(|{job}/) audit-entries/(|csv/) registry-imports/{import}/(|file/)
overseers operator  users/ registry-imports/
overseers operator  PATCH users/{user}/
-         operator  jobs/{job}/retry/ users/{user}/(password-link|disable|enable|unlock|end-access|remove-totp)/
all       -         parameters/(|offer_gate/) registry/
all       operator  agents/ plants/ units/
all       operator  PATCH operator-company/
all       operator  own PATCH agents/ALFA/
all       operator  own PATCH DELETE plants/LAQUIMERA/
all       operator  own DELETE units/LAQUIMERA1/
-         operator  plants/LAQUIMERA/(transfers|aliases)/ units/LAQUIMERA1/changes/
-         operator  parameters/offer_gate/values/ registry-imports/{import}/apply/
-         operator  DELETE plants/LAQUIMERA/aliases/{alias}/

-         senders   offer-checks/
all       senders   offer-submissions/
all       -         offers/ offer-days/{tomorrow}/ offer-submissions/{whole_market}/ applied-parameter-changes/
all       -         own offer-submissions/{receipt}/(|file/|differences/{earlier}/)
agents    -         offer-days/{tomorrow}/template/(txt|xlsx)/
all       operator  gate-extensions/ withdrawals/
all       staff     inability-reports/ parameter-changes/
all       -         own parameter-changes/{change}/(|document/)
-         staff     own (inability-reports/{report}|parameter-changes/{change})/cancel/
-         operator  withdrawals/{withdrawal}/reinstate/ parameter-changes/{change}/(apply|reject)/

all       -         reserves/ allocations/{allocation}/(|hours/23/|dagc/)
all       operator  PUT reserves/{tomorrow}/
all       operator  allocations/ allocation-events/
overseers operator  (areas|area-days|resource-tests|pins)/
overseers operator  PUT DELETE areas/{area}/
overseers operator  PUT security-generation/{tomorrow}/
overseers operator  DELETE (area-days/{area_day}|resource-tests/{test}|pins/{pin})/
overseers -         allocations/{allocation}/inputs/
-         overseers allocations/{allocation}/repeat/
-         operator  allocations/{allocation}/publish/ allocation-events/{event}/annul/

all       -         contracts/(|export/?first_date={settled}&last_date={day}) contract-inconsistencies/
all       -         contract-requests/(|limits/)
overseers -         contracts/flags/ contract-requests/queue/
-         staff     contracts/registrations/
all       -         own contracts/{contract}/(|events/|months/|months/{month}/days/|months/{month}/csv/)
all       -         own contract-requests/({request}|{approved}/certificate)/ contract-inconsistencies/{inconsistency}/
parties   -         own contract-documents/{document}/
-         staff     own contracts/{contract}/(cessions|terminations|inconsistencies)/
-         staff     own contract-requests/({unsigned}/sign|{unsigned}/decline|{request}/withdraw|{request}/amend)/
-         operator  contracts/import/ contract-requests/{request}/(approve|reject)/
-         operator  contract-inconsistencies/{inconsistency}/answer/

overseers operator  operation-loads/ settlement-runs/ restriction-studies/
overseers -         operation-loads/(template|{load}|{load}/files/{file})/ operation-names/
-         operator  operation-loads/{load}/(names|apply|discard)/ settlement-days/{day}/use-allocation/
-         operator  DELETE operation-names/{name}/
overseers -         settlement-months/{month}/(|operation/) settlement-days/{day}/
overseers -         settlement-runs/{run}/(|agent-hours/|plant-hours/|inputs/{settled}/)
-         operator  settlement-runs/{run}/publish/ claims/{claim}/answer/ restriction-studies/{study}/handovers/
all       -         settlement-versions/ settlement-months/{month}/differences/?before=TX1&after=TXF&date={settled}
all       operator  settlement-months/{month}/comparison/
all       -         invoices/ invoice-balances/{month}/
all       -         own invoices/{invoice}/(|pdf/|csv/) claims/{claim}/(|attachments/{attachment}/)
all       staff     claims/
-         senders   own claims/{claim}/messages/
-         staff     own claims/{claim}/withdraw/
all       -         own statements/ALFA/days/{settled}/(|hours/19/) statements/ALFA/months/
all       -         own statements/ALFA/months/({month}|{month}/csv|{month}/plants-csv|2026-10/xlsx)/
overseers -         restriction-studies/example/ restriction-studies/{study}/(|inputs/|results/|reports/freezes/)
"""


@dataclass(frozen=True)
class Entry:
    address: str
    allowed: dict[str, set[str]]
    hidden_from: set[str]

    @property
    def is_api(self):
        return self.address.startswith("/api/")


def entries(names):
    for table, prefix in ((PAGES, ""), (API, "/api/v1/")):
        for readers, writers, *words in filter(None, map(str.split, table.splitlines())):
            methods = [word for word in words if word.isupper() and word.isalpha()] or ["POST"]
            allowed = {"GET": AUDIENCES[readers]} | dict.fromkeys(methods, AUDIENCES[writers])
            hidden_from = {"rival"} if "own" in words else set(ROLES) - {"owner"} if "personal" in words else set()
            for address in (address for word in words if "/" in word for address in _spelled_out(word)):
                yield Entry(prefix + address.format_map(names), {m: r for m, r in allowed.items() if r}, hidden_from)


def _spelled_out(pattern):
    return map("".join, product(*(part.split("|") for part in re.split(r"[()]", pattern))))


def routes(patterns=None, prefix=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if hasattr(pattern, "url_patterns"):
            yield from routes(pattern.url_patterns, prefix + str(pattern.pattern))
        else:
            yield prefix + str(pattern.pattern)


@cache
def api_schema():
    text = (Path(__file__).resolve().parents[2] / "docs" / "openapi.yaml").read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
