"""The eigenvalue problem of the SLEM, as one recurrence along the links.

With the optimal weights, the total flows F_i across the links of an eigenvector for s = 1 - x obey

    (a_i + b_i) s F_i = a_i F_(i-1) + b_i F_(i+1).

In the drops D_i = F_i - F_(i+1) this has no cancellation but the one that makes the root:

    D_i = (a_i D_(i-1) + (a_i + b_i) x F_i) / b_i,    F_(i+1) = F_i - D_i,    from F = 1 and D = 0.

The hub's link enters as (a, b) = (n a_1, 2), and a complete core as a link (0, 1) in front. The flows
are the leading minors of s I - W2 up to positive factors, so by Sylvester's criterion

    x < gap  exactly when every flow, up to the one past the last link, is positive.

That last flow, as a polynomial in x, is the residual. It is 1 at x = 0, its roots are 1 minus the
eigenvalues of W2, all real and positive, and the smallest is the gap.
"""

from typing import cast

from ...networks.network import Network

# (a, b, length) for each run of equal links, from the core outward.
Chain = tuple[tuple[int, int, int], ...]


def chain_of(network: Network) -> Chain:
    network.require_numbers("the SLEM", needs_n=network.has_hub)
    runs = cast(Chain, network.leaf.runs)
    if not network.has_hub:
        return ((0, 1, 1), *runs)
    a, b, length = runs[0]
    hub = (int(network.n) * a, 2, 1)
    return (hub, *runs[1:]) if length == 1 else (hub, (a, b, length - 1), *runs[1:])
