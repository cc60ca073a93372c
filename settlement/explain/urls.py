from django.urls import URLPattern

app_name = "explain"

urlpatterns: list[URLPattern] = []

api_urlpatterns: list[URLPattern] = []
