"""From the bytes of a file, gzipped or not, to its lines. The limits here keep every reader within 4 GB."""

import gzip
import re
import unicodedata
import zlib
from collections.abc import Iterator
from functools import cached_property
from io import BytesIO

from ...errors import FormatError, LimitError
from ...files import decoded, read_bytes, suffix_of, unicode_encoding

MAX_FILE_BYTES = 200_000_000
MAX_LINES = MAX_LINE_LENGTH = 20_000_000

_BLOCK = 1_000_000
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060\x1a"
_REPLACED = {"\r\n": "\n", "\xa0": " "} | dict.fromkeys("\r\x85\u2028\u2029", "\n")
_XML_ENCODING = re.compile(rb"""(?i)\s*<\?xml[^>]*encoding *= *["'](?!utf)([\w.-]+)""")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


class TextFile:
    """It is read once, so it may be a pipe. `header` says whether a table's first row is one, if known."""

    def __init__(self, path: str, encoding: str | None = None, header: bool | None = None) -> None:
        self.path, self.header, self._encoding = path, header, encoding
        self.suffix = suffix_of(re.sub(r"(?i)\.gz$", "", path))
        self.data = read_bytes(path, MAX_FILE_BYTES)
        if self.data.startswith(b"\x1f\x8b"):
            self._unpack()
        self.notices: list[str] = []
        # Where nodes are numbers, only comments have letters, and their code page does not matter.
        self.has_names = True

    def _unpack(self) -> None:
        try:
            with gzip.GzipFile(fileobj=BytesIO(self.data)) as packed:
                self.data = packed.read(MAX_FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise FormatError(
                f"{self.path} is a damaged gzip file: {error}. Fetch or pack it again."
            ) from None
        self.require_within(len(self.data), MAX_FILE_BYTES, "bytes after unpacking")

    def require_within(self, count: int, limit: int, what: str) -> None:
        if count > limit:
            raise LimitError(f"{self.path} is past the limit of {limit:,} {what}.")

    @cached_property
    def head(self) -> str:
        """The start of the text, where a file tells its format. What cannot be decoded is marked."""
        start = self.data[:_BLOCK]
        return _tidied(decoded(self.path, start, self._encoding or unicode_encoding(start), "replace"))

    @cached_property
    def text(self) -> str:
        encoding = self._encoding or self._likely_encoding()
        text = _tidied(decoded(self.path, self.data, encoding, "strict" if self.has_names else "replace"))
        if control := _CONTROL.search(text):
            line = text.count("\n", 0, control.start()) + 1
            raise FormatError(f"{self.path}, line {line}: this is not plain text. Save it as text or CSV.")
        self.require_within(text.count("\n"), MAX_LINES, "lines")
        return unicodedata.normalize("NFC", text)

    def _likely_encoding(self) -> str:
        data, marked = self.data, unicode_encoding(self.data)
        if marked == "utf-8" and (declared := _XML_ENCODING.match(data)):
            return declared[1].decode()
        try:
            if marked == "utf-8" and self.has_names:
                data.decode()
        except UnicodeDecodeError as error:
            ends = data.count(b"\n", 0, error.start) or data.count(b"\r", 0, error.start)
            place = f"{self.path}, line {ends + 1}"
            # Western text has accents here and there. Other scripts fill whole words with high bytes, and in
            # a file that is partly UTF-8 one name would become two nodes.
            is_western = not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data)
            if not (is_western and data.decode(errors="ignore").isascii()):
                raise FormatError(
                    f"{place}: the text is not UTF-8, and its code page cannot be told from its bytes. "
                    "Name it, as in --encoding cp1251, or save the file as UTF-8."
                ) from None
            self.notices.append(
                f"{place}: not UTF-8, so read as cp1252. If names look wrong, give --encoding."
            )
            return "cp1252"
        return marked

    def lines(self) -> Iterator[tuple[int, str]]:
        """With their numbers. They are split off a block at a time, to stay small."""
        text, start, number = self.text, 0, 1
        while start < len(text):
            end = text.find("\n", start + _BLOCK) + 1 or len(text)
            block = text[start:end].removesuffix("\n").split("\n")
            self.require_within(len(block[-1]), MAX_LINE_LENGTH, "characters on a line")
            yield from enumerate(block, number)
            start, number = end, number + len(block)

    def records(self, *comments: str) -> Iterator[tuple[int, list[str]]]:
        """The words of each line that has any and is no comment."""
        for number, line in self.lines():
            if (words := line.split()) and not words[0].startswith(comments):
                yield number, words


def _tidied(text: str) -> str:
    for old, new in (dict.fromkeys(_INVISIBLE, "") | _REPLACED).items():
        text = text.replace(old, new)
    return text
