from django.apps import AppConfig


class AllocationConfig(AppConfig):
    name = "offers.allocation"

    def ready(self) -> None:
        from offers import hooks
        from offers.allocation.selectors import required_reserve

        hooks.required_reserve.provide(required_reserve)
