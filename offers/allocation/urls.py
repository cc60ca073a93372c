from django.urls import URLPattern

app_name = "allocation"

urlpatterns: list[URLPattern] = []

api_urlpatterns: list[URLPattern] = []
