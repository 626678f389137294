"""petal slem: the SLEM to any number of proven digits."""

import argparse

from ..exact.integers import uses_gmpy2
from ..numeric.decimals import require_digits
from ..numeric.slem import slem
from .digits_option import add_digits_option
from .network_options import add_network_arguments, network_from
from .status import DONE, notice

EXAMPLE = "petal slem symmetric -n 3 -m 4 -k 3 --digits 1000"

_SLOW_DIGITS = 200_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    add_digits_option(parser, 30, "significant digits, correctly rounded")
    parser.add_argument("--json", action="store_true", help="also give the gap, theta and proven bounds")


def run(arguments: argparse.Namespace) -> int:
    network = network_from(arguments)
    if require_digits(arguments.digits) > _SLOW_DIGITS and not uses_gmpy2():
        notice("this many digits come far sooner with gmpy2: pip install 'petal-symbolic[fast]'.")
    result = slem(network, arguments.digits)
    if arguments.json:
        import json

        values = {
            name: getattr(result, name) for name in ("slem", "gap", "theta", "lower", "upper", "digits")
        }
        print(json.dumps(values, indent=2))
    else:
        print(result)
    if message := result.notice:
        notice(message)
    return DONE
