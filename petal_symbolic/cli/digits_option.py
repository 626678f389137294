"""The --digits option."""

import argparse

from ..errors import excerpt


def add_digits_option(parser: argparse.ArgumentParser, default: int, meaning: str) -> None:
    parser.add_argument(
        "--digits", type=_whole_number, default=default, metavar="D", help=f"{meaning}; default {default}"
    )


def _whole_number(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"give a whole number such as 50, not {excerpt(text)}") from None
