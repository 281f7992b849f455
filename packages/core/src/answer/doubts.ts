import type { Comparison } from "../compare/compare.js";
import type { Sample } from "../data/sample.js";
import { defuzzify } from "../defuzzify/defuzzify.js";
import type { Warning } from "../estimate/estimate.js";
import { type Fit, fit } from "../fit/fit.js";
import { centroidOf } from "../fuzzy/number.js";
import type { Findings, LifeFindings, Questions } from "./findings.js";
import { asGiven, inUnit, lifeName, listed, rounded } from "./words.js";

// The answer's warnings.

/** Families that fit equally well can still disagree by more than half. */
export function tieWarnings(
  findings: Findings,
  spreads: readonly (readonly [path: readonly string[], values: number[]])[],
  families: readonly string[],
  { at = [] }: Questions,
): Warning[] {
  const differ = (values: number[]): boolean =>
    Math.max(...values) > 1.5 * Math.max(0, Math.min(...values));
  const disputed = spreads.flatMap(([path, values]) => {
    const [list, key] = path.slice(-2);
    // Of a reliability near 1, it is the risk that matters.
    const isShare = list === "reliability";
    if (
      values.length < 2 ||
      !(differ(values) || (isShare && differ(values.map((each) => 1 - each))))
    )
      return [];
    const name = {
      lives: lifeName(key),
      reliability: `the reliability at ${asGiven(at[Number(key)])}`,
      remaining: "the remaining life",
      forecast: "the forecast",
    }[list];
    return name ? { name, values, own: path.length === 2 && list === "lives" } : [];
  });
  if (disputed.length === 0) return [];
  const names = [...new Set(disputed.map(({ name }) => name))];
  const ratio = ({ values }: { values: number[] }): number =>
    Math.max(...values) / Math.min(...values);
  const [example] = disputed
    .filter(
      (each) =>
        each.own &&
        !findings.parts &&
        each.values.length === families.length &&
        each.name !== lifeName("mean"),
    )
    .sort((a, b) => ratio(b) - ratio(a) || 0);
  const says = (value: number): string =>
    `${value < Infinity ? rounded(value) : "infinite"} by the ${families[example?.values.indexOf(value) ?? 0]}`;
  const figures = example
    ? `: ${names.length > 1 ? example.name : "it"} is ${says(Math.min(...example.values))} and ${says(Math.max(...example.values))}`
    : "";
  const message = `${families.length} families fit about equally well, but differ on ${listed(names)}${figures}. Trust the intervals rather than the estimates.`;
  return [{ code: "families-tied", message }];
}

export function extrapolationWarnings(
  findings: Findings,
  sample: Sample,
  { unit, forecast = [] }: Questions,
  partsOnly: boolean,
): Warning[] {
  const { c } = sample.vague;
  const longest = c.reduce((most, t) => (t < Infinity ? Math.max(most, t) : most), sample.longest);
  const beyond = ({ lives, reliability, given, everFail }: LifeFindings): string[] => [
    ...(everFail && everFail.value < 1 ? ["the share that ever fails"] : []),
    ...Object.keys(lives)
      .filter((key) => lives[key].value > longest && (!everFail || lives[key].value < Infinity))
      .map(lifeName),
    ...reliability
      .filter(({ time }) => time > longest)
      .map(({ time }) => `the time ${asGiven(time)}`),
    ...(given && Object.values(given.remaining).some(({ value }) => given.age + value > longest)
      ? ["the remaining life"]
      : []),
  ];
  const oldest = sample.running.time.at(-1) ?? 0;
  const names = new Set([
    ...[...(partsOnly ? [] : [findings]), ...(findings.parts ?? [])].flatMap(beyond),
    ...(forecast.some((horizon) => oldest + horizon > longest) ? ["part of the forecast"] : []),
  ]);
  if (names.size === 0) return [];
  const message = `No unit was seen beyond ${inUnit(Number(longest.toPrecision(6)), unit)}, so ${listed([...names])} ${names.size > 1 ? "rest" : "rests"} on the model alone.`;
  return [{ code: "extrapolation", message }];
}

/** Where a model expects this many failures, it gives none a chance of 1%. */
const MISSED = 4.6;
/** A median this many times the longest time seen is as good as never. */
const NEVER = 1e6;

/** The failures that a fit expects of the running units after the last one seen. */
function missedBy({ sample: { failures, vague, running }, distribution, params }: Fit): number {
  const last = vague.d.reduce((most, t) => Math.max(most, t), failures.time.at(-1) ?? 0);
  const hazard = (t: number): number => distribution.cumulativeHazard(t, params);
  const before = hazard(last);
  let missed = 0;
  for (let i = running.time.length - 1; running.time[i] > last && missed <= MISSED; i--) {
    const entry = running.entry?.[i] ?? 0;
    missed +=
      running.count[i] * (hazard(running.time[i]) - (entry > last ? hazard(entry) : before));
  }
  return missed;
}

/** Where failures die out, a family in which every unit fails can only put the rest absurdly late. */
export function plateauWarnings(
  { lives }: Findings,
  best: Fit,
  { fits, catalog }: Comparison,
): Warning[] {
  const { distribution, estimator, sample } = best;
  if (distribution.neverFail || distribution.joint || !estimator.maximisesLikelihood) return [];
  if (!(lives.median.value > NEVER * sample.longest || missedBy(best) > MISSED)) return [];
  const able =
    catalog?.families("every").flatMap(({ name, neverFail }) => (neverFail ? name : [])) ?? [];
  const [example = able[0]] = fits.flatMap((each) =>
    able.filter((name) => name.endsWith(`(${each.distribution})`)),
  );
  const message = `Failures die out while units are still running, so perhaps only some can ever fail, and the later lives mean nothing. Try a family that allows for that${example ? `, such as ${example}` : ""}.`;
  return [{ code: "levels-off", message }];
}

/** The data cannot show which reading of fuzzy times is right, so it matters when the two disagree. */
export function fuzzyWarnings({
  sample,
  distribution,
  estimator,
  fixed,
  params,
  standardErrors,
}: Fit): Warning[] {
  if (sample.fuzzyUnits === 0 || Object.keys(standardErrors).length === 0) return [];
  const crisp = fit(defuzzify(sample, { name: "centroid", value: centroidOf }), {
    distribution,
    estimator,
    fixed,
  });
  if (!crisp.ok) return [];
  const gaps = Object.entries(standardErrors).map(([name, error = 0]) => ({
    name,
    gap: Math.abs(crisp.params[name] - params[name]) / error,
  }));
  const [{ name, gap }] = gaps.sort((a, b) => b.gap - a.gap);
  if (!(gap > 1)) return [];
  const message = `The reading of the fuzzy times matters: the ${distribution.name} ${name} is ${rounded(params[name])} by the fuzzy likelihood, and ${rounded(crisp.params[name])} from their centroids. The first is right if each true time may be anywhere in its set, the second if it is near the middle. The data cannot show which.`;
  return [{ code: "fuzzy-sensitive", message }];
}

export function openWarnings({ lives }: Findings, bound: string | undefined): Warning[] {
  const open = Object.keys(lives).filter(
    (key) =>
      key !== "mean" &&
      lives[key].value < Infinity &&
      bound !== "lower" &&
      lives[key].interval?.[1] === Infinity,
  );
  if (open.length === 0) return [];
  return [
    {
      code: "open-interval",
      message: `The data set no upper limit on ${listed(open.map(lifeName))}.`,
    },
  ];
}
