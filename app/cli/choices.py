"""An option's choices, taken from the list that holds them."""

import importlib
from collections.abc import Iterator
from typing import Any


class _Listed:
    def __init__(self, module: str, name: str) -> None:
        self._module, self._name = module, name

    def __iter__(self) -> Iterator[str]:
        yield from getattr(importlib.import_module(self._module), self._name)


def one_of(module: str, name: str, metavar: str, about: str = "") -> dict[str, Any]:
    """For `add_argument`. The list is imported only if the option is used, or help is asked for."""
    help_text = f"{about}: %(choices)s" if about else "%(choices)s"
    return {"choices": _Listed(module, name), "metavar": metavar, "help": help_text}
