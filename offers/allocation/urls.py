from django.urls import path

from offers.allocation.api import conditions as conditions_api
from offers.allocation.api import runs as runs_api
from offers.allocation.views import conditions, days, versions

app_name = "allocation"

_DAY = "days/<day:day>/"
_VERSION = f"{_DAY}versions/<int:version>/"

urlpatterns = [
    path("", days.day_list, name="days"),
    path(_DAY, days.day_page, name="day"),
    path(f"{_DAY}reserve/", conditions.reserve, name="reserve"),
    path(f"{_DAY}areas/<int:pk>/", conditions.area_day, name="area-day"),
    path(f"{_DAY}areas/<int:pk>/reset/", conditions.reset_area_day, name="area-day-reset"),
    path(f"{_DAY}security-generation/", conditions.security, name="security-new"),
    path(f"{_DAY}security-generation/<int:pk>/", conditions.security, name="security"),
    path(f"{_DAY}tests/new/", conditions.add_test, name="test-new"),
    path(f"{_DAY}tests/<int:pk>/remove/", conditions.remove_test, name="test-remove"),
    path(f"{_DAY}pins/new/", conditions.add_pin, name="pin-new"),
    path(f"{_DAY}pins/<int:pk>/remove/", conditions.remove_pin, name="pin-remove"),
    path(f"{_DAY}events/new/<slug:kind>/", conditions.record_event, name="event-new"),
    path(f"{_DAY}events/<int:pk>/annul/", conditions.annul_event, name="event-annul"),
    path(f"{_DAY}versions/", days.allocate_day, name="allocate"),
    path(_VERSION, versions.version_page, name="version"),
    path(f"{_VERSION}hours/<int:hour>/", versions.hour_page, name="hour"),
    path(f"{_VERSION}repeat/", versions.repeat, name="repeat"),
    path(f"{_VERSION}dagc/", versions.dagc, name="dagc"),
    path(f"{_VERSION}inputs/", versions.inputs, name="inputs"),
    path("areas/", conditions.area_list, name="areas"),
    path("areas/new/", conditions.area_form, name="area-new"),
    path("areas/<int:pk>/", conditions.area_form, name="area"),
    path("areas/<int:pk>/delete/", conditions.delete_area, name="area-delete"),
]

api_urlpatterns = [
    path("reserves/", conditions_api.Reserves.as_view(), name="reserves"),
    path("reserves/<day:day>/", conditions_api.OneReserve.as_view(), name="reserve"),
    path("areas/", conditions_api.Areas.as_view(), name="areas"),
    path("areas/<int:pk>/", conditions_api.OneArea.as_view(), name="area"),
    path("area-days/", conditions_api.AreaDays.as_view(), name="area-days"),
    path("area-days/<int:pk>/", conditions_api.OneAreaDay.as_view(), name="area-day"),
    path("security-generation/<day:day>/", conditions_api.Security.as_view(), name="security-generation"),
    path("resource-tests/", conditions_api.ResourceTests.as_view(), name="resource-tests"),
    path("resource-tests/<int:pk>/", conditions_api.OneResourceTest.as_view(), name="resource-test"),
    path("pins/", conditions_api.Pins.as_view(), name="pins"),
    path("pins/<int:pk>/", conditions_api.OnePin.as_view(), name="pin"),
    path("allocations/", runs_api.Allocations.as_view(), name="allocations"),
    path("allocations/<int:pk>/", runs_api.OneAllocation.as_view(), name="allocation"),
    path("allocations/<int:pk>/hours/<int:hour>/", runs_api.OneHour.as_view(), name="allocation-hour"),
    path("allocations/<int:pk>/publish/", runs_api.Publish.as_view(), name="allocation-publish"),
    path("allocations/<int:pk>/repeat/", runs_api.Repeat.as_view(), name="allocation-repeat"),
    path("allocations/<int:pk>/dagc/", runs_api.Dagc.as_view(), name="allocation-dagc"),
    path("allocations/<int:pk>/inputs/", runs_api.Inputs.as_view(), name="allocation-inputs"),
    path("allocation-events/", runs_api.Events.as_view(), name="allocation-events"),
    path("allocation-events/<int:pk>/annul/", runs_api.Annul.as_view(), name="allocation-event-annul"),
]
