from django.urls import path

from settlement.api import loads as loads_api
from settlement.api import months as months_api
from settlement.api import runs as runs_api
from settlement.views import loads, months, runs, versions

app_name = "settlement"

urlpatterns = [
    path("", months.start, name="start"),
    path("months/<month:month>/", months.calendar, name="month"),
    path("months/<month:month>/settle/", months.settle, name="settle"),
    path("months/<month:month>/operation/", months.operation_file, name="operation-file"),
    path("days/<day:day>/", months.day, name="day"),
    path("days/<day:day>/use-allocation/", months.use_allocation, name="use-allocation"),
    path("loads/", loads.load_list, name="loads"),
    path("loads/template/", loads.template_file, name="template"),
    path("loads/sample/", loads.sample_file, name="sample"),
    path("loads/names/", loads.name_list, name="names"),
    path("loads/names/<int:pk>/forget/", loads.forget_name, name="forget-name"),
    path("loads/<int:pk>/", loads.load_detail, name="load"),
    path("loads/<int:pk>/names/", loads.decide_names, name="decide-names"),
    path("loads/<int:pk>/apply/", loads.apply, name="apply"),
    path("loads/<int:pk>/discard/", loads.discard, name="discard"),
    path("loads/<int:pk>/files/<int:file>/", loads.original_file, name="load-file"),
    path("runs/", runs.run_list, name="runs"),
    path("runs/<int:pk>/", runs.run_detail, name="run"),
    path("runs/<int:pk>/publish/", runs.publish, name="publish"),
    path("runs/<int:pk>/agent-hours/", runs.agent_hours_file, name="agent-hours"),
    path("runs/<int:pk>/plant-hours/", runs.plant_hours_file, name="plant-hours"),
    path("runs/days/<int:pk>/", runs.day_run_detail, name="day-run"),
    path("versions/", versions.latest_versions, name="latest-versions"),
    path("versions/<month:month>/", versions.version_list, name="versions"),
    path("rule-sets/", versions.latest_comparison, name="latest-comparison"),
    path("rule-sets/<month:month>/", versions.comparison, name="comparison"),
]

api_urlpatterns = [
    path("operation-loads/", loads_api.Loads.as_view(), name="operation-loads"),
    path("operation-loads/template/", loads_api.Template.as_view(), name="operation-template"),
    path("operation-loads/<int:pk>/", loads_api.LoadDetail.as_view(), name="operation-load"),
    path("operation-loads/<int:pk>/names/", loads_api.LoadNames.as_view(), name="operation-load-names"),
    path("operation-loads/<int:pk>/apply/", loads_api.LoadApply.as_view(), name="operation-load-apply"),
    path("operation-loads/<int:pk>/discard/", loads_api.LoadDiscard.as_view(), name="operation-load-discard"),
    path("operation-loads/<int:pk>/files/<int:file_id>/", loads_api.LoadFile.as_view(), name="operation-load-file"),
    path("operation-names/", loads_api.Names.as_view(), name="operation-names"),
    path("operation-names/<int:pk>/", loads_api.NameDetail.as_view(), name="operation-name"),
    path("settlement-months/<month:month>/", months_api.Month.as_view(), name="settlement-month"),
    path("settlement-months/<month:month>/operation/", months_api.Operation.as_view(), name="settlement-operation"),
    path(
        "settlement-months/<month:month>/differences/", months_api.Differences.as_view(), name="settlement-differences"
    ),
    path("settlement-months/<month:month>/comparison/", months_api.Comparison.as_view(), name="settlement-comparison"),
    path("settlement-days/<day:day>/", months_api.Day.as_view(), name="settlement-day"),
    path(
        "settlement-days/<day:day>/use-allocation/",
        months_api.UseAllocation.as_view(),
        name="settlement-use-allocation",
    ),
    path("settlement-runs/", runs_api.Runs.as_view(), name="settlement-runs"),
    path("settlement-runs/<int:pk>/", runs_api.RunDetail.as_view(), name="settlement-run"),
    path("settlement-runs/<int:pk>/publish/", runs_api.RunPublish.as_view(), name="settlement-run-publish"),
    path("settlement-runs/<int:pk>/agent-hours/", runs_api.AgentHours.as_view(), name="settlement-agent-hours"),
    path("settlement-runs/<int:pk>/plant-hours/", runs_api.PlantHours.as_view(), name="settlement-plant-hours"),
    path("settlement-runs/<int:pk>/inputs/<day:day>/", runs_api.Inputs.as_view(), name="settlement-inputs"),
    path("settlement-versions/", runs_api.Versions.as_view(), name="settlement-versions"),
]
