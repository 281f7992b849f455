import type { Sample, Warning } from "@hazely/core";
import { countUpTo } from "@hazely/numerics";
import { checkSample, curveOf, halfCuts, type ReliabilityCurve } from "./curve.js";
import type { Evidence } from "./npmle/likelihood.js";
import { maximiseHazards } from "./npmle/search.js";
import { sortedTogether } from "./sorted.js";

type Cuts = ReturnType<typeof halfCuts>;

/**
 * The innermost intervals, which are the only places where the estimate can fall: an exact time, or
 * a lower end followed at once by an upper end. An entry age counts as an upper end.
 */
function innermostCells({ failures, running, vague }: Sample, { lower, upper }: Cuts) {
  const entries = [failures, running, vague].map(({ entry }) => entry ?? []);
  const exact = sortedTogether(
    failures.time,
    lower.filter((t, i) => t === upper[i]),
  );
  const opens = sortedTogether(running.time, lower);
  const closes = sortedTogether(failures.time, upper, ...entries);
  const from: number[] = [];
  const to: number[] = [];
  for (let i = 0, opened = 0; i < closes.length && closes[i] < Infinity; i++) {
    const close = closes[i];
    if (i > 0 && close === closes[i - 1]) continue;
    const before = opened;
    while (opened < opens.length && opens[opened] < close) opened++;
    const isExact = exact[countUpTo(exact, close) - 1] === close;
    if (!isExact && opened === before) continue;
    from.push(isExact ? close : opens[opened - 1]);
    to.push(close);
  }
  return { from, to };
}

/** What each row says of the cells that end at `ends`: which it outlived, and in which it failed. */
function evidenceOf(sample: Sample, cuts: Cuts, ends: readonly number[]): Evidence {
  const { failures, running, vague } = sample;
  const survivors = new Float64Array(ends.length + 1);
  const first: number[] = [];
  const beyond: number[] = [];
  const counts: number[] = [];
  const groups = [
    { ...failures, lower: failures.time, upper: failures.time },
    { ...running, lower: running.time, upper: running.time.map(() => Infinity) },
    { ...vague, ...cuts },
  ];
  for (const { lower, upper, count, entry } of groups) {
    for (let i = 0; i < count.length; i++) {
      const outlived = countUpTo(ends, lower[i]) - (lower[i] === upper[i] ? 1 : 0);
      survivors[entry ? Math.min(countUpTo(ends, entry[i]), outlived) : 0] += count[i];
      survivors[outlived] -= count[i];
      if (upper[i] === Infinity) continue;
      first.push(outlived);
      beyond.push(countUpTo(ends, upper[i]));
      counts.push(count[i]);
    }
  }
  for (let j = 1; j < ends.length; j++) survivors[j] += survivors[j - 1];
  return { survivors: survivors.subarray(0, ends.length), first, beyond, counts };
}

/**
 * The nonparametric maximum-likelihood estimate from any sample. An interval is (lower, upper], and
 * a fuzzy time counts as the interval where its membership is at least ½.
 */
export function turnbull(sample: Sample): ReliabilityCurve {
  checkSample(sample);
  const cuts = halfCuts(sample);
  const cells = innermostCells(sample, cuts);
  const { hazards, converged } = maximiseHazards(evidenceOf(sample, cuts, cells.to));

  const warnings: Warning[] = [];
  if (sample.has("fuzzy")) {
    const message =
      "The curve takes each fuzzy time as the interval where its membership is at least ½.";
    warnings.push({ code: "fuzzy-as-interval", message });
  }
  if (!converged) {
    const message =
      "The search for the Turnbull curve did not converge, so the curve is approximate.";
    warnings.push({ code: "not-converged", message });
  }

  const falling: number[] = [];
  const reliability: number[] = [];
  for (let j = 0, total = 0; j < hazards.length && total < Infinity; j++) {
    if (hazards[j] === 0) continue;
    total += hazards[j];
    falling.push(j);
    reliability.push(Math.exp(-total));
  }
  const steps = {
    from: Float64Array.from(falling, (j) => cells.from[j]),
    to: Float64Array.from(falling, (j) => cells.to[j]),
    reliability: Float64Array.from(reliability),
  };
  return curveOf(sample, { method: "turnbull", ...steps, standardError: undefined }, warnings);
}
