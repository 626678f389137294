"""The enclosure arithmetic of the package."""

from .ball import Ball, Imprecise

Interval = Ball

__all__ = ["Imprecise", "Interval"]
