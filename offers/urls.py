from django.shortcuts import redirect
from django.urls import URLPattern, path

from market.roles import EVERYONE
from market.web.access import page

app_name = "offers"

_home = page(EVERYONE)(lambda request, **_: redirect("home"))

urlpatterns: list[URLPattern] = [
    path("", _home, name="desk"),
    path("receipts/<int:pk>/", _home, name="receipt"),
    path("inability-reports/", _home, name="inability-reports"),
    path("withdrawals/", _home, name="withdrawals"),
    path("parameter-changes/<int:pk>/", _home, name="parameter-change"),
]

api_urlpatterns: list[URLPattern] = []
