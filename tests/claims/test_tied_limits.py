"""A limit holds every other letter fixed, so a condition must not suggest that one of them follows."""

import pytest

from petal_symbolic import check
from petal_symbolic.errors import FormatError


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        # Along n = m this limit is smaller than pi^2/8.
        ("limit(m -> inf, m^2 gap) = pi^2/8", {"assume": "n = m"}),
        ("limit(m -> inf, m^2 gap) = pi^2/8 for k >= m", {}),
        ("limit(m -> inf, m^2 gap) = pi^2/8", {"assume": "n = t, t = 2m"}),
        ("limit(m -> inf, s) < 1", {"assume": "s = slem"}),
        ("limit(m -> inf, i/m) = 0 for i = m..2m", {}),
        ("c = 0 for y = x", {"let": "c = limit(x -> inf, y/x)"}),
    ],
)
def test_a_letter_that_is_tied_to_the_growing_one_is_refused(text, keys):
    with pytest.raises(FormatError, match="would stay fixed"):
        check(text, network="symmetric", **keys)


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("limit(m -> inf, i/m) = 0 for i = 1..2m - 1", {}),
        ("limit(m -> inf, n/m) = 0", {"assume": "m > n, n = k"}),
        ("limit(m -> inf, at(n/m, n = m)) = 1", {"assume": "n = m"}),
        ("limit(m -> inf, s) = 1", {"let": "s = slem", "assume": "n = 3, k = 1"}),
        ("limit(n -> inf, gap) = 0", {"leaf": "general(m)", "assume": "b(i) = 1 for i = 1..m"}),
    ],
)
def test_conditions_that_leave_the_letter_free_to_grow_are_kept(text, keys):
    assert check(text, network="symmetric", **keys)
