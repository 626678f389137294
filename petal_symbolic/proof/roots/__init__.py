"""The largest root of an equation: how it is described, enclosed and compared. It knows no networks."""

from .equation import Equation, Steps, Sweep
from .ordering import at_most

__all__ = ["Equation", "Steps", "Sweep", "at_most"]
