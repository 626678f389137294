"""Formulas and counts as Coq terms, and the layout of the generated text."""

import re
import textwrap

from ...errors import OutputError
from ...exact.formulas import Tree, tree_text
from ...networks.leaf import ANY_FAN_IN, ANY_FAN_OUT
from ...networks.parameters import Affine, Count, Parameter, count_of
from ...proof.kernel.steps import count_tree

WIDTH = 106
# Every symbol is written with this mark, which no user's name can hold, until `with_plain_names`.
_MARK = "'"
_KEYWORDS = """Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type
    Variable as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using
    where with"""


def symbol(name: str) -> str:
    return name if name in ("s", "i") else name + _MARK


def with_plain_names(*texts: str) -> list[str]:
    """Each symbol gets its own name back, unless Coq or these texts use that word for something else."""
    code = re.sub(r"(?s)\(\*.*?\*\)", "", "\n".join(texts))
    taken = {*_KEYWORDS.split(), *re.findall(r"[A-Za-z_][\w']*", code)}
    marked = re.compile(rf"\b(\w+){_MARK}(?!\w)")
    return [marked.sub(lambda name: name[0] if name[1] in taken else name[1], text) for text in texts]


def integer(count: Count) -> str:
    """A term of type Z, in brackets unless it is one word."""
    if isinstance(count, Affine):
        # In one order, as tactics take m + p and p + m for different terms.
        terms = sorted(count.terms.items(), key=lambda term: (term[1] < 0, term[0]))
        count = Affine(dict(terms), count.constant)
    return argument(count_tree(count))


def scoped(count: Count) -> str:
    """An integer where Coq would otherwise read a real number."""
    return integer(count) + "%Z" * (not isinstance(count, Affine) or " " in integer(count))


def degree(value: Parameter, link: Count) -> Tree:
    """A fan-out or fan-in as a formula. That of the general leaf is taken at this link."""
    return (value[0], count_tree(link)) if value in (ANY_FAN_OUT, ANY_FAN_IN) else value


def count_in(tree: Tree) -> Count:
    """The value of a formula that is an index, such as m + 2*p - 1."""
    match tree:
        case int() | str():
            return count_of(tree)
        case ("-", inner):
            return -count_in(inner)
        case ("+", *terms):
            return sum(map(count_in, terms))
        case ("*", int(times), str(name)):
            return Affine({name: times})
    raise OutputError(f"cannot write the index {tree} in Coq.")


def real(tree: Tree) -> str:
    """A term of type R, or an equation between two. Coq binds the operators as a proof file does."""
    return re.sub(r" ?([*/^]) ?", r" \1 ", tree_text(_with_coq_operands(tree)))


def argument(tree: Tree) -> str:
    return f"({real(tree)})" if isinstance(tree, tuple) else real(tree)


def _with_coq_operands(tree: Tree) -> Tree:
    """Each symbol and each call becomes its text. ("coq", text) is a term that is written already."""
    match tree:
        case int():
            return tree
        case str():
            return symbol(tree)
        case ("coq", str(text)):
            return text
        case ("sqrt", inner):
            return f"sqrt {argument(inner)}"
        case ("U", index, inner):
            return f"U {integer(count_in(index))} {argument(inner)}"
        case ("f" | "a" | "b" as name, index):
            return f"{name} {scoped(count_in(index))}"
        case ("^", base, int(exponent)):
            return ("^", argument(base), exponent)
        case ("=" | "+" | "-" | "*" | "/" as operator, *operands):
            return (operator, *map(_with_coq_operands, operands))
    raise OutputError(f"cannot write the formula {tree} in Coq.")


def wrapped(text: str, indent: str = "  ") -> str:
    """Lines that fit the page, broken between the outermost terms where those are short enough."""
    lines, depth, piece = [indent], 0, ""
    for word in [*text.split(" "), ""]:
        if piece and (not word or (depth == 0 and word in ("+", "-", "/\\", "->"))):
            if len(lines[-1]) + len(piece) > WIDTH and lines[-1].strip():
                lines.append(indent + "  ")
            lines[-1] += piece
            piece = ""
        piece, depth = piece + word + " ", depth + word.count("(") - word.count(")")
    return "\n".join(_filled(line, indent + "    ") for line in lines)


def comment(text: str) -> str:
    return _filled(f"(* {text} *)", "   ")


def _filled(line: str, indent: str) -> str:
    return textwrap.fill(
        line, WIDTH, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
