"""Writes posteriors.json beside this file: exact posterior summaries, by quadrature on a grid.

The distributions and priors are SciPy's. A fuzzy time contributes the integral of its membership
times the density, so nothing here shares a formula with the library.
"""

import json
from pathlib import Path

import numpy as np
import oracle
from scipy import special, stats

HERE = Path(__file__).parent
POINTS = 240
NODES, WEIGHTS = np.polynomial.legendre.leggauss(16)
NODES, WEIGHTS = (NODES + 1) / 2, WEIGHTS / 2

FAMILIES = {
    "rayleigh": lambda location, scale: stats.rayleigh(location, scale),
    "weibull": lambda shape, scale: stats.weibull_min(shape, scale=scale),
    "lognormal": lambda meanlog, sdlog: stats.lognorm(sdlog, scale=np.exp(meanlog)),
    "loglogistic": lambda shape, scale: stats.fisk(shape, scale=scale),
    "gamma": lambda shape, rate: stats.gamma(shape, scale=1 / rate),
}
PRIORS = {
    "gamma": lambda shape, rate: stats.gamma(shape, scale=1 / rate),
    "normal": stats.norm,
    "lognormal": lambda meanlog, sdlog: stats.lognorm(sdlog, scale=np.exp(meanlog)),
    "uniform": lambda lower, upper: stats.uniform(lower, upper - lower),
}

# Data, family, a time for the reliability, and for each parameter its prior and its grid's ends.
CASES = [
    ("fans.csv", "weibull", 8000, {
        "shape": ("gamma", (2, 1), 0.1, 4), "scale": ("lognormal", (10, 1), 4e3, 5e6)}),
    ("fans.csv", "rayleigh", 8000, {
        "location": ("normal", (0, 2000), -12000, 450), "scale": ("gamma", (2, 1e-4), 3e3, 6e4)}),
    ("cracks.csv", "lognormal", 1000, {
        "meanlog": ("normal", (7, 2), 6.7, 8.4), "sdlog": ("uniform", (0.5, 1), 0.5, 1)}),
    ("late-entry.csv", "gamma", 30, {
        "shape": ("gamma", (3, 1), 0.03, 25), "rate": ("gamma", (2, 20), 5e-4, 0.7)}),
    ("recollections.csv", "weibull", 40, {
        "shape": ("normal", (2, 1), 0.1, 7), "scale": ("uniform", (20, 90), 20, 90)}),
    ("bearings-fuzzy.csv", "loglogistic", 50, {
        "shape": ("lognormal", (1, 1), 0.8, 9), "scale": ("normal", (80, 3), 60, 98)}),
    ("hard/no-failures.csv", "weibull", 800, {
        "shape": ("uniform", (1, 3), 1, 3), "scale": ("gamma", (4, 1e-3), 500, 4e4)}),
]  # fmt: skip


def log_likelihood(life, sample: list[oracle.Observation]) -> np.ndarray:
    total = 0
    for row in sample:
        a, b, c, d = map(float, row.corners)
        if a == d:
            term = life.logpdf(a)
        else:
            chance = life.sf(b) - life.sf(c)
            for foot, top in ((a, b), (d, c)):
                for x, w in zip(NODES, WEIGHTS, strict=True) if foot != top else ():
                    chance = chance + w * abs(top - foot) * x * life.pdf(foot + x * (top - foot))
            term = np.log(chance)
        if row.entry:
            term = term - life.logsf(float(row.entry))
        total = total + row.count * term
    return np.nan_to_num(total, nan=-np.inf)


def axis(name: str, kind: str, numbers: tuple, low: float, high: float) -> tuple:
    """Gauss-Legendre nodes, in the logarithm of a positive parameter, and their log prior mass."""
    x, w = np.polynomial.legendre.leggauss(POINTS)
    share = (x + 1) / 2
    if name in oracle.REAL_LINE:
        values = low + share * (high - low)
    else:
        values = low * (high / low) ** share
        w = w * values
    return values, np.log(w) + PRIORS[kind](*numbers).logpdf(values)


def summary(data: str, family: str, time: float, parameters: dict) -> dict:
    (first, first_mass), (second, second_mass) = (axis(k, *v) for k, v in parameters.items())
    grid = dict(zip(parameters, (first[:, None], second[None, :]), strict=True))
    life = FAMILIES[family](**grid)
    log_mass = first_mass[:, None] + second_mass[None, :]
    weights = special.softmax(log_mass + log_likelihood(life, oracle.read(HERE / "../data" / data)))
    quantities = grid | {"reliability": life.sf(time)}
    mean = {k: (weights * x).sum() for k, x in quantities.items()}
    sd = {k: np.sqrt((weights * (x - mean[k]) ** 2).sum()) for k, x in quantities.items()}
    priors = {k: {kind: numbers} for k, (kind, numbers, _, _) in parameters.items()}
    row = {"data": data, "distribution": family, "options": {"priors": priors}, "time": time}
    return row | {"posterior": {"mean": mean, "sd": sd}}


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        lines = [json.dumps(summary(*case), allow_nan=False) for case in CASES]
    (HERE / "posteriors.json").write_text("[\n" + ",\n".join(lines) + "\n]\n")
