"""A many-start SciPy search of random samples, for `npm run sweep`.

    sweep.py families > sweep-families.tsv    1,000 samples of three to five parameters
    sweep.py late > sweep-late.tsv            300 samples in which every unit enters late
    sweep.py judge                            reads claims as JSON, and says what holds at each

A row holds a design, from which test/support/sweep.ts draws the same sample, and three
log-likelihoods: at the truth, at the best proper maximum, and the highest that any search reached.
"""

import json
import sys
from dataclasses import dataclass

import numpy as np
from scipy import optimize, special
from sweep_families import family_of

np.seterr(all="ignore")
EXPRESSIONS = {
    "families": """burr12 exponentiated(weibull) exponentiated(loglogistic) shifted(weibull)
        shifted(lognormal) shifted(loglogistic) limited(weibull) limited(lognormal)
        marshall-olkin(weibull) transmuted(weibull) alpha-power(weibull) kumaraswamy(weibull)
        kumaraswamy(loglogistic) limited(shifted(weibull)) transmuted(exponentiated(weibull))
        competing(weibull,weibull) mixture(weibull,weibull) mixture(lognormal,lognormal)
        mixture(weibull,lognormal) limited(kumaraswamy(weibull))""".split(),
    "late": "weibull lognormal loglogistic gamma gie rayleigh".split(),
}
SAMPLES = {"families": 1000, "late": 300}
STARTS = {2: 4, 3: 10, 4: 12, 5: 16}
# Each kind's coordinate is near 0 in any unit of time. Only these two ranges are closed.
CLOSED = {"fraction": (-18, 0), "skew": (-1, 1)}
REACH = {"time": 40, "rate": 40, "log-time": 200}


@dataclass
class Design:
    """Units enter between `entry` and twice that, and are watched until `end`."""

    family: str
    seed: int
    n: int
    entry: float
    end: float
    truth: dict[str, float]


def uniforms(seed: int, n: int) -> np.ndarray:
    """Park and Miller's generator, which is exact in doubles too."""
    state, values = (seed + 1) ** 2 * 1009 % 2147483647, []
    for _ in range(n + 5):
        state = state * 48271 % 2147483647
        values.append(state / 2147483647)
    return np.array(values[5:])


def time_at(design: Design, log_sf: np.ndarray) -> np.ndarray:
    law, p = family_of(design.family).law, design.truth.values()
    low, high = np.full(len(log_sf), -100.0), np.full(len(log_sf), 100.0)
    for _ in range(60):
        middle = (low + high) / 2
        early = law(np.exp(middle), *p)[1] > log_sf
        low, high = np.where(early, middle, low), np.where(early, high, middle)
    return np.exp(low)


def random_design(group: str, seed: int) -> Design:
    rng, late = np.random.default_rng(seed), group == "late"
    expression = EXPRESSIONS[group][seed % len(EXPRESSIONS[group])]

    def between(low: float, high: float) -> float:
        return low * (high / low) ** rng.random()

    unit, apart = between(1e-3, 1e6), between(2, 10)

    def value(name: str, kind: str) -> float:
        life = unit * (apart if "[2]" in name and "mixture" in expression else 1)
        ranges = {"shape": (0.8, 5), "sdlog": (0.2, 1.2), "tilt": (0.1, 10), "alpha": (0.05, 20)}
        rivals = {"shape[1]": (0.5, 1.5), "shape[2]": (3, 8)} if "competing" in expression else {}
        return {
            "shape": between(*rivals.get(name, ranges.get(name.split("[")[0], (0.4, 4)))),
            "time": life,
            "rate": 1 / life,
            "log-time": np.log(life),
            "threshold": unit * between(0.1, 3),
            "fraction": rng.uniform(0.4, 1),
            "weight": rng.uniform(0.2, 0.8),
            "skew": rng.uniform(-1, 1),
        }[kind]

    truth = {k: float(f"{value(k, kind):.3g}") for k, kind in family_of(expression).kinds.items()}
    design = Design(expression, seed, round(between(*((6, 60) if late else (40, 250)))), 0, np.inf, truth)
    if late:
        design.entry = float(f"{time_at(design, np.log([rng.uniform(0.1, 0.9)]))[0]:.3g}")
    elif "fraction" in truth or rng.random() < 0.4:
        failed = truth.get("fraction", 1) * rng.uniform(0.6, 0.98)
        design.end = float(f"{time_at(design, np.log1p([-failed]))[0]:.3g}")
    return design


class Likelihood:
    def __init__(self, design: Design) -> None:
        self.family, n = family_of(design.family), design.n
        self.kinds = list(self.family.kinds.values())
        u = uniforms(design.seed, 2 * n)
        entries = design.entry * (1 + u[n:]) if design.entry else np.array([])
        before = self.family.law(entries, *design.truth.values())[1] if design.entry else 0
        t = time_at(design, np.log(u[:n]) + before)
        self.failures = np.sort(t[t <= design.end])
        self.running = n - len(self.failures)
        self.times = np.concatenate([self.failures, entries, [design.end] if self.running else []])
        self.entries = slice(len(self.failures), len(self.failures) + len(entries))
        self.middle, self.first = np.median(self.failures), self.failures[0]
        reach = [REACH.get(kind, 18) for kind in self.kinds]
        self.bounds = np.array([CLOSED.get(k, (-r, r)) for k, r in zip(self.kinds, reach)], float)
        m, gap = self.middle, self.middle - self.first
        self.maps = {
            "shape": (np.exp, np.log),
            "fraction": (np.exp, np.log),
            "skew": (lambda u: u, lambda v: v),
            "weight": (special.expit, special.logit),
            "time": (lambda u: m * np.exp(u), lambda v: np.log(v / m)),
            "rate": (lambda u: np.exp(u) / m, lambda v: np.log(v * m)),
            "log-time": (lambda u: np.log(m) + u, lambda v: v - np.log(m)),
            "threshold": (lambda u: self.first - gap * np.exp(u), lambda v: np.log((self.first - v) / gap)),
        }

    def point(self, params: dict[str, float]) -> np.ndarray:
        return np.array([self.maps[kind][1](params[k]) for k, kind in self.family.kinds.items()])

    def curves(self, t: np.ndarray, points: np.ndarray) -> tuple:
        return self.family.law(t, *(self.maps[k][0](u[:, None]) for k, u in zip(self.kinds, points.T)))

    def at(self, points: np.ndarray) -> np.ndarray:
        """One value for each row of `points`."""
        _, log_sf, log_f = self.curves(self.times, points)
        value = log_f[:, : len(self.failures)].sum(1) - log_sf[:, self.entries].sum(1)
        # Beyond this, H(t) - H(entry) is mostly rounding.
        value[(log_sf[:, self.entries] < -1e5).any(1)] = np.nan
        value += self.running * log_sf[:, -1] if self.running else 0
        return np.where(np.isfinite(value), value, -1e12)

    def cost(self, u: np.ndarray) -> tuple[float, np.ndarray]:
        k, steps = len(u), 1e-6 * np.eye(len(u))
        values = -self.at(np.vstack([u, u + steps, u - steps]))
        return values[0], (values[1 : k + 1] - values[k + 1 :]) / 2e-6

    def is_spike(self, u: np.ndarray) -> bool:
        """Whether the density halves close by on both sides of a failure, in a bump of under five units."""
        t = self.failures
        near = np.exp(0.1 * np.subtract(*np.log(np.quantile(t, [0.75, 0.25]))) / 1.35)
        here, below, above = (np.exp(self.curves(s, u[None]))[:, 0] for s in (t, t / near, t * near))
        bump = above[0] - below[0] - (t * near - t / near) * (below[2] + above[2]) / 2
        units = len(t) + self.running
        return bool(((here[2] > 2 * np.maximum(below[2], above[2])) & (units * bump < 5)).any())

    def polish(self, u: np.ndarray) -> np.ndarray | None:
        """Newton's method, to a point with no slope and a definite Hessian, or None."""
        slope = -self.cost(u)[1]
        outward = ((u >= self.bounds[:, 1] - 1e-9) & (slope > 0)) | ((u <= self.bounds[:, 0] + 1e-9) & (slope < 0))
        axes = np.eye(len(u))[~(outward & np.isin(self.kinds, list(CLOSED)))]
        weights, offsets, k = np.array([1, -8, 8, -1]) / 12, np.array([-2, -1, 1, 2]), len(axes)
        for _ in range(12):
            steps = (5e-4 * offsets[:, None, None] * axes).reshape(-1, len(u))
            grid = self.at((u + steps[:, None] + steps).reshape(-1, len(u))).reshape(4, k, 4, k)
            hessian = np.einsum("a,aibj,b->ij", weights, grid, weights) / 25e-8
            gradient = weights @ self.at(u + steps).reshape(4, k) / 5e-4
            if not np.linalg.eigvalsh(-hessian).min() > 1e-4:
                return None
            step = np.linalg.solve(-hessian, gradient) @ axes
            u = u + step
            if np.abs(step).max() > 0.5 or (u < self.bounds[:, 0]).any() or (u > self.bounds[:, 1]).any():
                return None
            if np.abs(step).max() < 1e-5:
                return u
        return None


def search(design: Design) -> tuple[float, float, float]:
    like, rng = Likelihood(design), np.random.default_rng(design.seed)
    truth, k = like.point(design.truth), len(design.truth)
    ends, peak = [], np.nan
    for start in range(STARTS[k]):
        tries = np.clip(rng.normal(0, 1 + start % 2, (6, k)), *(0.98 * like.bounds.T - 0.02 * (like.bounds.T == 0)))
        u = tries[like.at(tries).argmax()] if start else truth
        options = {"ftol": 1e-13, "gtol": 1e-6, "maxfun": 200}
        found = optimize.minimize(like.cost, u, jac=True, method="L-BFGS-B", bounds=like.bounds, options=options)
        if any(abs(found.fun + end) < 1e-8 for end in ends):
            continue
        ends.append(-found.fun)
        u = None if -found.fun < peak else like.polish(found.x)
        if u is not None and not ("," in design.family and like.is_spike(u)):
            peak = np.fmax(peak, like.at(u[None])[0])
    return like.at(truth[None])[0], peak, np.fmax(peak, max(ends))


def judge(claim: dict) -> dict:
    """The log-likelihood at a claim's parameters, and whether an estimate is a proper maximum."""
    like = Likelihood(random_design(claim["group"], claim["seed"]))
    u = like.point(claim["params"])
    like.bounds[~np.isin(like.kinds, list(CLOSED))] = -700, 700
    value, polished = like.at(u[None])[0], like.polish(u)
    if not claim["estimate"]:
        return {"value": value}
    if polished is not None:
        return {"value": value, "proper": bool(like.at(polished[None])[0] < value + 1e-5)}

    # A peak too flat for a Hessian must still stand above its profile, on each side of each parameter.
    def beside(i: int, step: float) -> float:
        def cost(rest: np.ndarray) -> float:
            point = np.clip(np.insert(rest, i, u[i] + step), *like.bounds.T)
            return -like.at(point[None])[0]

        options = {"xatol": 1e-7, "fatol": 1e-11, "maxfev": 4000}
        return -optimize.minimize(cost, np.delete(u, i), method="Nelder-Mead", options=options).fun

    moves = [(i, step) for i in range(len(u)) for step in (-0.2, 0.2)]
    inside = [(i, step) for i, step in moves if like.bounds[i, 0] < u[i] + step < like.bounds[i, 1]]
    return {"value": value, "proper": all(beside(*move) < value - 1e-10 for move in inside)}


if __name__ == "__main__":
    group = sys.argv[1]
    if group == "judge":
        print(json.dumps([judge(claim) for claim in json.load(sys.stdin)]))
        sys.exit()
    print("family\tseed\tn\tentry\tend\ttruth\tatTruth\tpeak\thighest")
    for seed in range(SAMPLES[group]):
        d = random_design(group, seed)
        truth = " ".join(f"{k}={v:g}" for k, v in d.truth.items())
        values = ("" if np.isnan(v) else f"{v:.6f}" for v in search(d))
        end = f"{d.end:g}" if d.end < np.inf else ""
        print(d.family, seed, d.n, f"{d.entry:g}", end, truth, *values, sep="\t", flush=True)
