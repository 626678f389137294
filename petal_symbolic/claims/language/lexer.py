"""Splits text into tokens: plain, Unicode and LaTeX spellings become one, and ``nk`` becomes n and k."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from difflib import get_close_matches

from ...errors import excerpt, suggestion
from ...exact.tokens import Misread, Token
from .spellings import GREEK, KEYWORDS, SILENT, STANDARD, is_latex

# These would otherwise be read as products of letters.
_UNSUPPORTED = re.compile(
    "ln[x-z]|sinh|cosh|tanh|floor|ceil|mod|gcd|lcm|sgn|det|int|all|any|odd|not|are|to|of"
)
_CONDITIONAL = ("if", "iff", "when", "where", "with")
_PHRASES = {
    "for": re.compile(r"for\s+(?:all|any|each|every)\b|\\text\{\s*for all\s*\}|\\forall(?![A-Za-z])|∀"),
    "core": re.compile(r"(?:core|network)\s*=\s*(?:ccs|symmetric)\b"),
    "matrix": re.compile(r"\\begin\{[bp]matrix\}"),
}
_IN_MATRIX = re.compile(r"&|\\\\|\\end\{[bp]matrix\}")
_CHEBYSHEV = re.compile(r"_(?:\{[^{}]*\}|\w)(?:\\left|\\[bB]igg?l)?\(")
_LAYERS = re.compile(r"_\{(?:[^{}]|\{[^{}]*\})*?:")
_UPRIGHT = re.compile(r"\\(?:mathrm|mathit|operatorname|text|textit)\{\s*((?:[A-Za-z0-9]|\\?_)+)\s*\}")
# Long numbers are printed in groups of digits.
_DIGITS = r"[0-9]+(?:\\,[0-9]{3,})*"
_NUMBER = re.compile(rf"(?:{_DIGITS}(?:\.{_DIGITS}|\.(?!\.))?|\.{_DIGITS})(?:[eE][+-]?[0-9]+)?")
_SIGN = re.compile(r"\\[A-Za-z]+|\\[{}]|\*\*|[<>=!]=|<>|->|\.\.\.?|.", re.DOTALL)
_LETTERS = re.compile(r"[A-Za-z]{2,}+(?![0-9])")
_WORD = re.compile(r"[A-Za-z][A-Za-z0-9_]*['′]*")
_SUBSCRIPT = re.compile(r"_(?:\{([A-Za-z0-9]+)\}|([0-9]+|[A-Za-z]+))|([0-9]+)|([₀-₉]+)")
_RAISED = re.compile("[⁰¹²³⁴-⁹⁻⁺ⁿᵐᵏ]+")


class Lexer:
    def __init__(self, text: str, values: Collection[str], functions: Collection[str]) -> None:
        self.text, self.functions = text, functions
        self.known = {*values, *functions}
        self.words = self.known | {*KEYWORDS, *GREEK, *STANDARD}
        self.is_latex = is_latex(text, "_")
        # Two-letter Greek names and keywords inside a longer word are more likely to be products.
        parts = {word for word in self.known if len(word) > 1} | {word for word in GREEK if len(word) > 3}
        self.parts = sorted(parts, key=lambda word: (-len(word), word))

    def tokens(self) -> list[Token]:
        found: list[Token] = []
        place, in_matrix = 0, False
        while place < len(self.text):
            if in_matrix and (mark := _IN_MATRIX.match(self.text, place)):
                in_matrix = len(mark[0]) <= 2
                found.append(Token(mark[0] if in_matrix else "]", mark[0], place, mark.end()))
            elif silent := SILENT.match(self.text, place):
                place = silent.end()
                continue
            elif found and found[-1].kind == "_" and self._is_letter_alone(place):
                found.append(Token("name", self.text[place], place, place + 1))
            else:
                found += self._next(place)
                in_matrix |= found[-1].kind == "matrix"
            place = found[-1].end
        for variant in re.finditer(r"\\var(phi|epsilon|theta)", self.text):
            if "\\" + variant[1] in self.text:
                raise Misread(
                    self.text, variant.start(), f"this is the same letter as \\{variant[1]}. Rename one."
                )
        return found

    def _is_letter_alone(self, place: int) -> bool:
        """In b_if_{i+1} the subscript is i, and "if" is no word."""
        word = _LETTERS.match(self.text, place)
        return bool(self.is_latex and word and word[0] not in self.known and word[0] not in GREEK)

    def _next(self, place: int) -> Iterator[Token]:
        text = self.text
        for kind, phrase in _PHRASES.items():
            if found := phrase.match(text, place):
                yield Token(kind, found[0], place, found.end())
                return
        if found := _NUMBER.match(text, place):
            if self.known & {*found[0]} & {"e", "E"}:
                raise Misread(text, place, "e is a letter here, so this is unclear. Write 2*e or 2*10^3.")
            yield Token("number", found[0].replace("\\,", ""), place, found.end())
        elif found := _RAISED.match(text, place):
            inner = Lexer(unicodedata.normalize("NFKC", found[0]), (), ()).tokens()
            for kind, letters in [("^", ""), ("{", ""), *((t.kind, t.text) for t in inner), ("}", "")]:
                yield Token(kind, letters, place, found.end())
        elif found := _UPRIGHT.match(text, place):
            yield from self._name(self._whole(found[1].replace("\\", ""), place), place, found.end())
        elif found := _WORD.match(text, place):
            yield from self._word(found)
        else:
            yield from self._sign(place)

    def _sign(self, place: int) -> Iterator[Token]:
        found = _SIGN.match(self.text, place)
        assert found
        sign = STANDARD.get(found[0], found[0])
        if len(sign) == 1 and (greek := re.search(r"SMALL (?:LETTER )?(\w+)$", unicodedata.name(sign, ""))):
            letter = greek[1].lower().replace("lamda", "lambda")
            sign = letter if letter in GREEK or (len(letter) == 1 and sign >= "𝐀") else sign
        if sign.startswith("\\") and len(sign) > 1 and sign != "\\Pi":
            sign = self._whole(sign[1:], place)
        if sign.isascii() and sign.isalpha() and sign != "frac":
            yield from self._name(sign, place, found.end())
        elif sign in ("frac", "<=", ">=", "!=", "..", "->") or sign in "+-*/^(){}<>=,;:_|.":
            yield Token(sign, found[0], place, found.end())
        elif sign == "≈":
            raise Misread(self.text, place, "≈ does not say how close. Write 'a = b to 5 digits'.")
        else:
            raise Misread(self.text, place, f"{excerpt(found[0])} has no meaning in a formula. Remove it.")

    def _whole(self, word: str, place: int) -> str:
        if word in self.words or len(word) == 1:
            return STANDARD.get(word, word)
        raise self._unknown(word, place)

    def _word(self, found: re.Match[str]) -> Iterator[Token]:
        word, place = found[0].replace("′", "'"), found.start()
        letters = re.split(r"[^A-Za-z]", word)[0]
        if whole := next((option for option in (word, word.split("_")[0]) if option in self.words), None):
            yield from self._name(STANDARD.get(whole, whole), place, place + len(whole))
            return
        pieces: list[str] = []
        while (done := sum(map(len, pieces))) < len(letters):
            longer = (part for part in self.parts if re.match(rf"{part}(?!(?<=[0-9])[0-9])", word[done:]))
            pieces.append(next(longer, letters[done]))
        if letters in self.words:
            pieces = [letters] if len(pieces[0]) <= len(letters) else pieces
        elif self._is_mistyped(letters, pieces, self.text[found.end() : found.end() + 1]):
            raise self._unknown(word, place)
        for piece in pieces[:-1]:
            yield Token("name", piece, place, place + len(piece))
            place += len(piece)
        yield from self._name(STANDARD.get(pieces[-1], pieces[-1]), place, place + len(pieces[-1]))

    def _is_mistyped(self, letters: str, pieces: list[str], following: str) -> bool:
        strays = [piece for piece in pieces if piece not in self.known and piece not in GREEK]
        if _UNSUPPORTED.fullmatch(letters) or letters in _CONDITIONAL:
            return True
        if len(letters) < 3 or not strays:
            return False
        if strays == ["s"] and self.is_latex and len(pieces) == len(letters):
            return False
        if len(strays) == 1 and strays[0] in "ijkmnxt" and len(max(pieces, key=len)) > 1:
            return False
        if set(letters) <= set("ijkmn") or letters in "abcdefgh uvwxyz pqrs":
            return False
        near = get_close_matches(letters.lower(), self.parts, 1, 0.75)
        return bool(near) or len(strays) > 3 or (len(strays) == 3 and following == "(")

    def _name(self, letters: str, start: int, end: int) -> Iterator[Token]:
        """A name with its primes and its subscript. The subscript of a function is its argument."""
        if letters in KEYWORDS:
            yield Token(letters, letters, start, end)
            return
        while self.text[end : end + 1] in ("'", "′"):
            letters, end = letters + "'", end + 1
        if letters == "U" and "U" not in self.known and _CHEBYSHEV.match(self.text, end):
            letters = "chebyshev"
        elif letters == "W" and "block" in self.known and _LAYERS.match(self.text, end):
            letters = "block"
        found = _SUBSCRIPT.match(self.text, end)
        if not found:
            yield Token("name", letters, start, end)
            return
        index, last = unicodedata.normalize("NFKC", found[found.lastindex or 0]), found.end()
        if self.is_latex and (found[2] or "").isalpha() and f"{letters}_{index[0]}" in self.known:
            index, last = index[0], end + 2
        spellings = [letters + "_" + index, *([letters + index] if index.isdigit() else [])]
        known = next((spelling for spelling in spellings if spelling in self.known), None)
        if known or letters not in self.functions:
            if self.is_latex and found[3] and not known:
                raise Misread(self.text, start, "this may be one name, or a name and a number. Add braces.")
            is_unclear = (
                len(index) > 1 if self.is_latex else not known and re.fullmatch("[ijkmn][a-z]", index)
            )
            if found[2] and is_unclear:
                raise Misread(self.text, start, "it is unclear where the subscript ends. Add braces.")
            yield Token("name", known or spellings[-1], start, last)
            return
        yield Token("name", letters, start, end)
        if letters in ("w", "f") and (found[3] or found[4]):
            yield Token("_", "_", end, end)
            yield Token("number", index, end, found.end())

    def _unknown(self, word: str, place: int) -> Misread:
        if word in _CONDITIONAL:
            return Misread(self.text, place, f"unknown name {excerpt(word)}. Conditions follow 'for'.")
        names = [name for name in self.known if len(name) > 1]
        near = get_close_matches(word.lower(), names, 1, 0.5)
        remedy = (
            f"{suggestion(word.lower(), near)} " if near else ""
        ) + "For a product, put * between the letters."
        return Misread(self.text, place, f"unknown name {excerpt(word)}. {remedy}")
