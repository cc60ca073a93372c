from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate
from django.urls import register_converter
from django.utils.module_loading import autodiscover_modules


class MarketConfig(AppConfig):
    name = "market"

    def ready(self) -> None:
        from market import append_only
        from market.web import converters

        pre_migrate.connect(append_only.lift, sender=self)
        post_migrate.connect(append_only.enforce, sender=self)
        register_converter(converters.Day, "day")
        register_converter(converters.Month, "month")
        autodiscover_modules("navigation", "work", "receivers")
