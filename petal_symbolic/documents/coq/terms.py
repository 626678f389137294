"""Formulas and counts as Coq terms, and the layout of the generated text."""

import re
import textwrap

from ...errors import OutputError
from ...networks.leaf import ANY_FAN_IN, ANY_FAN_OUT
from ...networks.parameters import Affine, Count, Parameter, count_of
from ...proof.kernel.syntax import Tree

WIDTH = 106
# Every symbol is written with this mark, which no user's name can hold, until `with_plain_names`.
_MARK = "'"
_KEYWORDS = """Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type
    Variable as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using
    where with"""
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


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
    if isinstance(count, int):
        return str(count) if count >= 0 else f"({count})"
    # In one order, as tactics take m + p and p + m for different terms.
    terms = sorted(count.terms.items(), key=lambda term: (term[1] < 0, term[0]))
    parts = [(times, f"{abs(times)} * " * (abs(times) != 1) + symbol(name)) for name, times in terms]
    parts += [(count.constant, str(abs(count.constant)))] * (count.constant != 0)
    text = "".join((" + " if sign > 0 else " - ") + part for sign, part in parts).removeprefix(" + ").strip()
    return f"({text})" if " " in text else text


def scoped(count: Count) -> str:
    """An integer where Coq would otherwise read a real number."""
    return integer(count) + "%Z" * (not isinstance(count, Affine) or " " in integer(count))


def degree(value: Parameter, link: Count) -> Tree:
    """A fan-out or fan-in as a formula. That of the general leaf is taken at this link."""
    return (value[0], _tree_of(link)) if value in (ANY_FAN_OUT, ANY_FAN_IN) else value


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


def _tree_of(count: Count) -> Tree:
    if isinstance(count, int):
        return count
    return ("+", count.constant, *(("*", times, name) for name, times in count.terms.items()))


def real(tree: Tree) -> str:
    """A term of type R, or an equation between two."""
    return _term(tree, _SUM)


def argument(tree: Tree) -> str:
    return _term(tree, _ATOM)


def _term(tree: Tree, least: int) -> str:
    text, binding = _written(tree)
    return text if binding >= least else f"({text})"


def _written(tree: Tree) -> tuple[str, int]:
    """The text, and how tightly it binds. ("coq", text) is a term that is written already."""
    match tree:
        case int():
            return str(tree), _ATOM
        case str():
            return symbol(tree), _ATOM
        case ("=", left, right):
            return f"{real(left)} = {real(right)}", _SUM
        case ("+", first, *rest):
            return real(first) + "".join(map(_added, rest)), _SUM
        case ("-", inner):
            return f"- {_term(inner, _POWER)}", _SUM
        case ("*", *factors):
            return " * ".join(_term(factor, _POWER) for factor in factors), _PRODUCT
        case ("/", above, below):
            return f"{_term(above, _PRODUCT)} / {_term(below, _POWER)}", _PRODUCT
        case ("^", base, int(exponent)):
            return f"{argument(base)} ^ {exponent}", _POWER
        case ("coq", str(text)):
            return text, _POWER
        case ("sqrt", inner):
            return f"sqrt {argument(inner)}", _POWER
        case ("U", index, inner):
            return f"U {integer(count_in(index))} {argument(inner)}", _POWER
        case ("f" | "a" | "b" as name, index):
            return f"{name} {scoped(count_in(index))}", _POWER
    raise OutputError(f"cannot write the formula {tree} in Coq.")


def _added(term: Tree) -> str:
    if isinstance(term, tuple) and term[0] == "-":
        return f" - {_term(term[1], _PRODUCT)}"
    return f" + {_term(term, _PRODUCT)}"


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
