"""Trees of claims as formulas to print, in the paper's notation."""

import re
from decimal import Decimal

from ..claims.language.cursor import Vocabulary
from ..claims.language.parser import Parser
from ..claims.language.tree import RELATIONS, Node, Statement
from ..claims.theory import ELEMENTARY
from ..render.document import Inline, Math
from ..render.formula import Formula, from_number

_NOTATION = Vocabulary(
    ["ahat0"], {**ELEMENTARY, **dict.fromkeys(("alpha", "a", "a'", "c", "k", "w", "I"), (1,))}
)
_PLAIN: dict[str, Formula] = {
    "slem": ("text", "SLEM"),
    "gap": ("text", "gap"),
    "links": "L",
    "nodes": ("abs", "V"),
    "edges": ("abs", "E"),
    "branch_slem": ("text", "SLEM of these weights"),
    "branch_optimum": ("text", "least SLEM"),
}
_RENAMED = {"acos": "arccos", "atan": "arctan", "weight": "w"}
_DIRECT = ("sqrt", "abs", "sin", "cos", "tan", "arccos", "arctan", "min", "max")


def to_formula(node: Node, *, is_test: bool = False) -> Formula:
    # In an alternative or a case, nothing else says that the letter of a range is whole.
    is_test = is_test or node.head in ("or", "cases")
    parts = [to_formula(part, is_test=is_test) for part in node.parts]
    match node.head:
        case "number":
            written = "." in node.text or "e" in node.text.lower()
            return ("decimal", str(Decimal(node.text))) if written else from_number(node.value or 0)
        case "name":
            return _letter(node.text)
        case "neg":
            return ("-", *parts)
        case "call" | "own":
            return _call(_RENAMED.get(node.text, node.text), parts, is_own=node.head == "own")
        case "sum" | "prod":
            return (node.head, _letter(node.text), *parts)
        case "at":
            values = [
                ("=", _letter(name), value) for name, value in zip(node.text.split(), parts[1:], strict=True)
            ]
            return ("apply", parts[0] if not node.parts[0].parts else ("tuple", parts[0]), *values)
        case "cases":
            pairs = [("tuple", *parts[place : place + 2]) for place in range(0, len(parts), 2)]
            return ("apply", ("text", "cases"), *pairs)
        case "range" if is_test:
            return to_formula(Node("and", (node, Node("integer", text=node.text))))
        case "range":
            return ("<=", ("<=", parts[0], _letter(node.text)), parts[1])
        case "integer":
            return ("phrase", _letter(node.text), ("text", " integer"))
        case "and" if len(parts) == 2 and _form_a_chain(*node.parts):
            return (node.parts[1].head, parts[0], to_formula(node.parts[1].parts[1]))
        case "and" | "or" | "every":
            word = ("text", " for " if node.head == "every" else f" {node.head} ")
            ordered = parts[::-1] if node.head == "every" else parts
            return ("phrase", *[item for part in ordered for item in (word, part)][1:])
    assert node.head in ("+", "*", "/", "^", *RELATIONS)
    return (node.head, *parts)


def _form_a_chain(first: Node, second: Node) -> bool:
    return first.head in RELATIONS and second.head in RELATIONS and first.parts[1] == second.parts[0]


def _letter(name: str) -> Formula:
    if name.endswith("'"):
        return ("prime", _letter(name[:-1]))
    return ("sub", ("hat", name[0]), int(name[4:])) if name[1:4] == "hat" and name[4:].isdigit() else name


def _call(name: str, arguments: list[Formula], *, is_own: bool) -> Formula:
    if not arguments:
        return _letter(name) if is_own else _PLAIN.get(name, name)
    if name in _DIRECT:
        return (name, *arguments)
    if name == "eigenvalue":
        whole: Formula = ("sub", "W", ("text", "layers")) if arguments[2:] else "W"
        block = (
            arguments[0]
            if len(arguments) == 2
            else ("apply", whole, *arguments[:2])
            if arguments[2:]
            else whole
        )
        return ("apply", ("sub", "lambda", arguments[-1]), block)
    if name in ("f", "alpha", "beta"):
        return (
            ("apply", ("sub", name, arguments[0]), *arguments[1:])
            if arguments[1:]
            else ("sub", name, *arguments)
        )
    if len(name.rstrip("'")) == 1 and name != "v":
        return ("sub", _letter(name), *arguments)
    return ("apply", _letter(name) if len(name) < 3 else ("text", name.replace("_", " ")), *arguments)


def chain_formula(statement: Statement) -> Formula:
    formula = to_formula(statement.sides[0])
    for relation, side in zip(statement.relations, statement.sides[1:], strict=True):
        formula = (relation, formula, to_formula(side))
    return formula


def conditions_formula(statement: Statement) -> Formula | None:
    parts = [to_formula(condition) for condition in statement.conditions]
    parts += [("text", str(statement.digits))] * bool(statement.digits)
    return (",", *parts) if parts else None


def with_formulas(note: str) -> list[Inline]:
    """A note marks its formulas with dollar signs."""

    def formula(text: str) -> Math:
        parser = Parser(text, _NOTATION)
        node = parser.condition() if re.search("[=<>]", text) else parser.formula()
        parser.expect("end", "the end")
        return Math(to_formula(node))

    return [formula(piece) if place % 2 else piece for place, piece in enumerate(note.split("$")) if piece]
