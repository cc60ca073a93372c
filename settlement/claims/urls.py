from django.urls import URLPattern

app_name = "claims"

urlpatterns: list[URLPattern] = []

api_urlpatterns: list[URLPattern] = []
