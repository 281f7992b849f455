"""Families for sweep.py. A law gives (ln F, ln S, ln f), and broadcasts over times and parameters."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

Curves = tuple[np.ndarray, np.ndarray, np.ndarray]


@dataclass
class Family:
    """`kinds` gives each parameter's kind, in the order in which `law` takes them after t."""

    kinds: dict[str, str]
    law: Callable[..., Curves]


def log1mexp(x: np.ndarray) -> np.ndarray:
    """ln(1 - e^x), for x <= 0."""
    return np.where(x > -0.7, np.log(-np.expm1(x)), np.log1p(-np.exp(x)))


def by_hazard(log_h: np.ndarray, log_rate: np.ndarray) -> Curves:
    """From the logarithms of the cumulative hazard and of the hazard."""
    h = np.exp(log_h)
    return np.where(log_h < -35, log_h, log1mexp(-h)), -h, log_rate - h


def weibull(t: np.ndarray, shape: np.ndarray, scale: np.ndarray) -> Curves:
    z = shape * np.log(t / scale)
    return by_hazard(z, z + np.log(shape / t))


def burr12(t: np.ndarray, shape: np.ndarray, tail: np.ndarray, scale: np.ndarray) -> Curves:
    z = shape * np.log(t / scale)
    log_h = np.where(z < -35, z, np.log(np.logaddexp(0, z)))
    return by_hazard(np.log(tail) + log_h, np.log(tail * shape / t) - np.logaddexp(0, -z))


def lognormal(t: np.ndarray, meanlog: np.ndarray, sdlog: np.ndarray) -> Curves:
    z = (np.log(t) - meanlog) / sdlog
    log_f = -z * z / 2 - np.log(np.sqrt(2 * np.pi) * sdlog * t)
    return special.log_ndtr(z), special.log_ndtr(-z), log_f


def gamma(t: np.ndarray, shape: np.ndarray, rate: np.ndarray) -> Curves:
    x = rate * t
    log_f = shape * np.log(x) - x - special.gammaln(shape) - np.log(t)
    survival = special.gammaincc(shape, x)
    return np.log1p(-survival), np.log(np.where(survival > 1e-290, survival, np.nan)), log_f


def rayleigh(t: np.ndarray, location: np.ndarray, scale: np.ndarray) -> Curves:
    return weibull(np.maximum(t - location, 1e-300), 2, np.sqrt(2) * scale)


def gie(t: np.ndarray, shape: np.ndarray, rate: np.ndarray) -> Curves:
    x = 1 / (rate * t)
    rest = log1mexp(-x)
    return by_hazard(np.log(-shape * rest), np.log(shape * x / t) - x - rest)


def power_of(curves: Curves, power: np.ndarray) -> Curves:
    """F^power. Where F rounds to 1, -ln F is S."""
    log_cdf, log_sf, log_f = curves
    depth = np.log(power) + np.where(log_sf < -35, log_sf, np.log(-log_cdf))
    new_sf = np.where(depth < -35, depth, log1mexp(power * log_cdf))
    return power * log_cdf, new_sf, np.log(power) + power * log_cdf + (log_f - log_cdf)


def kumaraswamy(curves: Curves, a: np.ndarray, b: np.ndarray) -> Curves:
    log_cdf, log_sf, log_f = power_of(curves, a)
    log_sf, log_cdf, log_f = power_of((log_sf, log_cdf, log_f), b)
    return log_cdf, log_sf, log_f


def limited(curves: Curves, fraction: np.ndarray) -> Curves:
    log_cdf, log_sf, log_f = curves
    survival = 1 - fraction + fraction * np.exp(log_sf)
    return np.log(fraction) + log_cdf, np.log(survival), np.log(fraction) + log_f


def marshall_olkin(curves: Curves, tilt: np.ndarray) -> Curves:
    log_cdf, log_sf, log_f = curves
    divisor = np.logaddexp(log_cdf, np.log(tilt) + log_sf)
    return log_cdf - divisor, np.log(tilt) + log_sf - divisor, np.log(tilt) + log_f - 2 * divisor


def transmuted(curves: Curves, skew: np.ndarray) -> Curves:
    log_cdf, log_sf, log_f = curves
    cdf, sf = np.exp(log_cdf), np.exp(log_sf)
    return (
        log_cdf + np.log1p(skew * sf),
        log_sf + np.log1p(-skew * cdf),
        log_f + np.log1p(skew * (sf - cdf)),
    )


def alpha_power(curves: Curves, alpha: np.ndarray) -> Curves:
    log_cdf, log_sf, log_f = curves
    c, cdf, sf = np.log(alpha), np.exp(log_cdf), np.exp(log_sf)
    whole = special.exprel(c)
    return (
        log_cdf + np.log(special.exprel(c * cdf) / whole),
        log_sf + c * cdf + np.log(special.exprel(c * sf) / whole),
        log_f + c * cdf - np.log(whole),
    )


def mixture(first: Curves, second: Curves, weight: np.ndarray) -> Curves:
    shares = np.log(weight), np.log1p(-weight)
    return tuple(np.logaddexp(shares[0] + a, shares[1] + b) for a, b in zip(first, second))


def competing(first: Curves, second: Curves) -> Curves:
    log_sf = first[1] + second[1]
    return log1mexp(log_sf), log_sf, np.logaddexp(first[2] + second[1], second[2] + first[1])


SHAPE_SCALE = {"shape": "shape", "scale": "time"}
SHAPE_RATE = {"shape": "shape", "rate": "rate"}
FAMILIES = {
    "weibull": Family(SHAPE_SCALE, weibull),
    "loglogistic": Family(SHAPE_SCALE, lambda t, shape, scale: burr12(t, shape, 1, scale)),
    "burr12": Family({"shape": "shape", "tail": "shape", "scale": "time"}, burr12),
    "lognormal": Family({"meanlog": "log-time", "sdlog": "shape"}, lognormal),
    "gamma": Family(SHAPE_RATE, gamma),
    "gie": Family(SHAPE_RATE, gie),
    "rayleigh": Family({"location": "threshold", "scale": "time"}, rayleigh),
}
GENERATORS = {
    "exponentiated": ({"power": "shape"}, power_of),
    "kumaraswamy": ({"a": "shape", "b": "shape"}, kumaraswamy),
    "limited": ({"fraction": "fraction"}, limited),
    "marshall-olkin": ({"tilt": "shape"}, marshall_olkin),
    "transmuted": ({"skew": "skew"}, transmuted),
    "alpha-power": ({"alpha": "shape"}, alpha_power),
}
PAIRS = {"mixture": ({"weight": "weight"}, mixture), "competing": ({}, competing)}


def family_of(expression: str) -> Family:
    """A pair must be of two plain families."""
    if expression in FAMILIES:
        return FAMILIES[expression]
    name, inside = re.fullmatch(r"([\w-]+)\((.*)\)", expression).groups()
    if name in PAIRS:
        added, join = PAIRS[name]
        f, g = (FAMILIES[each] for each in inside.split(","))
        kinds = {f"{k}[{i}]": kind for i, h in ((1, f), (2, g)) for k, kind in h.kinds.items()}
        i, j = len(f.kinds), len(kinds)
        return Family(kinds | added, lambda t, *p: join(f.law(t, *p[:i]), g.law(t, *p[i:j]), *p[j:]))
    g = family_of(inside)
    k = len(g.kinds)
    if name == "shifted":
        kinds = g.kinds | {"location": "threshold"}
        return Family(kinds, lambda t, *p: g.law(np.maximum(t - p[k], 1e-300), *p[:k]))
    added, generate = GENERATORS[name]
    return Family(g.kinds | added, lambda t, *p: generate(g.law(t, *p[:k]), *p[k:]))
