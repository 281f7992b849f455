"""Writes families.json: moments, modes and hazards by mpmath, from each family's density alone."""

import json
from pathlib import Path

from mpmath import exp, expm1, findroot, inf, log, log1p, loggamma, mp, mpf, pi, quad, sqrt

mp.dps = 40

LOG_DENSITIES = {
    "exponential": lambda t, rate: log(rate) - rate * t,
    "weibull": lambda t, shape, scale: (
        log(shape / t) + shape * log(t / scale) - (t / scale) ** shape
    ),
    "rayleigh": lambda t, location, scale: log(t / scale**2) - t * t / (2 * scale**2),
    "gie": lambda t, shape, rate: (
        log(shape / rate / t**2) - 1 / (rate * t) + (shape - 1) * log(-expm1(-1 / (rate * t)))
    ),
    "loglogistic": lambda t, shape, scale: (
        log(shape / t) + shape * log(t / scale) - 2 * log1p((t / scale) ** shape)
    ),
    "lognormal": lambda t, meanlog, sdlog: (
        -log(t * sdlog * sqrt(2 * pi)) - ((log(t) - meanlog) / sdlog) ** 2 / 2
    ),
    "gamma": lambda t, shape, rate: shape * log(rate * t) - rate * t - log(t) - loggamma(shape),
}

# A family, its parameters, and roughly the centre and width of ln(age). The age is t - location.
CASES = [
    ("exponential", {"rate": 0.02}, 50, 1),
    ("weibull", {"shape": 0.4, "scale": 3}, 3, 2),
    ("weibull", {"shape": 2.5, "scale": 8e4}, 8e4, 0.4),
    ("weibull", {"shape": 2e5, "scale": 1000}, 1000, 5e-6),
    ("rayleigh", {"location": 3, "scale": 2}, 2, 0.5),
    ("rayleigh", {"location": -0.25, "scale": 1}, 1, 0.5),
    ("gie", {"shape": 0.7, "rate": 2}, 1, 2),
    ("gie", {"shape": 1.5, "rate": 0.1}, 10, 2),
    ("gie", {"shape": 2.5, "rate": 1}, 1, 2),
    ("gie", {"shape": 300, "rate": 1e-3}, 170, 0.3),
    ("loglogistic", {"shape": 0.8, "scale": 5}, 5, 2),
    ("loglogistic", {"shape": 1.5, "scale": 5}, 5, 2),
    ("loglogistic", {"shape": 2.5, "scale": 1e-3}, 1e-3, 2),
    ("loglogistic", {"shape": 104, "scale": 7}, 7, 0.02),
    ("loglogistic", {"shape": 106, "scale": 7}, 7, 0.02),
    ("loglogistic", {"shape": 1e5, "scale": 7}, 7, 2e-5),
    ("lognormal", {"meanlog": 4, "sdlog": 0.5}, 55, 0.5),
    ("lognormal", {"meanlog": -3, "sdlog": 2.5}, 0.05, 2.5),
    ("lognormal", {"meanlog": 0, "sdlog": 1e-5}, 1, 1e-5),
    ("gamma", {"shape": 0.3, "rate": 2}, 0.1, 2),
    ("gamma", {"shape": 4, "rate": 0.05}, 80, 0.5),
    ("gamma", {"shape": 3.5e6, "rate": 3500}, 1000, 5e-4),
]
KNOTS = [-200, -64, -16, -8, -4, -2, -1, 0, 1, 2, 4, 8, 16, 32, 64, 200]


def describe(family, params, centre, width):
    exact = {name: mpf(value) for name, value in params.items()}
    location = exact.get("location", 0)

    def age(u):
        return centre * exp(width * u)

    def log_density(u):
        return LOG_DENSITIES[family](age(u), **exact)

    def expect(g, knots=KNOTS, level=0):
        """The integral of g f / e^level."""

        def integrand(u):
            return g(age(u)) * exp(max(log_density(u) - level, -5000)) * age(u) * width

        return quad(integrand, knots)

    def hazard(u):
        time = float(location + age(u))
        start = log((time - location) / centre) / width
        knots = [start + k for k in (0, 1e-4, 1e-3, 0.01, 0.1, 0.3, 1, 2, 4, 8, 16, 64, 200)]
        return [time, float(1 / expect(lambda _: 1, knots, log_density(start)))]

    def slope(u):
        return (log_density(u + 1e-12) - log_density(u - 1e-12)) / 2e-12

    order = params["shape"] if family in ("gie", "loglogistic") else inf
    mean = expect(lambda t: t) if order > 1 else None
    peak = findroot(slope, (-6, 6), solver="bisect", verify=False) if slope(-6) > 0 else -inf
    return {
        "distribution": family,
        "params": params,
        "mean": mean and float(location + mean),
        "variance": float(expect(lambda t: (t - mean) ** 2)) if order > 2 else None,
        "mode": float(location + age(peak)),
        "hazards": [hazard(u) for u in (-3, -1, 0, 2, 5)],
    }


rows = ",\n".join(json.dumps(describe(*case)) for case in CASES)
Path(__file__).with_suffix(".json").write_text(f"[\n{rows}\n]\n")
