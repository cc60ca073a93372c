from django.urls import path

from settlement.restrictions import api, views

app_name = "restrictions"

urlpatterns = [
    path("", views.study_list, name="studies"),
    path("new/", views.new_study, name="new"),
    path("example/", views.example, name="example"),
    path("<int:pk>/", views.study_detail, name="study"),
    path("<int:pk>/inputs/", views.inputs, name="inputs"),
    path("<int:pk>/results/", views.results, name="results"),
    path("<int:pk>/results/<slug:report>.csv", views.report, name="report"),
    path("<int:pk>/<day:day>/", views.study_day, name="day"),
    path("<int:pk>/<day:day>/hand-over/", views.hand_over, name="hand-over"),
]

api_urlpatterns = [
    path("restriction-studies/", api.Studies.as_view(), name="restriction-studies"),
    path("restriction-studies/example/", api.StudyExample.as_view(), name="restriction-study-example"),
    path("restriction-studies/<int:pk>/", api.StudyDetail.as_view(), name="restriction-study"),
    path("restriction-studies/<int:pk>/inputs/", api.StudyInputs.as_view(), name="restriction-study-inputs"),
    path("restriction-studies/<int:pk>/results/", api.StudyResults.as_view(), name="restriction-study-results"),
    path("restriction-studies/<int:pk>/reports/<slug:report>/", api.StudyReport.as_view(), name="restriction-report"),
    path("restriction-studies/<int:pk>/handovers/", api.StudyHandover.as_view(), name="restriction-handovers"),
]
