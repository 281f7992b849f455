export interface Point {
  readonly x: number;
  readonly value: number;
}

/**
 * How a search ended: at a `peak`; on a `plateau`, where the function levels off; at the `edge` of
 * what can be computed, still rising; or `stalled`, with no telling why.
 */
export type Ending = "peak" | "plateau" | "edge" | "stalled";

const GOLDEN = 0.382;

/** Narrows a bracket whose middle is highest, by parabolas where they help and golden sections. */
function refinePeak(
  f: (x: number) => number,
  bracket: readonly [Point, Point, Point],
): [Point, Point, Point] {
  let [left, best, right] = bracket;
  let previousWidth = Infinity;
  for (let i = 0; i < 200; i++) {
    const below = best.x - left.x;
    const above = right.x - best.x;
    const width = below + above;
    const level = best.value - Math.min(left.value, right.value) <= 1e-12 * Math.abs(best.value);
    if (level || width <= 1e-14 * Math.max(Math.abs(best.x), 1e-3)) break;

    const p = below * (best.value - right.value);
    const q = above * (best.value - left.value);
    let step = (above * q - below * p) / (2 * (p + q));
    const wider = above > below ? above : -below;
    if (!Number.isFinite(step) || width > 0.7 * previousWidth) step = GOLDEN * wider;
    // A parabola that lands on the best point would never bring the far end in.
    else if (Math.abs(step) < 1e-3 * width) step = 2e-3 * wider;
    previousWidth = width;

    const trial = { x: best.x + step, value: f(best.x + step) };
    if (trial.value > best.value) {
      [left, best, right] = step > 0 ? [best, trial, right] : [left, trial, best];
    } else if (step > 0) right = trial;
    else left = trial;
  }
  return [left, best, right];
}

/** Climbs a function of one variable by doubling steps, then refines. NaN counts as −∞. */
export function climb(objective: (x: number) => number, start: number): Point & { ending: Ending } {
  const f = (x: number): number => {
    const value = objective(x);
    return value < Infinity ? value : -Infinity;
  };
  const at = (x: number): Point => ({ x, value: f(x) });

  let best = at(start);
  for (let reach = 0.25; best.value === -Infinity && Math.abs(reach) < 2000; reach *= -1.5) {
    best = at(start + reach);
  }
  if (best.value === -Infinity) return { ...best, x: start, ending: "edge" };

  // Each side ends at the first point that is clearly lower than the best, if there is one.
  const seen = [best];
  const clearlyLower = (point: Point): boolean =>
    point.value < best.value - 1e-9 * Math.max(1, Math.abs(best.value));
  for (const direction of [1, -1]) {
    if (seen.some((point) => (point.x - best.x) * direction > 0 && clearlyLower(point))) continue;
    let point = best;
    for (let stride = 0.25, level = 0; !clearlyLower(point); stride *= 2) {
      if (stride > 1e6) return { ...best, ending: "edge" };
      if (level > 5) break;
      point = at(point.x + direction * stride);
      seen.push(point);
      const previous = best;
      if (point.value > best.value) best = point;
      level = clearlyLower(previous) ? 0 : level + 1;
    }
  }

  seen.sort((a, b) => a.x - b.x);
  const left = seen.findLast((point) => point.x < best.x && clearlyLower(point));
  const right = seen.find((point) => point.x > best.x && clearlyLower(point));
  if (!left || !right) return { ...best, ending: "plateau" };
  const [before, peak, after] = refinePeak(f, [left, best, right]);
  best = peak;
  // A plateau that ends at the edge of the domain falls away there, and so is bracketed like a peak.
  if (![-1, 1].every((side) => clearlyLower(at(peak.x + side))))
    return { ...peak, ending: "plateau" };
  const walled = before.value === -Infinity || after.value === -Infinity;
  return { ...peak, ending: walled ? "edge" : "peak" };
}

/** The greatest value of `f` on a finite interval: the best of a grid, refined. */
export function supremum(f: (x: number) => number, from: number, to: number, steps = 32): number {
  if (from === to) return f(from);
  const grid = Array.from({ length: steps + 1 }, (_, i) => {
    const x = i === steps ? to : from + ((to - from) * i) / steps;
    return { x, value: f(x) };
  });
  let highest = -Infinity;
  grid.forEach((point, i) => {
    const [left, right] = [grid[i - 1] ?? point, grid[i + 1] ?? point];
    if (point.value < left.value || point.value < right.value) return;
    highest = Math.max(highest, refinePeak(f, [left, point, right])[1].value);
  });
  return highest;
}
