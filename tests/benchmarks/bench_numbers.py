"""`slem` and `table` against their rivals, and the laws that their cost follows.

Our side always starts from the parameters and ends with proven decimal digits. Nothing is cached.
"""

import random
import tracemalloc
from decimal import Decimal
from itertools import product

import flint
import gmpy2
import mpmath
from harness import (
    at_least,
    at_most,
    best_times,
    law,
    peak_megabytes,
    petal,
    process_times,
    python,
    seconds,
)
from three_terms import recurrence

import petal_symbolic as ps


def ours(n, m, k, digits):
    return str(ps.slem(ps.symmetric_petal(n, m, k), digits))


def ours_for(make_leaf, digits):
    """The gap is read too, as a SLEM that rounds to 1 needs few of its bits."""
    return lambda: ps.slem(ps.symmetric_petal(3, leaf=make_leaf()), digits).gap


def bits_of(digits):
    return int(digits * 3.322) + 20


def first_angle(n, m, k):
    return 1.5707963267948966 / (m - 1 + 1 / k + n * k / 4)


def by_findroot(n, m, k, digits):
    mp = mpmath.mp

    def equation(t):
        return (m - 1) * t + mp.atan(mp.tan(t) / k) + mp.atan(n * k * mp.tan(t / 2) / 2) - mp.pi / 2

    with mp.workdps(digits + 5):
        return mp.nstr(mp.cos(mp.findroot(equation, first_angle(n, m, k))), digits)


def by_arb_newton(n, m, k, digits):
    """Doubling Newton on the angle equation, without proof.

    The equation says that exp(i (m-1) t) (k cos t + i sin t) (2 cos(t/2) + i n k sin(t/2)) is imaginary.
    That form needs no arctangent, and the slope is taken at half the precision.
    """
    precisions = [bits_of(digits)]
    while precisions[-1] > 60:
        precisions.append(precisions[-1] // 2 + 10)
    t = flint.arb(first_angle(n, m, k))
    for bits in [60] * 3 + precisions[::-1]:
        flint.ctx.prec = bits
        half_sine, half_cosine = (t / 2).sin_cos()
        sine, cosine = 2 * half_sine * half_cosine, 1 - 2 * half_sine**2
        far_sine, far_cosine = ((m - 1) * t).sin_cos()
        ends = flint.acb(k * cosine, sine) * flint.acb(2 * half_cosine, n * k * half_sine)
        real = far_cosine * ends.real - far_sine * ends.imag
        flint.ctx.prec = bits // 2 + 20
        slope = m - 1 + k / (k * k - (k * k - 1) * sine**2) + n * k / (4 + (n * n * k * k - 4) * half_sine**2)
        step = real / (far_sine * ends.real + far_cosine * ends.imag) / slope
        flint.ctx.prec = bits
        t = (t + step).mid()
    return (cosine - sine * step).mid().str(digits, radius=False)


def coefficients(network):
    d, runs = recurrence(network)
    return d, [c for c, count in runs for _ in range(count)]


def polynomial(n, m, k):
    d, cs = coefficients(ps.symmetric_petal(n, m, k))
    s = flint.fmpq_poly([0, 1])
    before, last = 1, s - flint.fmpq(d.numerator, d.denominator)
    for c in cs:
        before, last = last, s * last - flint.fmpq(c.numerator, c.denominator) * before
    return last.numer()


def by_complex_roots(whole_polynomial, digits):
    flint.ctx.prec = bits_of(digits)
    return max(root.real.mid() for root, _ in whole_polynomial.complex_roots()).str(digits, radius=False)


def by_eigsy(network, digits):
    mp = mpmath.mp
    d, cs = coefficients(network)
    with mp.workdps(digits + 5):
        block = mp.zeros(len(cs) + 1)
        block[0, 0] = mp.mpf(d.numerator) / d.denominator
        for i, c in enumerate(cs):
            block[i, i + 1] = block[i + 1, i] = mp.sqrt(mp.mpf(c.numerator) / c.denominator)
        return mp.nstr(max(mp.eigsy(block, eigvals_only=True)), digits)


def race(work, our_side, rival, bound):
    """One row. A rival with other digits than ours would make the ratio meaningless."""
    answers = {}
    our_time, rival_time = best_times(
        lambda: answers.update(ours=our_side()), lambda: answers.update(rival=rival()), repeat=25
    )
    expected = Decimal(answers["ours"])
    assert abs(expected - Decimal(answers["rival"])) <= Decimal(1).scaleb(3 - len(answers["ours"])), work
    return at_least(work, rival_time / our_time, bound, detail=seconds(our_time, rival_time))


def compared(make_row, work, dear, cheap, bound):
    times = best_times(dear, cheap)
    return make_row(work, times[0] / times[1], bound, detail=seconds(*times))


def widening_and_narrowing(links):
    """All links differ. Layers swell and shrink by turns, so the gap stays moderate."""
    degrees = range(2, links // 2 + 2)
    return sum(ps.link(d, 1) + ps.link(1, d) for d in degrees)


def widening(links):
    """All links differ, and the gap is about 1 / links!."""
    return ps.tree(*range(2, links + 2))


def rivals():
    big, small = polynomial(3, 100, 3), polynomial(3, 4, 3)
    name = "`slem`, (3,100,3), 10,000 digits, against"
    for rival, run, bound in (
        ("`findroot`", lambda: by_findroot(3, 100, 3, 10_000), 50),
        ("`complex_roots`", lambda: by_complex_roots(big, 10_000), 1000),
        ("doubling Newton in arb", lambda: by_arb_newton(3, 100, 3, 10_000), 1),
    ):
        yield race(f"{name} {rival}", lambda: ours(3, 100, 3, 10_000), run, bound)
    derivation = ps.derive(ps.symmetric_petal())
    yield race(
        "`Derivation.solve` with mpmath, (3,100,3), 10,000 digits, against `findroot`",
        lambda: str(derivation.solve(n=3, m=100, k=3, digits=10_000)),
        lambda: by_findroot(3, 100, 3, 10_000),
        10,
    )
    name = "`slem`, (3,4,3), 1,000 digits, against `complex_roots`"
    yield race(name, lambda: ours(3, 4, 3, 1000), lambda: by_complex_roots(small, 1000), 1)
    leaf = widening_and_narrowing(100)
    yield race(
        "100 different links, 100 digits, against `eigsy`",
        lambda: str(ps.slem(ps.symmetric_petal(3, leaf=leaf), 100)),
        lambda: by_eigsy(ps.symmetric_petal(3, leaf=leaf), 100),
        100,
    )


def tables():
    n, m, k = range(2, 22), range(2, 52), range(1, 11)
    times = best_times(
        lambda: ps.table("symmetric", n, m, k, digits=30).csv(),
        lambda: [by_findroot(*point, 30) for point in product(n, m, k)],
        repeat=3,
        budget=20,
    )
    work = "a table of 10,000 networks, 30 digits, against a loop over `findroot`"
    yield at_least(work, times[1] / times[0], 5, detail=seconds(*times))


def many_digits():
    for digits in (10**5, 10**6, 10**7):
        left, right = (gmpy2.mpz(random.Random(seed).getrandbits(bits_of(digits))) for seed in (1, 2))
        times = best_times(lambda d=digits: ours(3, 100, 3, d), lambda a=left, b=right: a * b)
        work, unit = f"(3,100,3), {digits:,} digits", "multiplications"
        yield at_most(work, times[0] / times[1], 200, unit, seconds(*times))
        peak = peak_megabytes(petal("slem", "symmetric", "-n", 3, "-m", 100, "-k", 3, "--digits", digits))
        yield at_most(f"{work}, whole process", peak, 200, "MB")


def traced_peak(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def long_runs():
    for name, make in (
        ("paths(m,3)", lambda m: ps.paths(m, 3)),
        ("glued(3,2) + path(m) + paths(m,3)", lambda m: ps.glued(3, 2) + ps.path(m) + ps.paths(m, 3)),
        ("path(2) + glued(m,2) + path(m)", lambda m: ps.path(2) + ps.glued(m, 2) + ps.path(m)),
    ):
        long, short = (ours_for(lambda m=m, make=make: make(m), 10_000) for m in (10**12, 100))
        yield compared(at_most, f"`{name}`, m = 10^12 against 100, 10,000 digits", long, short, 8)
    long, short = (petal("slem", "ccs", "-m", m, "-k", 3, "--digits", 10_000) for m in (10**12, 100))
    yield law("memory, m = 10^12 against 100", peak_megabytes(long) / peak_megabytes(short), "constant: 1")


def many_links():
    for name, make in (("a moderate gap", widening_and_narrowing), ("a tiny gap", widening)):
        leaves = [make(links) for links in (10**5, 10**4, 10**3)]
        large, usual, small = (ours_for(lambda leaf=leaf: leaf, 100) for leaf in leaves)
        yield compared(at_most, f"10,000 different links against 1,000, {name}", usual, small, 15)
        yield compared(law, f"100,000 different links against 10,000, {name}", large, usual, "linear: 10")


def laws():
    for family in (ps.paths, ps.glued):
        long, short = (ours_for(lambda m=m, family=family: family(m, 3), 10_000) for m in (10**18, 10**9))
        yield compared(law, f"`{family.__name__}(m,3)`, m = 10^18 against 10^9", long, short, "log m: 2")
    tiny, small = (ours_for(lambda k=k: ps.glued(1000, k), 10_000) for k in (2**50, 2**5))
    yield compared(law, "a gap of 2^-50,000 against 2^-5,000", tiny, small, "no growth")
    network = ps.symmetric_petal(3, 100, 3)
    with_theta, without = (
        lambda name=name: getattr(ps.slem(network, 10**5), name) for name in ("theta", "slem")
    )
    yield compared(law, "with theta against without, 100,000 digits", with_theta, without, "a few times")


def start_up():
    command = petal("slem", "symmetric", "-n", 3, "-m", 4, "-k", 3)
    for digits in (30, 1000):
        times = process_times([*command, "--digits", str(digits)], python("import mpmath"))
        work = f"`petal slem`, {digits:,} digits, whole process, against importing mpmath"
        yield at_most(work, times[0] / times[1], 2, detail=seconds(*times))


def rows():
    for section in (rivals, many_digits, long_runs, many_links, start_up, tables, laws):
        yield from section()
