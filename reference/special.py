"""Writes special.json: special functions by mpmath, far into their tails."""

import json
from pathlib import Path

from mpmath import betainc, exp, findroot, hyp1f1, inf, log, log1p, loggamma, mp, mpf, ncdf, quad

mp.dps = 50


def normal_log_cdf(z):
    return log(ncdf(z)) if z < 0 else log1p(-ncdf(-z))


def gamma_logs(x, a):
    """The logs of the kernel x^a e^-x / Γ(a), of the lower tail and of the upper tail."""
    x, a = mpf(x), mpf(a)
    kernel = a * log(x) - x - loggamma(a)
    if x < a + 1:
        lower = kernel + log(hyp1f1(1, a + 1, x, maxterms=10**7) / a)
        return kernel, lower, log1p(-exp(lower))
    # The upper tail's integral, in units of the distance over which it decays.
    width = x / (x - a + a**0.5 + 1)
    area = quad(lambda u: exp((a - 1) * log1p(u * width / x) - u * width), [0, 1, 4, 16, 64, inf])
    upper = kernel + log(area * width / x)
    return kernel, log1p(-exp(upper)), upper


def gamma_points(a):
    """Both far tails, the centre, and both sides of each change of method."""
    shares = [0.01, 0.349, 0.351, 0.699, 0.701, 1.299, 1.301, 2.19, 2.21, 50]
    central = [a + z * a**0.5 for z in (-30, -5, -1, 0, 0.01, 2, 8, 35)]
    fixed = [1e-300, 1e-9, 0.5, 1.99, 2.01, 30, 800, 1e15, 1e300, a + 0.99, a + 1.01]
    return sorted({x for x in [a * share for share in shares] + central + fixed if x > 0})


def student_quantile(p, degrees):
    tail, nu = min(mpf(p), 1 - mpf(p)), mpf(degrees)

    def gap(s):
        return log(betainc(nu / 2, 0.5, 0, nu / (nu + exp(2 * s)), regularized=True) / 2 / tail)

    low = -30
    while gap(low + 0.5) > 0:
        low += 0.5
    return (1 if p > 0.5 else -1) * exp(findroot(gap, (low, low + 0.5), solver="anderson"))


SHAPES = [1e-12, 1e-3, 0.1, 0.5, 0.99, 1, 2.5, 9.9, 10, 14.9, 15.1, 100, 1e4, 3e6, 1e8]
ARGUMENTS = [1e-300, 1e-5, 0.3, 0.5, 1 - 1e-9, 1.001, 1.49, 1.5, 2 + 1e-9, 2.5, 7.3, 10, 171, 1e300]
DEVIATES = [-1e100, -1e4, -200, -38, -37, -12, -5, -1.3, -1e-3, 0, 0.2, 0.7, 3, 6, 9, 20, 37]
TABLES = {
    "logGamma": [[x, loggamma(x)] for x in ARGUMENTS],
    "normalLogCdf": [[z, normal_log_cdf(z)] for z in DEVIATES],
    "gammaLogs": [[x, a, *gamma_logs(x, a)] for a in SHAPES for x in gamma_points(a)],
    "studentQuantile": [
        [p, degrees, student_quantile(p, degrees)]
        for degrees in (0.5, 1, 2, 4.5, 9, 49, 400, 1400, 1500, 20000)
        for p in (1e-30, 1e-6, 0.2, 0.4999999, 0.6, 0.95, 0.975, 0.9995)
    ],
}

blocks = (
    f'"{name}": [\n' + ",\n".join(json.dumps([float(v) for v in row]) for row in rows) + "\n]"
    for name, rows in TABLES.items()
)
Path(__file__).with_suffix(".json").write_text("{\n" + ",\n".join(blocks) + "\n}\n")
