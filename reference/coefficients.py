"""Prints the polynomial coefficients in packages/numerics/src, highest power first."""

from mpmath import bernoulli, chebyfit, exp, mp, mpf, ncdf, pi, sqrt, zeta

mp.dps = 60


def normal_tail(q):
    """(1 + z) e^(z²/2) (1 - Φ(z)) at q = (z - 5)/(z + 5)."""
    if q == 1:
        return 1 / sqrt(2 * pi)
    z = 5 * (1 + q) / (1 - q)
    return (1 + z) * exp(z * z / 2) * ncdf(-z)


def temme(count):
    """d₁, d₂, … of η/(λ - 1) = Σ dₙηⁿ, where η²/2 = λ - 1 - ln λ."""
    # μ = λ - 1 = Σ mₙηⁿ solves μμ' = η(1 + μ).
    m = [mpf(0), mpf(1)]
    for n in range(2, count + 2):
        inner = sum(k * m[k] * m[n + 1 - k] for k in range(2, n))
        m.append((m[n - 1] - inner) / (n + 1))
    d = [mpf(1)]
    for n in range(1, count + 1):
        d.append(-sum(m[k + 1] * d[n - k] for k in range(1, n + 1)))
    return d[1:]


TABLES = {
    "NORMAL_TAIL": chebyfit(normal_tail, [-1, 1], 25),
    "NEAR_TWO": [(-1) ** k * (zeta(k) - 1) / k for k in range(27, 1, -1)],
    "STIRLING": [bernoulli(2 * k) / (2 * k * (2 * k - 1)) for k in range(8, 0, -1)],
    "TEMME": temme(26)[::-1],
}

for name, table in TABLES.items():
    print(f"const {name} = {[float(value) for value in table]};")
