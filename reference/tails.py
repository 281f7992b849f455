"""Writes tails.json: the further families and the combinators, far into both tails, by mpmath.

Each CDF is its textbook formula, with so many digits that 1 - F loses nothing. The density is
its numerical derivative, and the moments are integrals of it.
"""

import json
import math
from itertools import pairwise
from pathlib import Path

from mpmath import erfc, exp, expm1, gammainc, log, log1p, loggamma, mp, mpf, quad, sqrt, workdps
from scipy import integrate

mp.dps = 1000


def positive(cdf):
    return lambda t: cdf(t) if t > 0 else mpf(0)


def by_hazard(hazard):
    return -expm1(-hazard) if hazard < 1e4 else mpf(1)


def ncdf(z):
    """Special functions are slow with so many digits, and the smaller tail needs few."""
    with workdps(60):
        tail = erfc(abs(z) / sqrt(2)) / 2
    return 1 - tail if z > 0 else tail


def gamma_cdf(shape, x):
    with workdps(60):
        upper = x > shape
        tail = gammainc(shape, *((x, mp.inf) if upper else (0, x)), regularized=True)
    return 1 - tail if upper else tail


def gengamma_cdf(w, q):
    if abs(q * w) > 1 and abs(q) < 0.1:
        return mpf(w > 0)
    if q == 0:
        return ncdf(w)
    if abs(q) > 0.1:
        below = gamma_cdf(q**-2, exp(min(q * w, 30)) / q**2)
        return below if q > 0 else 1 - below
    # The incomplete gamma function is too slow for so large a shape, so integrate the density.
    with workdps(60):
        shape = q**-2
        constant = log(abs(q)) + shape * log(shape) - loggamma(shape)

        def log_density(x):
            return constant + shape * (q * x - exp(q * x))

        step = (1 if w > 0 else -1) / (1 + abs(w))
        level = log_density(w)
        area = quad(
            lambda u: exp(log_density(w + step * u) - level),
            [0, 6, 48],
            method="gauss-legendre",
            maxdegree=5,
        )
        tail = exp(level) * area * abs(step)
    return 1 - tail if w > 0 else tail


def inverse_gaussian_cdf(t, mu, shape):
    root = sqrt(shape / t)
    return ncdf(root * (t / mu - 1)) + exp(2 * shape / mu) * ncdf(-root * (t / mu + 1))


# A family's parameters, and its CDF at t > 0.
FAMILIES = {
    "exponential": ("rate", lambda t, r: by_hazard(r * t)),
    "weibull": ("shape scale", lambda t, k, s: by_hazard((t / s) ** k)),
    "gamma": ("shape rate", lambda t, k, r: gamma_cdf(k, r * t)),
    "lognormal": ("meanlog sdlog", lambda t, m, s: ncdf((log(t) - m) / s)),
    "loglogistic": ("shape scale", lambda t, k, s: 1 / (1 + (t / s) ** -k)),
    "normal": ("mu sigma", lambda t, m, s: ncdf((t - m) / s)),
    "sev": ("mu sigma", lambda t, m, s: by_hazard(exp(min((t - m) / s, 99)))),
    "frechet": ("shape scale", lambda t, k, s: exp(-((t / s) ** -k))),
    "gompertz": ("rate growth", lambda t, r, g: by_hazard(r * expm1(min(g * t, 999)) / g)),
    "lomax": ("shape scale", lambda t, k, s: by_hazard(k * log1p(t / s))),
    "burr12": ("shape tail scale", lambda t, c, k, s: by_hazard(k * log1p((t / s) ** c))),
    "pareto": ("shape minimum", lambda t, k, m: max(1 - (m / t) ** k, mpf(0))),
    "lindley": ("theta", lambda t, a: 1 - (1 + a * t / (1 + a)) * exp(-a * t)),
    "birnbaum-saunders": ("shape scale", lambda t, k, s: ncdf((sqrt(t / s) - sqrt(s / t)) / k)),
    "inverse-gaussian": ("mu lambda", inverse_gaussian_cdf),
    "gengamma": ("mu sigma q", lambda t, m, s, q: gengamma_cdf((log(t) - m) / s, q)),
}
WHOLE_LINE = ("normal", "sev")

# A combinator's own parameters, and its CDF from t and its families' CDFs.
COMBINATORS = {
    "shifted": ("location", lambda t, g, x: g(t - x)),
    "limited": ("fraction", lambda t, g, x: x * g(t)),
    "mixture": ("weight", lambda t, g, h, w: w * g(t) + (1 - w) * h(t)),
    "competing": ("", lambda t, g, h: 1 - (1 - g(t)) * (1 - h(t))),
    "exponentiated": ("power", lambda t, g, x: g(t) ** x),
    "inverse": ("", lambda t, g: 1 - g(1 / t) if t > 0 else mpf(0)),
    "marshall-olkin": ("tilt", lambda t, g, x: 1 / (1 + x * (1 - g(t)) / g(t)) if g(t) else g(t)),
    "transmuted": ("skew", lambda t, g, x: (1 + x) * g(t) - x * g(t) ** 2),
    "alpha-power": ("alpha", lambda t, g, x: (x ** g(t) - 1) / (x - 1)),
    "kumaraswamy": ("a b", lambda t, g, a, b: 1 - (1 - g(t) ** a) ** b),
}

WEIBULL = ("weibull", 1.7, 80)
GAMMA = ("gamma", 0.6, 0.02)
LOGNORMAL = ("lognormal", 3, 0.6)
LOGLOGISTIC = ("loglogistic", 4.5, 20)
NORMAL = ("normal", 50, 12)
PARETO = ("pareto", 5, 7)

# A name, then any families, then the values of its own parameters.
CASES = [
    NORMAL,
    ("normal", -3e-7, 2e-8),
    ("sev", 100, 15),
    ("sev", 0, 4e6),
    ("frechet", 0.6, 3),
    ("frechet", 5, 1e4),
    ("gompertz", 1e-4, 0.09),
    ("gompertz", 2, 1e-7),
    ("gompertz", 1e-40, 1),
    ("lomax", 0.8, 5),
    ("lomax", 6, 300),
    ("lomax", 1e9, 1e11),
    ("burr12", 3, 1.8, 85),
    ("burr12", 40, 0.02, 2),
    ("burr12", 0.7, 1e6, 1e9),
    PARETO,
    ("pareto", 0.9, 1e-3),
    ("lindley", 1e-7),
    ("lindley", 0.4),
    ("lindley", 300),
    ("birnbaum-saunders", 0.02, 60),
    ("birnbaum-saunders", 4, 1e-3),
    ("inverse-gaussian", 70, 230),
    ("inverse-gaussian", 1, 1e4),
    ("inverse-gaussian", 1e3, 1e-4),
    *[("gengamma", 4, 0.5, q) for q in (-3, -0.3, -0.011, -1e-7, 0, 1e-4, 0.009, 0.3, 12)],
    ("shifted", WEIBULL, 30),
    ("shifted", GAMMA, -2),
    ("shifted", LOGNORMAL, 1e3),
    ("limited", WEIBULL, 0.06),
    ("limited", LOGNORMAL, 0.999),
    ("limited", NORMAL, 0.5),
    ("limited", LOGLOGISTIC, 1),
    ("mixture", WEIBULL, ("weibull", 9, 900), 0.27),
    ("mixture", GAMMA, LOGLOGISTIC, 0.999),
    ("mixture", NORMAL, LOGNORMAL, 0.5),
    ("competing", ("weibull", 5.5, 940), ("weibull", 0.6, 2800)),
    ("competing", LOGNORMAL, LOGLOGISTIC),
    ("competing", PARETO, GAMMA),
    ("exponentiated", ("weibull", 90, 80), 0.02),
    ("exponentiated", GAMMA, 3e4),
    ("exponentiated", NORMAL, 0.4),
    ("exponentiated", LOGLOGISTIC, 2.5),
    ("inverse", ("weibull", 6, 80)),
    ("inverse", GAMMA),
    ("inverse", LOGNORMAL),
    ("inverse", PARETO),
    ("inverse", ("lindley", 56)),
    ("marshall-olkin", WEIBULL, 1e-6),
    ("marshall-olkin", LOGNORMAL, 18),
    ("marshall-olkin", PARETO, 1e5),
    ("transmuted", WEIBULL, -1),
    ("transmuted", LOGLOGISTIC, 1),
    ("transmuted", GAMMA, 0.53),
    ("transmuted", NORMAL, -0.4),
    ("alpha-power", WEIBULL, 1 + 1e-10),
    ("alpha-power", LOGNORMAL, 1e-12),
    ("alpha-power", LOGLOGISTIC, 1e30),
    ("kumaraswamy", WEIBULL, 2.9, 0.4),
    ("kumaraswamy", LOGLOGISTIC, 0.3, 40),
    ("kumaraswamy", GAMMA, 25, 0.7),
    ("inverse", ("exponentiated", ("exponential", 130), 5.3)),
    ("exponentiated", ("mixture", WEIBULL, ("weibull", 12, 2e3), 0.4), 2),
    ("limited", ("shifted", ("transmuted", WEIBULL, 0.5), 10), 0.8),
]
# The log odds of failure, among units that ever fail, near which times are taken.
LOG_ODDS = [-760, -230, -28, -3, 0, 3, 28, 230, 760]


def build(name, *arguments):
    """The expression, the parameters and the CDF of a case."""
    parts = [build(*each) for each in arguments if isinstance(each, tuple)]
    values = arguments[len(parts) :]
    names, formula = (COMBINATORS if parts else FAMILIES)[name]
    params = {
        key + (f"[{i + 1}]" if len(parts) == 2 else ""): value
        for i, (_, inner, _) in enumerate(parts)
        for key, value in inner.items()
    } | dict(zip(names.split(), values, strict=True))

    def cdf(t):
        return formula(mpf(t), *(part[2] for part in parts), *map(mpf, values))

    if parts:
        return f"{name}({','.join(part[0] for part in parts)})", params, cdf
    return name, params, cdf if name in WHOLE_LINE else positive(cdf)


def time_at(cdf, target):
    """A time at which F is near the target, or None if no double is."""

    def time(s):
        return 1e-250 * math.sinh(s)

    def excess(t):
        value = cdf(t)
        if not 0 < value < 1:
            return 1e9 * (value - 0.5)
        odds = value / (1 - value) * (1 - target) / target
        with workdps(20):
            return log(+odds)

    # Step out from 1, since some formulas are slow at absurd times.
    low = high = math.asinh(1e250)
    side = -1 if excess(time(low)) > 0 else 1
    for step in [1, 1, 2, 2, 3, 5, 8, 13, 21, 34, 40]:
        low, high = high, high + side * step
        if side * excess(time(high)) > 0:
            break
    else:
        if side > 0:
            return None
        low, high = high, -math.asinh(1e259)
    for _ in range(60):
        middle = (low + high) / 2
        gap = excess(time(middle))
        if abs(gap) < 0.5:
            return time(middle)
        low, high = (low, middle) if side * gap > 0 else (middle, high)
    return None


def moments(cdf, times):
    """The mean and variance, null where infinite, and absent where the tail is too near that."""
    index = log((1 - cdf(times[-2])) / (1 - cdf(times[-1]))) / log(times[-1] / times[-2] + 0j).real
    if times[-1] < 0 or not index > 0:
        index = math.inf
    knots = [t for t in times if 1e-110 < cdf(t) < 1 - mpf(1e-110)]
    centre = min(knots, key=lambda t: abs(cdf(t) - 0.5))
    if cdf(knots[0]) > 1e-9:
        # No double lies further into the tail, so step past the start of the support.
        knots.append(2 * knots[0] - centre)
    width = min(abs(t - centre) for t in knots if t != centre)

    def about_centre(order):
        def integrand(s):
            gap = width * math.sinh(s)
            with workdps(70):
                value = cdf(centre + gap)
                tail = float(1 - value if gap > 0 else -value)
            return order * gap ** (order - 1) * tail * width * math.cosh(s)

        edges = sorted({math.asinh((t - centre) / width) for t in knots})
        precision = {"epsabs": 1e-13 * width**order, "epsrel": 1e-11, "limit": 200}
        return sum(integrate.quad(integrand, *ends, **precision)[0] for ends in pairwise(edges))

    found = {name: None for name, order in (("mean", 1), ("variance", 2)) if index < order - 0.02}
    if index > 1.5:
        shift = about_centre(1)
        found["mean"] = centre + shift
        if index > 2.5:
            found["variance"] = about_centre(2) - shift**2
    return found


def gengamma_moments(mu, sigma, q):
    """In closed form, where the CDF is itself an integral."""
    with workdps(60):
        shape = q**-2
        first, second = (
            exp(k * (mu - sigma / q * log(shape)) + loggamma(shape + k * sigma / q) - loggamma(shape))
            for k in (1, 2)
        )
        return {"mean": float(first), "variance": float(second - first**2)}


def describe(case):
    expression, params, cdf = build(*case)
    failing = mpf(params.get("fraction", 1))
    times = []
    for s in LOG_ODDS:
        with workdps(40 + 1.2 * abs(s)):
            t = time_at(lambda t: cdf(t) / failing, 1 / (1 + exp(-mpf(s))))
        if t is not None and (failing == 1 or s < 30):
            times.append(t)
    if failing < 1:
        found = {"mean": None, "variance": None}
    elif expression == "gengamma" and 0 < abs(params["q"]) < 0.1:
        found = gengamma_moments(*map(mpf, params.values()))
    else:
        found = moments(cdf, times)

    def point(t):
        step = abs(mpf(t)) * mpf(10) ** -25
        density = (cdf(t + step) - cdf(t - step)) / (2 * step)
        return [t, float(log(density)), float(log(cdf(t))), float(-log1p(-cdf(t)))]

    return {
        "distribution": expression,
        "params": params,
        **found,
        # Each is t, the log density, the log CDF and the cumulative hazard.
        "points": [point(t) for t in times],
    }


rows = ",\n".join(json.dumps(describe(case)) for case in CASES)
Path(__file__).with_suffix(".json").write_text(f"[\n{rows}\n]\n")
