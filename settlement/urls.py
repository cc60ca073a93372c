from django.urls import URLPattern

app_name = "settlement"

urlpatterns: list[URLPattern] = []

api_urlpatterns: list[URLPattern] = []
