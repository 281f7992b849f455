import { type Maximum, maximise, type NewtonResult, newton } from "@hazely/numerics";
import type { Params } from "../distribution/parameter.js";
import { isSpike } from "./doubts.js";
import type { Space, Surface } from "./space.js";
import { profileTops } from "./walk.js";

/** A coordinate that has moved this far is running off. */
export const FAR = 4;
/** Beyond this many parameters, profiles cost too much. */
const MOST_WALKED = 6;
/** With more rows, chance makes no peak that matters, and three starts that agree are enough. */
const MANY_ROWS = 2000;

/**
 * The best proper peak, unless a ridge or an edge leads higher: then, the point where the search of
 * that stopped. `thorough` adds starts of its own where the first peak is in doubt.
 */
export function explore(
  space: Space,
  { f, derivatives }: Surface,
  starts: readonly number[][],
  thorough: boolean,
): Maximum {
  const { model, sample, family, axes, ceilings, paramsAt } = space;
  const { distribution, fixed, free } = model;
  const k = free.length;
  const width = Math.min(1, space.guide.spread) / Math.sqrt(sample.units);
  const onSpike = (x: readonly number[]): boolean | undefined =>
    family.unbounded && isSpike(space, paramsAt(x) as Params);
  // Where the likelihood may have no bound, what lies higher than a peak does not count against it.
  const local =
    family.unbounded ||
    (family.parameterNames.length > 2 &&
      sample.failures.units > 0 &&
      free.some((name) => name in ceilings));

  let peak: Maximum | undefined;
  let top: Maximum = { x: starts[0], value: -Infinity, ending: "stalled" };
  let agreed = 0;
  function search(start: readonly number[]): void {
    const bar = (local ? peak : top)?.value ?? -Infinity;
    const run = newton(f, start, width, {
      derivatives,
      // It is about to reach the best peak so far, or to level off below it.
      enough: (x, value, gain) =>
        (gain < 0.02 && value + (peak && value + 1.1 * gain > bar ? 0.9 : 30) * gain < bar) ||
        (value > bar && onSpike(x)),
    });
    if (!Number.isFinite(run.value)) return;
    const ending = run.value > bar && onSpike(run.x) ? "edge" : run.covariance ? "peak" : "stalled";
    if (run.value > bar - 0.05) agreed = run.value > bar + 0.05 ? 1 : agreed + 1;
    if (run.value > top.value) top = { ...run, ending };
    if (ending === "peak" && !(peak && peak.value > run.value - 1e-8)) peak = { ...run, ending };
  }
  const large = sample.failures.time.length + sample.vague.a.length > MANY_ROWS;
  starts.forEach((start, i) => {
    // The last may be the user's.
    if (!large || agreed < 3 || i === starts.length - 1) search(start);
  });
  const stuck = (): boolean =>
    !peak && top.ending === "stalled" && top.x.every((x, i) => Math.abs(x - starts[0][i]) < FAR);
  let home = starts[0];
  if (k > 2 && stuck()) {
    // A start may lie where the objective is infinite or mostly rounding. One parameter at a time gets out.
    home = home.reduce(
      (x, from, i) =>
        x.with(
          i,
          Math.max(from - 2, Math.min(from + 2, maximise(([to]) => f(x.with(i, to)), [from]).x[0])),
        ),
      home,
    );
    search(home);
  }

  if (thorough && k > 2 && k <= MOST_WALKED && !(family.unbounded && peak)) {
    const roughly =
      (held: number) =>
      (start: readonly number[]): NewtonResult => {
        let steps = 0;
        return newton(f, start, width, {
          derivatives,
          held,
          enough: (_, __, gain) => gain < 3e-3 || ++steps > 8,
        });
      };
    const centre = peak;
    const variance = (i: number): number => centre?.covariance?.[i][i] ?? Infinity;
    const doubtful = free
      .flatMap((name, i) => (!axes[i].range.unit || name in ceilings ? i : []))
      .filter((i) => variance(i) > (starts.length > 1 ? 0.1 : 1))
      .sort((i, j) => variance(j) - variance(i) || j - i);
    // With three parameters, every profile follows the same ridge.
    for (const i of doubtful.slice(0, k > 3 ? k : 1))
      profileTops(roughly(i), centre ?? roughly(i)(home), i).forEach(search);
  }

  // Line searches settle what Newton's method cannot, such as a kink, but cost 30 times more for each parameter.
  if (!peak && (k < 3 || (k === 3 && stuck()))) {
    const slow = maximise(f, home, width);
    return slow.value > top.value - 1e-6 || slow.ending !== "peak" ? slow : top;
  }
  if (!peak || (!local && top.value > peak.value + 1e-6)) return top;

  const twin = distribution.canonical?.(paramsAt(peak.x) as Params);
  if (twin && Object.keys(fixed).every((name) => twin[name] === fixed[name])) {
    const again = newton(f, space.pointOf(twin), width, { derivatives });
    if (again.covariance) return { ...again, ending: "peak" };
  }
  return peak;
}
