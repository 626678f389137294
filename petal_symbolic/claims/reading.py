"""Claims files: TOML with a [[claim]] table for each claim, and [setting.NAME] tables that they share."""

import os
import tomllib
from collections import Counter
from collections.abc import Mapping
from typing import Any

from ..errors import FormatError, LimitError, excerpt, suggestion
from ..files import FilePath, read_text
from .claim import Claim, blamed_on, make_claim
from .setting import texts_of

VERSION = 1
MAX_FILE_BYTES = 2_000_000
MAX_CLAIMS = 5000
_TOP_KEYS = ("claim", "setting", "version")


def read_tables(path: FilePath) -> dict[str, Any]:
    text = read_text(path, MAX_FILE_BYTES)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        remedy = 'Each claim starts with [[claim]], and has lines such as states = "slem < 1".'
        if "\\" in str(error) or "hex value" in str(error):
            remedy = "Put LaTeX in single quotes, as in states = '\\sin(x) <= 1'."
        elif any(quote in text for quote in "“”‘’"):
            remedy = "Replace curly quotation marks by straight ones."
        elif "\xa0" in text:
            remedy = "Replace no-break spaces by plain ones."
        elif text.lstrip().startswith("```"):
            remedy = "Remove the lines of backticks around it."
        raise FormatError(f"{os.fspath(path)} is not valid TOML: {error}. {remedy}") from None


def claim_tables(content: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The table of each claim, with its setting filled in."""
    content = _table(content, "the file")
    for key in content:
        if key not in _TOP_KEYS:
            remedy = (
                "Put it after a [[claim]] line."
                if key in ("states", "network")
                else suggestion(key, _TOP_KEYS)
            )
            raise FormatError(f"unknown key {excerpt(key)}. {remedy}")
    if content.get("version", VERSION) != VERSION:
        raise FormatError(
            f"version {excerpt(content['version'])} of claims files needs a newer petal-symbolic."
        )
    given = content.get("claim", [])
    tables = given if isinstance(given, list | tuple) else [given]
    if not tables:
        raise FormatError('there is no claim. Add [[claim]] and a line such as states = "1 + 1 = 2".')
    if len(tables) > MAX_CLAIMS:
        raise LimitError(f"a file has at most {MAX_CLAIMS:,} claims. Split it.")
    settings = content.get("setting", {})
    if not isinstance(settings, Mapping):
        raise FormatError("a setting is a table with a name, as in [setting.hub].")
    return [_settled(_table(table, "a claim"), settings, ()) for table in tables]


def _table(value: object, role: str) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        raise FormatError(f"{role} must be a table of keys, not {excerpt(value)}. Start it with [[claim]].")
    table = {str(key).strip().lower(): item for key, item in value.items()}
    if len(table) < len(value):
        raise FormatError(f"{role} has a key twice, in different letter case. Remove one.")
    return table


def _settled(table: dict[str, Any], settings: Mapping[str, Any], through: tuple[str, ...]) -> dict[str, Any]:
    name = table.pop("setting", None)
    if name is None:
        return table
    if not isinstance(name, str) or name not in settings:
        known = suggestion(str(name), settings) if settings else "Define it in a [setting.NAME] table."
        raise FormatError(f"unknown setting {excerpt(name)}. {known}")
    if name in through or len(through) > 20:
        raise FormatError(f"the setting {excerpt(name)} builds on itself, or on over 20 others.")
    return extended(_settled(_table(settings[name], "a setting"), settings, (*through, name)), table)


def extended(base: Mapping[str, Any], more: Mapping[str, Any]) -> dict[str, Any]:
    """Assumptions and definitions add to those of the base. Other keys replace."""
    return {**base, **more, **{key: texts_of(base, key) + texts_of(more, key) for key in ("assume", "let")}}


def claims_in(content: Mapping[str, Any]) -> list[Claim]:
    claims = [make_claim(table, str(place)) for place, table in enumerate(claim_tables(content), 1)]
    for label, count in Counter(claim.id for claim in claims).items():
        if count > 1:
            raise FormatError(f"{count} claims have the id {excerpt(label)}. Give each its own.")
    return claims


def read_claims(path: FilePath) -> list[Claim]:
    content = read_tables(path)
    with blamed_on(os.fspath(path)):
        return claims_in(content)
