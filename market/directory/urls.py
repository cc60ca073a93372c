from django.urls import URLPattern

app_name = "directory"

urlpatterns: list[URLPattern] = []

api_urlpatterns: list[URLPattern] = []
