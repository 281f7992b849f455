"""Goodness-of-fit statistics of incomplete samples, from their definition: python3 reference/spread.py"""

import json
from itertools import pairwise
from pathlib import Path

from mpmath import exp, inf, mp, mpf, quad

mp.dps = 30
PARAMS = {"shape": 1.4, "scale": 20}
SAMPLES = {
    "a stopped test": [3, 8, 11, {"running": 15, "count": 9}],
    "withdrawals": [3, {"running": 5}, 8, {"running": 12, "count": 2}, 30],
    "intervals": [
        {"between": [0, 5], "count": 2},
        {"between": [5, 12], "count": 4},
        {"between": [9, 9.00001]},
        {"between": [10, 40]},
        {"running": 40},
    ],
    "late entry": [3, {"failed": 9, "entry": 4}, {"running": 30, "entry": 20}, 26],
    "truncation": [{"failed": t, "truncatedAt": 12 + t / 2} for t in (2, 5, 9, 14, 15)],
    "fuzzy times": [{"a": 2, "b": 4, "c": 5, "d": 9}, 11, {"a": 0, "b": 20, "c": 20, "d": 45}],
}


def cdf(t):
    return 1 - exp(-((mpf(t) / PARAMS["scale"]) ** PARAMS["shape"]))


def stretches(row):
    """Each (from, to, units) on the scale of the unit's own CDF."""
    if not isinstance(row, dict):
        row = {"failed": row}
    start, stop = cdf(row.get("entry", 0)), cdf(row.get("truncatedAt", inf))
    if "a" in row:
        a, b, c, d = (mpf(row[key]) for key in "abcd")
        times = [(a + k * (b - a) / 8, d - k * (d - c) / 8) for k in (1, 3, 5, 7)]
    elif "failed" in row:
        times = [(row["failed"], row["failed"])]
    else:
        times = [row.get("between") or (row["running"], inf)]
    ends = [[(cdf(t) - start) / (stop - start) for t in pair] for pair in times]
    total = sum(to - low for low, to in ends)
    count = row.get("count", 1)
    return [(low, to, count * ((to - low) / total if total else 1)) for low, to in ends]


def statistics(rows):
    parts = [part for row in rows for part in stretches(row)]
    n = sum(units for _, _, units in parts)

    def gap(u):
        shares = (1 if u >= to else 0 if u <= low else (u - low) / (to - low) for low, to, _ in parts)
        return sum(share * part[2] for share, part in zip(shares, parts, strict=True)) / n - u

    knots = sorted({mpf(0), mpf(1), *(end for part in parts for end in part[:2])})
    running = sum(row.get("count", 1) for row in rows if isinstance(row, dict) and "running" in row)
    failed = 1 - running / n
    if running:
        knots.pop()
    spans = list(pairwise(knots))
    return {
        "kolmogorovSmirnov": max(abs(gap(u - side)) for u in knots[1:] for side in (0, mpf(10) ** -25))
        / failed**0.5,
        "andersonDarling": n / failed * sum(quad(lambda u: gap(u) ** 2 / (u * (1 - u) or 1), s) for s in spans),
        "cramerVonMises": n / failed / knots[-1] * sum(quad(lambda u: gap(u) ** 2, s) for s in spans),
    }


cases = [
    {"name": name, "rows": rows, "params": PARAMS, **{k: float(x) for k, x in statistics(rows).items()}}
    for name, rows in SAMPLES.items()
]
lines = ",\n".join(json.dumps(case) for case in cases)
Path(__file__).with_suffix(".json").write_text(f"[\n{lines}\n]\n")
