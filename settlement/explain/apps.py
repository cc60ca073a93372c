from django.apps import AppConfig


class ExplainConfig(AppConfig):
    name = "settlement.explain"
