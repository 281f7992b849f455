import { type Maximum, maximise, newton, type Objective } from "@hazely/numerics";
import type { Params } from "../distribution/parameter.js";
import { FAR, settled, widthOf } from "./climb.js";
import { isSpike } from "./doubts.js";
import type { Space, Surface } from "./space.js";
import { profileTops } from "./walk.js";

/** Beyond this many parameters, profiles cost too much. */
const MOST_WALKED = 6;
/** With more rows, chance makes no peak that matters, and three starts that agree are enough. */
const MANY_ROWS = 2000;

/** Gets out of a start where `f` is infinite or mostly rounding, one coordinate at a time. */
function loosened(f: Objective, start: number[]): number[] {
  return start.reduce((x, from, i) => {
    const [best] = maximise(([to]) => f(x.with(i, to)), [from]).x;
    return x.with(i, Math.max(from - 2, Math.min(from + 2, best)));
  }, start);
}

/** The `Explorer` for a function that may have several peaks, ridges or spikes. */
export function explore(
  space: Space,
  surface: Surface,
  starts: readonly number[][],
  thorough: boolean,
): Maximum {
  const { model, sample, family, axes, ceilings, paramsAt } = space;
  const { distribution, fixed, free } = model;
  const { f, derivatives } = surface;
  const k = free.length;
  const width = widthOf(space);
  const onSpike = (x: readonly number[]): boolean | undefined =>
    family.unbounded && isSpike(space, paramsAt(x) as Params);
  // Where the likelihood may have no bound, what lies higher than a peak does not count against it.
  const local =
    family.unbounded ||
    (family.parameterNames.length > 2 &&
      sample.failures.units > 0 &&
      free.some((name) => name in ceilings));

  const isFar = (x: readonly number[], far: number): boolean =>
    x.some((each, i) => Math.abs(each - starts[0][i]) > far);

  let peak: Maximum | undefined;
  let top: Maximum = { x: starts[0], value: -Infinity, ending: "stalled" };
  let agreed = 0;
  function search(start: readonly number[]): void {
    const bar = (local ? peak : top)?.value ?? -Infinity;
    const values: number[] = [];
    const enough = (x: readonly number[], value: number, gain: number): boolean | undefined => {
      if (value > bar && onSpike(x)) return true;
      // Far out on a ridge, Newton's method can crawl for a hundred steps and change no verdict.
      const rise = value - values[values.push(value) - 6];
      if (k > 2 && isFar(x, 2 * FAR) && (rise < 1e-4 || value + 5 * rise < bar)) return true;
      // It is about to reach the best peak so far, or to level off below it.
      return gain < 0.02 && value + (peak && value + 1.1 * gain > bar ? 0.9 : 30) * gain < bar;
    };
    const run = newton(f, start, width, { derivatives, enough });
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
  const stuck = (): boolean => !peak && top.ending === "stalled" && !isFar(top.x, FAR);
  let home = starts[0];
  if (k > 2 && stuck()) {
    home = loosened(f, home);
    search(home);
  }

  if (thorough && k > 2 && k <= MOST_WALKED && !(family.unbounded && peak)) {
    const centre = peak;
    const variance = (i: number): number => centre?.covariance?.[i][i] ?? Infinity;
    const doubtful = free
      .flatMap((name, i) => (!axes[i].range.unit || name in ceilings ? i : []))
      .filter((i) => variance(i) > (starts.length > 1 ? 0.1 : 1))
      .sort((i, j) => variance(j) - variance(i) || j - i);
    // With three parameters, every profile follows the same ridge.
    for (const i of doubtful.slice(0, k > 3 ? k : 1))
      profileTops(surface, width, centre ?? home, i).forEach(search);
  }

  // Line searches cost 30 times more for each parameter.
  if (!peak && (k < 3 || (k === 3 && stuck()))) return settled(surface, home, width, top);
  if (!peak || (!local && top.value > peak.value + 1e-6)) return top;

  const twin = distribution.canonical?.(paramsAt(peak.x) as Params);
  if (twin && Object.keys(fixed).every((name) => twin[name] === fixed[name])) {
    const again = newton(f, space.pointOf(twin), width, { derivatives });
    if (again.covariance) return { ...again, ending: "peak" };
  }
  return peak;
}
