"""The words and signs of the language, with their plain, Unicode and LaTeX spellings."""

import re

KEYWORDS = ("and", "or", "for", "in", "is", "integer", "integers", "sum", "prod", "cases", "at")
GREEK = (
    *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu"),
    *("nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega"),
)
CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
# These may go without brackets, as in sin 2x.
OPERATORS = (*CIRCULAR, "asin", "acos", "atan", "sqrt", "log", "exp")

_SPELLINGS = {
    "-": "− – — ‐ ‑ ﹣",
    "*": r"· ⋅ × ∗ ∙ \cdot \times \ast",
    "/": r"÷ ∕ ⁄ \div",
    "^": "**",
    "=": "==",
    "!=": r"≠ <> \ne \neq",
    "<=": r"≤ ⩽ ≦ \le \leq \leqslant",
    ">=": r"≥ ⩾ ≧ \ge \geq \geqslant",
    "<": r"\lt",
    ">": r"\gt",
    "(": r"[ \{ \lbrace",
    ")": r"] \} \rbrace",
    "|": r"\lvert \rvert \vert",
    "..": r"... … \ldots \dots \cdots \ddots \vdots",
    "≈": r"\approx \simeq",
    "->": r"→ \to \rightarrow",
    "frac": r"\frac \dfrac \tfrac",
    "sqrt": "√",
    "sum": "∑",
    "prod": "∏",
    "theta": r"ϑ \vartheta",
    "phi": r"ϕ \varphi",
    "epsilon": r"ϵ \varepsilon",
    "asin": r"arcsin \arcsin",
    "acos": r"arccos \arccos",
    "atan": r"arctan \arctan",
    "log": r"ln \ln",
    "limit": r"lim \lim",
    "inf": r"oo infinity ∞ \infty",
    "slem": "SLEM Slem",
    "pi": "Pi PI",
}
STANDARD = {spelling: token for token, spellings in _SPELLINGS.items() for spelling in spellings.split()}
RESERVED = frozenset((*KEYWORDS, *STANDARD))

# Spacing, sizes of brackets, and what surrounds a displayed formula.
SILENT = re.compile(
    r"\\resizebox\{[^{}]*\}\{!\}\{%?|\$\}|\\(?:medmuskip|arraycolsep)=[0-9.]+[a-z]{2}"
    r"|~(?!=)|[\s$&\u200b\ufeff]|\{\}|\\\\\*?(?:\[[0-9.]+[a-z]{2}\])?|\\[,;:! ()\[\]]"
    r"|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|limits|relax|notag|nonumber|allowbreak)(?![A-Za-z])"
    r"|\\(?:label|tag\*?)\{[^{}]*\}|\\begin\{align(?:ed)?at\*?\}\{[0-9]+\}"
    r"|\\(?:begin|end)\{(?:equation|align(?:ed)?(?:at)?|gather(?:ed)?|multline|split|eqnarray)\*?\}"
)
# What sets two formulas apart on a page.
BREAK = re.compile(r"[\n\r$&]|\\[\\()\[\]]|quad|\\end")


def is_latex(text: str, script: str = "^_") -> bool:
    """Whether the writer follows TeX's rules: there is a command, or a brace after this kind of script."""
    return re.search(rf"[\\$]|[{re.escape(script)}]\{{", text) is not None
