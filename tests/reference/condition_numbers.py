"""Prints condition_numbers.txt: the definition, evaluated as it stands with mpmath. Takes some minutes.

Each case is a name and six lines: N and p, the multiplicities, the nodes and the coefficients as
pairs of doubles, then the full and the decimated condition numbers.
"""

import cmath
from collections.abc import Iterable

import mpmath as mp

# The Gram matrix of the hardest case has a condition number of about 1e160.
mp.mp.dps = 220


def cluster(centre: float, spacing: float, count: int, radius: float = 1.0) -> list[complex]:
    return [cmath.rect(radius, centre + spacing * j * (1 + 0.1 * j)) for j in range(count)]


CASES: dict[str, tuple[int, list[int], list[complex]]] = {
    "one node, shortest record": (2, [1], cluster(0.3, 0, 1)),
    "(3,3) at N delta = 0.01": (1000, [3, 3], cluster(1.0, 1e-5, 2)),
    "(2,2,2) at N delta = 0.01": (1000, [2, 2, 2], cluster(-2.0, 1e-5, 3)),
    "(3,3,3) at N delta = 0.0001": (500, [3, 3, 3], cluster(3.0, 2e-7, 3)),
    "(1,3) across pi": (333, [1, 3], cluster(cmath.pi - 1e-4, 2e-4, 2)),
    "(8,8) at N delta = 5": (200, [8, 8], cluster(0.4, 0.025, 2)),
    "(8,8) at N delta = 20": (200, [8, 8], cluster(0.4, 0.1, 2)),
    "two clusters and a line": (400, [2, 1, 1, 1, 2], [cmath.rect(1, t) for t in (1, -2, 0.3, 1.00001, -2.00002)]),
    "a chain of twelve lines": (300, [1] * 12, [cmath.rect(1, 0.0143 * j) for j in range(12)]),
    "damped pair": (600, [2, 2], cluster(0.7, 1e-5, 2, radius=0.99)),
    "fast decays": (60, [1, 2, 1], [0.5 + 0j, 0.5001 + 0j, 0.9 + 0j]),
    "growing pair": (300, [2, 1], cluster(0.7, 1e-4, 2, radius=1.02)),
    "(3,3) at N delta = 0.01, long": (100_000, [3, 3], cluster(1.0, 1e-7, 2)),
    "(2,2,2) at N delta = 0.01, long": (100_000, [2, 2, 2], cluster(-2.0, 1e-7, 3)),
}


def jacobian_columns(nodes: list[complex], polynomials: list[list[complex]], times: range) -> list[list[mp.mpc]]:
    columns = []
    for node, polynomial in zip(map(mp.mpc, nodes), polynomials):
        powers, stride = [mp.mpc(1)], node**times.step
        while len(powers) < len(times):
            powers.append(powers[-1] * stride)
        own = [[power * k**degree for power, k in zip(powers, times)] for degree in range(len(polynomial))]
        slopes = [mp.mpc(a) / node for a in polynomial]
        columns += [*own, [k * mp.fdot(slopes, terms) for k, terms in zip(times, zip(*own))]]
    return columns


def row_sums(columns: list[list[mp.mpc]]) -> list[float]:
    gram = mp.matrix([[mp.fdot(right, left, conjugate=True) for right in columns] for left in columns])
    rows = list(zip(*columns))
    return [sum(abs(complex(mp.fdot(w, row, conjugate=True))) for row in rows) for w in mp.inverse(gram).tolist()]


def say(values: Iterable[float]) -> None:
    print(*values, flush=True)


def main() -> None:
    for name, (n, shape, nodes) in CASES.items():
        polynomials = [[cmath.rect(1 + 0.2 * j, j + 2 * power) for power in range(d)] for j, d in enumerate(shape)]
        size = sum(shape) + len(shape)
        step = n // size
        print(name)
        say([n, step])
        say(shape)
        say(part for node in nodes for part in (node.real, node.imag))
        say(part for polynomial in polynomials for a in polynomial for part in (a.real, a.imag))
        for times in (range(n), range(0, size * step, step)):
            say(float(f"{total:.10g}") for total in row_sums(jacobian_columns(nodes, polynomials, times)))


if __name__ == "__main__":
    main()
