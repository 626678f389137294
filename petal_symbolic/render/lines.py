"""Breaks displayed formulas into lines."""

from .document import Equations, Row
from .typeset import NO_BREAK, Token, Typesetter, breakable, width_of


def break_lines(tokens: list[Token], room: float, indent: float) -> list[list[Token]]:
    """Lines no wider than `room`, less `indent` after the first, broken at the outermost signs."""
    lines: list[list[Token]] = []
    start = 0
    while start < len(tokens):
        available = room - (indent if lines else 0)
        end, used, best, best_cost = start, 0.0, None, 0.0
        while end < len(tokens):
            token = tokens[end]
            if end > start and token.penalty < NO_BREAK:
                # An empty line costs as much as breaking two brackets deeper.
                cost = token.penalty + 20 * (1 - used / available) ** 3
                # A lone symbol at the start, or a lone "= 0" at the end, is the last resort.
                cost += 100 * (
                    used < available / 7 or (token.is_relation and len(tokens) - end <= 3 < end / 6)
                )
                if best is None or cost <= best_cost:
                    best, best_cost = end, cost
            used += token.width
            if used > available and best is not None:
                end = best
                break
            end += 1
        lines.append(tokens[start:end])
        start = end
    return lines


def row_tokens(equations: Equations, typesetter: Typesetter) -> list[tuple[Row, list[Token], list[Token]]]:
    """Each row with its formula and its condition, punctuated."""
    result = []
    for place, row in enumerate(equations.rows):
        formula = typesetter.tokens(row.formula)
        condition = [] if row.condition is None else typesetter.tokens(row.condition, 1)
        end = equations.end if place == len(equations.rows) - 1 else ","
        if end:
            (condition or formula).append(Token(end, typesetter.number("0").width))
        result.append((row, formula, condition))
    return result


def broken_row(
    formula: list[Token], condition: list[Token], typesetter: Typesetter, indent: float
) -> list[list[Token]]:
    if any("\n" in token.source for token in formula):
        # A matrix takes lines of its own.
        return [formula]
    tokens = [*formula, typesetter.mark("gap"), *breakable(condition)] if condition else formula
    return break_lines(tokens, typesetter.room, indent) if width_of(tokens) > typesetter.room else [tokens]
