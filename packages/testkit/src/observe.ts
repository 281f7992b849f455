import type { Corners, Distribution, Feature, Observation, Params } from "@hazely/core";

export type Kind = Feature | "exact";

/** An observation with every field spelt out, so that a law can change it. */
export type Recorded = (
  | { readonly failed: number | Corners }
  | { readonly running: number }
  | { readonly between: readonly [number, number] }
) & { readonly count?: number; readonly entry?: number; readonly truncatedAt?: number };

/**
 * Records a unit as this kind of observation, in a way that the likelihood describes exactly. Given
 * independent uniforms, `u` sets its lifetime and `v` whatever else is left to chance.
 */
export function observer(
  family: Distribution,
  params: Params,
  kind: Kind,
): (u: number, v: number) => Recorded {
  const at = (p: number): number => family.quantile(p, params);
  if (kind === "exact") return (u) => ({ failed: at(u) });
  if (kind === "running") {
    return (u, v) => (u <= 0.2 + 0.8 * v ? { failed: at(u) } : { running: at(0.2 + 0.8 * v) });
  }
  if (kind === "late-entry") {
    const entry = at(0.4);
    return (u, v) => (v < 0.3 ? { failed: at(u) } : { failed: at(0.4 + 0.6 * u), entry });
  }
  if (kind === "truncated") {
    const truncatedAt = at(0.7);
    return (u, v) => (v < 0.5 ? { failed: at(u) } : { failed: at(0.7 * u), truncatedAt });
  }
  const knots = [0, ...[0.15, 0.4, 0.65, 0.9].map(at)];
  const last = knots.length - 1;
  // A finite end keeps "still running" out of a sample of intervals.
  const end = at(1 - 1e-9);
  return (u, v) => {
    const t = at(u);
    const i = knots.findLastIndex((knot) => knot <= t);
    if (kind === "interval") return { between: [knots[i], knots[i + 1] ?? end] };
    const k = i < last && v * (knots[i + 1] - knots[i]) < t - knots[i] ? i + 1 : i;
    const [c, d] = k < last ? [knots[k], knots[k + 1]] : [Infinity, Infinity];
    return { failed: { a: knots[Math.max(k - 1, 0)], b: knots[k], c, d } };
  };
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** `n` units spread as evenly as they can be: a sample with no sampling error. */
export function evenly(record: (u: number, v: number) => Recorded, n: number): Recorded[] {
  return Array.from({ length: n }, (_, i) => record((i + 0.5) / n, ((i + 1) * GOLDEN) % 1));
}

export function mapTimes(row: Recorded, change: (t: number) => number): Recorded {
  const rest = {
    ...row,
    ...(row.entry && { entry: change(row.entry) }),
    ...(row.truncatedAt && { truncatedAt: change(row.truncatedAt) }),
  };
  if ("running" in row) return { ...rest, running: change(row.running) };
  if ("between" in row)
    return { ...rest, between: [change(row.between[0]), change(row.between[1])] };
  if (typeof row.failed === "number") return { ...rest, failed: change(row.failed) };
  const { a, b, c, d } = row.failed;
  return { ...rest, failed: { a: change(a), b: change(b), c: change(c), d: change(d) } };
}

/** A plain failure as its bare time. */
export function shortForm(row: Recorded): Observation {
  return "failed" in row && Object.keys(row).length === 1 ? row.failed : row;
}

export function longForm(row: Observation): Recorded {
  return typeof row === "number" || "a" in row ? { failed: row } : row;
}
