/**
 * The root of `f` between two points where its signs differ, to within `tolerance`. Chandrupatla's
 * method: it interpolates only where that is safe, so infinite values do no harm.
 */
function findRoot(
  f: (x: number) => number,
  a: number,
  b: number,
  tolerance: number,
  fa: number,
  fb: number,
): number {
  // The first step is the secant's, kept off the ends.
  let share = Math.min(0.99, Math.max(0.01, fa / (fa - fb) || 0.5));
  for (let i = 0; i < 200 && fa !== 0 && fb !== 0; i++) {
    const x = a + share * (b - a);
    const fx = f(x);
    if (Number.isNaN(fx)) return Number.NaN;
    const sameSide = fx > 0 === fa > 0;
    const c = sameSide ? a : b;
    const fc = sameSide ? fa : fb;
    if (!sameSide) {
      b = a;
      fb = fa;
    }
    a = x;
    fa = fx;
    const least = (Number.EPSILON * Math.abs(a) + tolerance / 2) / Math.abs(b - a);
    if (!(least < 0.5)) break;
    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    share =
      phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
        ? (fa / (fb - fa)) * (fc / (fb - fc)) +
          ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
        : 0.5;
    share = Math.min(1 - least, Math.max(least, share));
  }
  return Math.abs(fa) < Math.abs(fb) ? a : b;
}

/**
 * The root of an increasing function, searched for in doubling steps from `start`. The result is
 * ±Infinity if the sign holds for as far as `reach`, and NaN if `f` is undefined at the root.
 */
export function solveIncreasing(
  f: (x: number) => number,
  start: number,
  { step = 1, reach = 1500, tolerance = 1e-15 } = {},
): number {
  let near = start;
  let atNear = f(start);
  if (Number.isNaN(atNear)) return Number.NaN;
  const direction = atNear > 0 ? -1 : 1;
  let stride = step;
  let retreats = 0;
  let holes = 0;
  let gap = start;
  while (atNear !== 0) {
    if (Math.abs(near - start) > reach) return direction * Infinity;
    const far = near + direction * stride;
    const atFar = f(far);
    if (Number.isNaN(atFar)) {
      // The step may have jumped over the root and out of the domain.
      if (++retreats > 12 || ++holes > 200) return direction * Infinity;
      stride /= 2;
      gap = far;
    } else if (atFar * direction >= 0) {
      return findRoot(f, near, far, tolerance, atNear, atFar);
    } else {
      near = far;
      atNear = atFar;
      // Past a point where `f` was undefined, short steps would take all but for ever, and
      // that point was no edge of the domain.
      if ((near - gap) * direction >= 0) {
        stride *= 2;
        retreats = 0;
      }
    }
  }
  return near;
}
