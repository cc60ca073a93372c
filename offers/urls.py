from django.urls import URLPattern, path

from offers.api import operation as operation_api
from offers.api import parameter_changes as changes_api
from offers.api import submissions as submissions_api
from offers.pages import board, desk, drafts, operation, parameter_changes, receipts

app_name = "offers"

urlpatterns: list[URLPattern] = [
    path("", desk.desk, name="desk"),
    path("templates/<day:day>.txt", desk.template, {"kind": "txt"}, name="template-text"),
    path("templates/<day:day>.xlsx", desk.template, {"kind": "xlsx"}, name="template-workbook"),
    path("samples/<day:day>.txt", desk.sample, name="sample"),
    path("drafts/", drafts.start, name="drafts"),
    path("drafts/<int:pk>/", drafts.workspace, name="draft"),
    path("drafts/<int:pk>/check/", drafts.check, name="draft-check"),
    path("receipts/", receipts.history, name="receipts"),
    path("receipts/differences/", receipts.differences, name="differences"),
    path("receipts/<int:pk>/", receipts.receipt, name="receipt"),
    path("receipts/<int:pk>/file/", receipts.original, name="receipt-file"),
    path("board/", board.board, name="board"),
    path("load/", board.load, name="load"),
    path("gate-extensions/new/", board.extend_gate, name="gate-extension-new"),
    path("inability-reports/", operation.report_list, name="inability-reports"),
    path("inability-reports/new/", operation.report, name="inability-report-new"),
    path("inability-reports/<int:pk>/cancel/", operation.cancel_report, name="inability-report-cancel"),
    path("withdrawals/", operation.withdrawal_list, name="withdrawals"),
    path("withdrawals/new/", operation.withdraw, name="withdrawal-new"),
    path("withdrawals/<int:pk>/reinstate/", operation.reinstate, name="withdrawal-reinstate"),
    path("parameter-changes/", parameter_changes.change_list, name="parameter-changes"),
    path("parameter-changes/applied/", parameter_changes.applied_list, name="applied-changes"),
    path("parameter-changes/new/", parameter_changes.ask, name="parameter-change-new"),
    path("parameter-changes/<int:pk>/", parameter_changes.detail, name="parameter-change"),
    path("parameter-changes/<int:pk>/cancel/", parameter_changes.cancel, name="parameter-change-cancel"),
    path("parameter-changes/<int:pk>/document/", parameter_changes.document, name="parameter-change-document"),
]

api_urlpatterns: list[URLPattern] = [
    path("offer-checks/", submissions_api.Checks.as_view(), name="offer-checks"),
    path("offer-submissions/", submissions_api.Submissions.as_view(), name="offer-submissions"),
    path("offer-submissions/<int:pk>/", submissions_api.Receipt.as_view(), name="offer-submission"),
    path("offer-submissions/<int:pk>/file/", submissions_api.Original.as_view(), name="offer-submission-file"),
    path(
        "offer-submissions/<int:pk>/differences/<int:other_id>/",
        submissions_api.Differences.as_view(),
        name="offer-differences",
    ),
    path("offers/", submissions_api.Offers.as_view(), name="offers"),
    path("offer-days/<day:day>/", operation_api.Day.as_view(), name="offer-day"),
    *(
        path(
            f"offer-days/<day:day>/template/{kind}/", operation_api.Template.as_view(), {"kind": kind}, f"offer-{kind}"
        )
        for kind in ("txt", "xlsx")
    ),
    path("gate-extensions/", operation_api.Extensions.as_view(), name="gate-extensions"),
    path("inability-reports/", operation_api.Reports.as_view(), name="inability-reports"),
    path("inability-reports/<int:pk>/cancel/", operation_api.CancelReport.as_view(), name="inability-report-cancel"),
    path("withdrawals/", operation_api.Withdrawals.as_view(), name="withdrawals"),
    path("withdrawals/<int:pk>/reinstate/", operation_api.Reinstate.as_view(), name="withdrawal-reinstate"),
    path("parameter-changes/", changes_api.Changes.as_view(), name="parameter-changes"),
    path("parameter-changes/<int:pk>/", changes_api.Change.as_view(), name="parameter-change"),
    path("parameter-changes/<int:pk>/apply/", changes_api.Apply.as_view(), name="parameter-change-apply"),
    path("parameter-changes/<int:pk>/reject/", changes_api.Reject.as_view(), name="parameter-change-reject"),
    path("parameter-changes/<int:pk>/cancel/", changes_api.Cancel.as_view(), name="parameter-change-cancel"),
    path("parameter-changes/<int:pk>/document/", changes_api.Document.as_view(), name="parameter-change-document"),
    path("applied-parameter-changes/", changes_api.Applied.as_view(), name="applied-parameter-changes"),
]
