from django.apps import AppConfig


class ClaimsConfig(AppConfig):
    name = "settlement.claims"
