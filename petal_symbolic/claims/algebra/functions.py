"""The elementary functions by their names in claims, each with its domain."""

from .chebyshev import Chebyshev
from .logarithms import exp, log
from .powers import absolute, root
from .ratios import Ratio
from .scope import UNIT
from .signs import NONNEGATIVE, POSITIVE


def elementary(chebyshev: Chebyshev, function: str, x: Ratio = UNIT, y: Ratio = UNIT) -> Ratio:
    scope, angles = chebyshev.scope, chebyshev.angles
    match function:
        case "pi":
            return angles.pi
        case "sqrt":
            scope.require(x, NONNEGATIVE, "it takes a root of a negative number")
            return root(scope, x)
        case "log":
            scope.require(x, POSITIVE, "it takes the logarithm of a number that is not positive")
            return log(scope, x)
        case "exp":
            return exp(scope, x)
        case "chebyshev":
            return chebyshev.value(scope.whole(x, "an index"), y)
        case "abs":
            return absolute(scope, x)
        case "min" | "max":
            return (x + y + absolute(scope, x - y) * (1 if function == "max" else -1)) / 2
        case "acos":
            return angles.arccosine(x)
        case "asin":
            return angles.pi / 2 - angles.arccosine(x)
        case "atan":
            return angles.pi / 2 - angles.arccosine(x / root(scope, x * x + 1))
    cos, sin = angles.remembered(x)
    quotients = {"tan": (sin, cos), "cot": (cos, sin), "sec": (UNIT, cos), "csc": (UNIT, sin)}
    if function in quotients:
        return scope.divide(*quotients[function], f"{function} has a pole")
    return {"cos": cos, "sin": sin}[function]
