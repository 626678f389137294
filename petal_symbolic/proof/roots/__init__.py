"""The largest root of an equation: how it is described, enclosed and compared. It knows no networks."""

from .comparison import at_most
from .equation import Equation, Steps, Sweep

__all__ = ["Equation", "Steps", "Sweep", "at_most"]
