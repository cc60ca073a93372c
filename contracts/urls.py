from django.urls import path

from contracts.api import contracts as contracts_api
from contracts.api import inconsistencies as inconsistencies_api
from contracts.api import requests as requests_api
from contracts.views import contracts, inconsistencies, proposals, queue, requests

app_name = "contracts"

urlpatterns = [
    path("", contracts.contract_list, name="list"),
    path("new/", proposals.register, name="register"),
    path("new/caps/", proposals.caps_preview, name="caps-preview"),
    path("export/", contracts.export, name="export"),
    path("import/", contracts.import_file, name="import"),
    path("<int:pk>/", contracts.contract_detail, name="contract"),
    path("<int:pk>/cede/", proposals.cede, name="cede"),
    path("<int:pk>/terminate/", proposals.terminate, name="terminate"),
    path("<int:pk>/days/<day:day>/", inconsistencies.settled_day, name="day"),
    path("<int:pk>/months/<month:month>/csv/", contracts.use_csv, name="use-csv"),
    path("queue/", queue.queue, name="queue"),
    path("requests/", requests.request_list, name="requests"),
    path("requests/<int:pk>/", requests.request_detail, name="request"),
    path("requests/<int:pk>/sign/", requests.sign, name="sign"),
    path("requests/<int:pk>/decline/", requests.decline, name="decline"),
    path("requests/<int:pk>/withdraw/", requests.withdraw, name="withdraw"),
    path("requests/<int:pk>/amend/", proposals.amend, name="amend"),
    path("requests/<int:pk>/copy/", proposals.copy, name="copy"),
    path("requests/<int:pk>/approve/", queue.approve, name="approve"),
    path("requests/<int:pk>/reject/", queue.reject, name="reject"),
    path("requests/<int:pk>/certificate/", requests.certificate, name="certificate"),
    path("documents/<int:pk>/", requests.document, name="document"),
    path("inconsistencies/", inconsistencies.inconsistency_list, name="inconsistencies"),
    path("inconsistencies/<int:pk>/", inconsistencies.inconsistency_detail, name="inconsistency"),
]

api_urlpatterns = [
    path(route, view.as_view(), name=name)
    for route, view, name in (
        ("contracts/", contracts_api.Contracts, "contracts"),
        ("contracts/export/", contracts_api.Export, "contracts-export"),
        ("contracts/import/", contracts_api.Import, "contracts-import"),
        ("contracts/flags/", contracts_api.Flags, "contract-flags"),
        ("contracts/registrations/", requests_api.Registrations, "contract-registrations"),
        ("contracts/<int:pk>/", contracts_api.ContractDetail, "contract"),
        ("contracts/<int:pk>/events/", contracts_api.Events, "contract-events"),
        ("contracts/<int:pk>/months/", contracts_api.Months, "contract-months"),
        ("contracts/<int:pk>/months/<month:month>/days/", contracts_api.Days, "contract-days"),
        ("contracts/<int:pk>/months/<month:month>/csv/", contracts_api.UseCsv, "contract-use-csv"),
        ("contracts/<int:pk>/cessions/", requests_api.Cessions, "contract-cessions"),
        ("contracts/<int:pk>/terminations/", requests_api.Terminations, "contract-terminations"),
        ("contracts/<int:pk>/inconsistencies/", inconsistencies_api.Report, "contract-report"),
        ("contract-requests/", requests_api.Requests, "contract-requests"),
        ("contract-requests/queue/", requests_api.Queue, "contract-queue"),
        ("contract-requests/limits/", requests_api.Limits, "contract-limits"),
        ("contract-requests/<int:pk>/", requests_api.RequestDetail, "contract-request"),
        ("contract-requests/<int:pk>/sign/", requests_api.Sign, "contract-sign"),
        ("contract-requests/<int:pk>/decline/", requests_api.Decline, "contract-decline"),
        ("contract-requests/<int:pk>/withdraw/", requests_api.Withdraw, "contract-withdraw"),
        ("contract-requests/<int:pk>/amend/", requests_api.Amend, "contract-amend"),
        ("contract-requests/<int:pk>/approve/", requests_api.Approve, "contract-approve"),
        ("contract-requests/<int:pk>/reject/", requests_api.Reject, "contract-reject"),
        ("contract-requests/<int:pk>/certificate/", requests_api.Certificate, "contract-certificate"),
        ("contract-documents/<int:pk>/", requests_api.DocumentDownload, "contract-document"),
        ("contract-inconsistencies/", inconsistencies_api.Inconsistencies, "contract-inconsistencies"),
        ("contract-inconsistencies/<int:pk>/", inconsistencies_api.InconsistencyDetail, "contract-inconsistency"),
        ("contract-inconsistencies/<int:pk>/answer/", inconsistencies_api.Answer, "contract-answer"),
    )
]
