"""What settlement tells allocation, which may not import it."""

from collections.abc import Callable, Collection
from datetime import date

LoadedHolgura = Callable[[date], Collection[str]]

_providers: list[LoadedHolgura] = []


def provide_loaded_holgura(provider: LoadedHolgura) -> None:
    _providers.append(provider)


def loaded_holgura(day: date) -> set[str]:
    """Which of `HO` and `DHO` the operator loaded for the day. They count instead of the published ones."""
    return {series for provider in _providers for series in provider(day)}
