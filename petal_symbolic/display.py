"""The one hook by which plain data shows itself in Jupyter, without importing what prints it."""

from importlib import import_module


def displayed(printer: str, value: object) -> str:
    """What `printer`, a function of `documents` named as "module.function", makes of the value."""
    module, function = printer.rsplit(".", 1)
    text: str = getattr(import_module(f".documents.{module}", __package__), function)(value)
    return text
