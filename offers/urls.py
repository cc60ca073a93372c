from django.urls import URLPattern

app_name = "offers"

urlpatterns: list[URLPattern] = []

api_urlpatterns: list[URLPattern] = []
