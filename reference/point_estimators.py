"""Writes point-estimators.json: moments, L-moments, rank regression, least squares and spacings.

Every count is expanded into copies, and the work is SciPy's or the oracle's.
"""

import mpmath as mp
import numpy as np
import oracle
from generate import DATA, HERE, write
from scipy import integrate, optimize, stats


def units(data: str) -> tuple[np.ndarray, np.ndarray]:
    """Each unit's time and whether it failed, in order, with failures first among ties."""
    rows = [o.corners for o in oracle.read(DATA / data) for _ in range(o.count)]
    ordered = sorted((float(a), d == mp.inf) for a, _, _, d in rows)
    return np.array([t for t, _ in ordered]), np.array([not running for _, running in ordered])


# For each family: x from t, y from p, and the parameters of the line x = a + b y.
PAPERS = {
    "weibull": (np.log, stats.gumbel_l.ppf, lambda a, b: {"shape": 1 / b, "scale": np.exp(a)}),
    "loglogistic": (np.log, stats.logistic.ppf, lambda a, b: {"shape": 1 / b, "scale": np.exp(a)}),
    "lognormal": (np.log, stats.norm.ppf, lambda a, b: {"meanlog": a, "sdlog": b}),
    "rayleigh": (np.array, stats.rayleigh.ppf, lambda a, b: {"location": a, "scale": b}),
    "exponential": (np.array, stats.expon.ppf, lambda _, b: {"rate": 1 / b}),
}


def median_ranks(failed: np.ndarray) -> np.ndarray:
    n, rank, ranks = len(failed), 0.0, []
    for i in np.flatnonzero(failed):
        reverse = n - i
        rank = (reverse * rank + n + 1) / (reverse + 1)
        ranks.append(rank)
    return (np.array(ranks) - 0.3) / (n + 0.4)


def rank_regression(data: str, name: str, regress: str, a: float | None, b: float | None) -> dict:
    """`a` and `b` are the intercept and the slope, where they are held."""
    t, failed = units(data)
    to_x, to_y, params = PAPERS[name]
    x, y = to_x(t[failed]), to_y(median_ranks(failed))
    if b is not None:
        return params(np.mean(x - b * y), b)
    if a is not None:
        given, wanted = (y, x - a) if regress == "x" else (x - a, y)
        slope = np.linalg.lstsq(given[:, None], wanted, rcond=None)[0][0]
        return params(a, slope if regress == "x" else 1 / slope)
    line = stats.linregress(y, x) if regress == "x" else stats.linregress(x, y)
    if regress == "x":
        return params(line.intercept, line.slope)
    return params(-line.intercept / line.slope, 1 / line.slope)


def regression_rows() -> list[dict]:
    cases = [(name, {}, 0 if name == "exponential" else None, None) for name in PAPERS]
    cases += [
        ("weibull", {"shape": 2}, None, 0.5),
        ("weibull", {"scale": 30000}, np.log(30000), None),
        ("rayleigh", {"location": 0}, 0, None),
    ]
    return [
        {"data": data, "distribution": name, "method": "rank-regression", "fixed": fixed}
        | {"options": {"regress": regress}, "params": rank_regression(data, name, regress, a, b)}
        for data in ("bearings.csv", "fans.csv", "hard/heavy-ties.csv")
        for name, fixed, a, b in cases
        for regress in "xy"
        if "scale" not in fixed or data == "fans.csv"
    ]


# For each family: its survival function, and where to start on bearings.csv.
SURVIVALS = {
    "gie": (lambda t, p: (-np.expm1(-1 / (p["rate"] * t))) ** p["shape"], (6, 0.007)),
    "weibull": (lambda t, p: stats.weibull_min.sf(t, p["shape"], scale=p["scale"]), (2, 80)),
    "gamma": (lambda t, p: stats.gamma.sf(t * p["rate"], p["shape"]), (4, 0.05)),
    "loglogistic": (lambda t, p: 1 / (1 + (t / p["scale"]) ** p["shape"]), (4, 60)),
    "lognormal": (lambda t, p: stats.norm.sf(np.log(t), p["meanlog"], p["sdlog"]), (4, 0.5)),
}


def matched(t: np.ndarray, name: str, method: str, fixed: dict) -> dict:
    survival, start = SURVIVALS[name]
    guess = dict(zip(oracle.FAMILIES[name].names, start))
    free = [k for k in guess if k not in fixed]
    half_gap = np.abs(t[:, None] - t).sum() / (2 * len(t) * (len(t) - 1))

    def params(u: np.ndarray) -> dict:
        return guess | fixed | dict(zip(free, np.exp(u)))

    def gaps(u: np.ndarray) -> list[float]:
        def area(f) -> float:
            def integrand(x: float) -> float:
                return f(x, survival(x, params(u)))

            return integrate.quad(integrand, 0, np.inf, epsabs=0, epsrel=1e-11, limit=500)[0]

        mean = area(lambda _, s: s)
        if method == "moments":
            spread = (area(lambda x, s: 2 * x * s) - mean**2) / t.var(ddof=1)
        else:
            spread = area(lambda _, s: s * (1 - s)) / half_gap
        return [mean / t.mean() - 1, spread - 1][: len(free)]

    found = optimize.root(gaps, np.log([guess[k] for k in free]), tol=1e-11)
    assert np.abs(found.fun).max() < 1e-9
    return params(found.x)


def moment_rows() -> list[dict]:
    t, _ = units("bearings.csv")
    cases = [(name, {}) for name in SURVIVALS] + [("gie", {"shape": 3}), ("gie", {"rate": 0.01})]
    return [
        {"data": "bearings.csv", "distribution": name, "method": method, "fixed": fixed}
        | {"options": {}, "params": matched(t, name, method, fixed)}
        for name, fixed in cases
        for method in ("moments", "l-moments")
    ]


def search_rows() -> list[dict]:
    tied = [4] + [12] * 7 + [13] * 6 + [30] * 11
    aircon = units("aircon.csv")[0].tolist()
    cases = [(tied, name) for name in ("weibull", "rayleigh")]
    cases += [(aircon, name) for name in ("gie", "lognormal", "exponential")]
    return [
        {"data": data, "distribution": name, "method": method, "fixed": {}, "options": {}}
        | {"params": solve(oracle.FAMILIES[name], [mp.mpf(x) for x in data])}
        for data, name in cases
        for method, solve in (("least-squares", oracle.least_squares), ("mps", oracle.spacings))
    ]


if __name__ == "__main__":
    write(HERE / "point-estimators.json", regression_rows() + moment_rows() + search_rows())
