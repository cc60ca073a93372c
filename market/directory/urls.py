from django.urls import path

from market.directory.api import records, resources
from market.directory.views import agents, audit, parameters, plants, registry

app_name = "directory"


urlpatterns = [
    path("agents/", agents.agent_list, name="agents"),
    path("agents/<str:code>/edit/", agents.edit_agent, name="edit-agent"),
    path("agents/new/", agents.new_agent, name="new-agent"),
    path("agents/operator-company/", agents.edit_operator_company, name="operator-company"),
    path("plants/", plants.plant_list, name="plants"),
    path("new-plant/", plants.new_plant, name="new-plant"),
    path("plants/<str:name>/", plants.plant_detail, name="plant"),
    path("plants/<str:name>/edit/", plants.edit_plant, name="edit-plant"),
    path("plants/<str:name>/transfer/", plants.transfer_plant, name="transfer-plant"),
    path("plants/<str:name>/remove/", plants.remove_plant, name="remove-plant"),
    path("plants/<str:name>/aliases/<str:alias>/remove/", plants.remove_alias, name="remove-alias"),
    path("plants/<str:name>/new-unit/", plants.new_unit, name="new-unit"),
    path("units/<str:name>/", plants.unit_detail, name="unit"),
    path("units/<str:name>/remove/", plants.remove_unit, name="remove-unit"),
    path("registry/", registry.import_list, name="imports"),
    path("registry/export/", registry.export, name="export"),
    path("registry/<int:pk>/", registry.import_detail, name="import"),
    path("registry/<int:pk>/file/", registry.import_file, name="import-file"),
    path("parameters/", parameters.parameter_list, name="parameters"),
    path("parameters/<slug:key>/", parameters.parameter_detail, name="parameter"),
    path("audit-log/", audit.audit_log, name="audit"),
    path("audit-log/export/", audit.audit_export, name="audit-export"),
]

api_urlpatterns = [
    path("agents/", resources.Agents.as_view(), name="agents"),
    path("agents/<str:code>/", resources.AgentDetail.as_view(), name="agent"),
    path("operator-company/", resources.OperatorCompanyDetail.as_view(), name="operator-company"),
    path("plants/", resources.Plants.as_view(), name="plants"),
    path("plants/<str:name>/", resources.PlantDetail.as_view(), name="plant"),
    path("plants/<str:name>/transfers/", resources.PlantTransfers.as_view(), name="plant-transfers"),
    path("plants/<str:name>/aliases/", resources.PlantAliases.as_view(), name="plant-aliases"),
    path("plants/<str:name>/aliases/<str:alias>/", resources.PlantAlias.as_view(), name="plant-alias"),
    path("units/", resources.Units.as_view(), name="units"),
    path("units/<str:name>/", resources.UnitDetail.as_view(), name="unit"),
    path("units/<str:name>/changes/", resources.UnitChanges.as_view(), name="unit-changes"),
    path("parameters/", records.Parameters.as_view(), name="parameters"),
    path("parameters/<slug:key>/", records.ParameterDetail.as_view(), name="parameter"),
    path("parameters/<slug:key>/values/", records.ParameterValues.as_view(), name="parameter-values"),
    path("registry/", records.RegistryExport.as_view(), name="registry"),
    path("registry-imports/", records.RegistryImports.as_view(), name="registry-imports"),
    path("registry-imports/<int:pk>/", records.RegistryImportDetail.as_view(), name="registry-import"),
    path("registry-imports/<int:pk>/file/", records.RegistryImportFile.as_view(), name="registry-import-file"),
    path("registry-imports/<int:pk>/apply/", records.RegistryImportApply.as_view(), name="registry-import-apply"),
    path("audit-entries/", records.AuditEntries.as_view(), name="audit-entries"),
    path("audit-entries/csv/", records.AuditCsv.as_view(), name="audit-csv"),
]
