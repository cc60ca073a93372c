from django.urls import path

from settlement.explain import api, downloads, views

app_name = "explain"

# An agent's code may hold a slash, so it is a `path`, and the route that ends with it comes last.
urlpatterns = [
    path("", views.start, name="start"),
    path("<path:code>/<day:day>/<int:hour>/", views.hour_page, name="hour"),
    path("<path:code>/<day:day>/", views.day_page, name="day"),
    path("<path:code>/<month:month>/csv/", views.statement(downloads.hours), name="csv"),
    path("<path:code>/<month:month>/plants-csv/", views.statement(downloads.plants), name="plants-csv"),
    path("<path:code>/<month:month>/xlsx/", views.statement(downloads.workbook), name="workbook"),
    path("<path:code>/<month:month>/", views.month_page, name="month"),
    path("<path:code>/", views.dashboard, name="dashboard"),
]

api_urlpatterns = [
    path("statements/<path:code>/days/<day:day>/hours/<int:hour>/", api.Hour.as_view(), name="statement-hour"),
    path("statements/<path:code>/days/<day:day>/", api.Day.as_view(), name="statement-day"),
    path("statements/<path:code>/months/<month:month>/csv/", api.HoursCsv.as_view(), name="statement-csv"),
    path("statements/<path:code>/months/<month:month>/plants-csv/", api.PlantsCsv.as_view(), name="statement-plants"),
    path("statements/<path:code>/months/<month:month>/xlsx/", api.Workbook.as_view(), name="statement-workbook"),
    path("statements/<path:code>/months/<month:month>/", api.Month.as_view(), name="statement-month"),
    path("statements/<path:code>/months/", api.Months.as_view(), name="statement-months"),
]
