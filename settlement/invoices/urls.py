from django.urls import URLPattern

app_name = "invoices"

urlpatterns: list[URLPattern] = []

api_urlpatterns: list[URLPattern] = []
