"""Reading users' text files, and writing results whole or not at all."""

import codecs
import os
import stat

from .errors import FormatError, LimitError, OutputError, excerpt

FilePath = str | os.PathLike[str]

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def suffix_of(path: FilePath) -> str:
    return os.path.splitext(path)[1].lower()


def read_bytes(path: FilePath, max_bytes: int) -> bytes:
    try:
        with open(path, "rb") as file:
            data = file.read(max_bytes + 1)
    except (OSError, ValueError) as error:
        raise FormatError(f"cannot read {os.fspath(path)}: {_reason(error)}. Check the path.") from None
    if len(data) > max_bytes:
        raise LimitError(f"{os.fspath(path)} is larger than the limit of {max_bytes:,} bytes.")
    return data


def unicode_encoding(data: bytes) -> str:
    """The encoding that a byte-order mark or the zero bytes of UTF-16 show, else UTF-8."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:4000:2].count(0), data[1:4000:2].count(0)
    # One stray zero byte is damage, not UTF-16.
    if max(even, odd) > max(1, min(len(data), 4000) // 50):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def decoded(path: FilePath, data: bytes, encoding: str, errors: str = "strict") -> str:
    try:
        return data.decode(encoding, errors)
    except LookupError:
        raise FormatError(f"unknown encoding {excerpt(encoding)}. Use a name such as cp1252.") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise FormatError(
            f"{os.fspath(path)}, line {line}: not valid {encoding} text. Save it as UTF-8."
        ) from None


def read_text(path: FilePath, max_bytes: int, encoding: str | None = None) -> str:
    """The text of a file, with every kind of line end turned into a newline."""
    data = read_bytes(path, max_bytes)
    text = decoded(path, data, encoding or unicode_encoding(data))
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def require_writable(path: FilePath) -> None:
    """Fail before long work, and not after it, when its result has nowhere to go."""
    target = os.path.realpath(path)
    folder = os.path.dirname(target)
    if os.path.isdir(target):
        problem = "it is a folder"
    elif not os.path.isdir(folder):
        problem = "its folder does not exist"
    elif not os.access(target if os.path.exists(target) else folder, os.W_OK):
        problem = "permission denied"
    else:
        return
    raise OutputError(f"cannot write {os.fspath(path)}: {problem}. Choose another path.")


def write_file(path: FilePath, content: str | bytes) -> None:
    """Replace the file in one step, so that a failure or Ctrl-C leaves the old one as it was."""
    require_writable(path)
    data = content.encode() if isinstance(content, str) else content
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".petal-{os.urandom(6).hex()}.part")
    try:
        mode = os.stat(target).st_mode if os.path.exists(target) else None
        if mode is not None and not stat.S_ISREG(mode):
            # A pipe or a device must be written to, never replaced.
            with open(target, "wb") as file:
                file.write(data)
            return
        with open(draft, "xb") as file:
            file.write(data)
        if mode is not None:
            os.chmod(draft, stat.S_IMODE(mode))
        os.replace(draft, target)
    except OSError as error:
        raise OutputError(f"cannot write {os.fspath(path)}: {_reason(error)}. Choose another path.") from None
    finally:
        if os.path.exists(draft):
            os.remove(draft)


def _reason(error: Exception) -> str:
    return (getattr(error, "strerror", None) or str(error)).lower()
