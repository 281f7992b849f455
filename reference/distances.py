"""Writes distances.json: the minimum-distance estimators, on ties, clusters and held parameters.

Every count is expanded into copies, and each minimum is SciPy's best from a grid of starts.
"""

import itertools

import numpy as np
from generate import HERE, write
from scipy import optimize, stats

# For each family: its parameters, and SciPy's law with its arguments.
FAMILIES = {
    "weibull": (("shape", "scale"), lambda k, s: (stats.weibull_min, (k, 0, s))),
    "gamma": (("shape", "rate"), lambda k, r: (stats.gamma, (k, 0, 1 / r))),
    "rayleigh": (("location", "scale"), lambda x, s: (stats.rayleigh, (x, s))),
}
GRID = {"shape": (1, 8), "scale": (12, 60), "rate": (0.03, 0.5), "location": (-20, 2)}

# Rows of a time and its count.
SAMPLES = {
    "ties": [(4, 1), (12, 7), (13, 6), (30, 11)],
    "large counts": [(10, 300), (20, 1500), (30, 1100), (45, 600), (80, 40)],
    "two clusters": [(t, 1) for t in (9, 9.5, 10, 10.2, 10.9, 11.4, 12, 70, 85, 110)],
}
CASES = [
    ("ties", "weibull", {}),
    ("ties", "rayleigh", {}),
    ("ties", "gamma", {"shape": 3}),
    ("large counts", "weibull", {}),
    ("two clusters", "weibull", {}),
]


def distance(method: str, t: np.ndarray, law, args: tuple) -> float:
    n = len(t)
    i = np.arange(1, n + 1)
    if method == "percentile":
        return np.sum((t - law.ppf(i / (n + 1), *args)) ** 2)
    if method == "anderson-darling":
        return -np.sum((2 * i - 1) * (law.logcdf(t, *args) + law.logsf(t, *args)[::-1]))
    if method == "cramer-von-mises":
        return np.sum((law.cdf(t, *args) - (i - 0.5) / n) ** 2)
    weights = 1 / (i * (n - i + 1)) if method == "weighted-least-squares" else 1
    return np.sum(weights * (law.cdf(t, *args) - i / (n + 1)) ** 2)


def least(method: str, rows: list, family: str, fixed: dict) -> dict:
    t = np.repeat(*zip(*rows)).astype(float)
    names, law_of = FAMILIES[family]
    free = [name for name in names if name not in fixed]

    def params(x: np.ndarray) -> dict:
        return fixed | {k: u if k == "location" else np.exp(u) for k, u in zip(free, x)}

    def objective(x: np.ndarray) -> float:
        return distance(method, t, *law_of(*(params(x)[name] for name in names)))

    grid = [GRID[k] if k == "location" else np.log(GRID[k]) for k in free]
    options = {"xatol": 1e-9, "fatol": np.inf}
    found = [
        optimize.minimize(objective, start, method="Nelder-Mead", options=options)
        for start in itertools.product(*grid)
    ]
    return params(min(found, key=lambda each: each.fun).x)


if __name__ == "__main__":
    methods = ["cdf-least-squares", "weighted-least-squares", "cramer-von-mises"]
    methods += ["anderson-darling", "percentile"]
    write(
        HERE / "distances.json",
        [
            {"method": method, "sample": name, "rows": SAMPLES[name], "distribution": family}
            | {"fixed": fixed, "params": least(method, SAMPLES[name], family, fixed)}
            for name, family, fixed in CASES
            for method in methods
        ],
    )
