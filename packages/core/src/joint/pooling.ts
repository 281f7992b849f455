import { Random } from "@hazely/numerics";
import { digammaGap, gammaCumulativeHazard } from "@hazely/numerics/special";
import type { Sample } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { attempt } from "../estimate/attempt.js";
import type { Fit } from "../fit/fit.js";
import { logLikelihood } from "../likelihood/likelihood.js";
import { modelOf } from "../model/model.js";
import { dealt } from "./conditions.js";
import { type NamedPart, ownValues } from "./parts.js";

/** A likelihood-ratio test of a simpler model against a richer one. A small p-value rejects the simpler. */
export interface RatioTest {
  readonly statistic: number;
  readonly df: number;
  /** From the χ² distribution, which rejects too often in small samples. */
  readonly pValue: number;
  /** With Bartlett's correction for that. */
  readonly correctedPValue: number;
}

interface Peak {
  readonly value: number;
  readonly free: number;
  /** Twice the amount by which it is expected to exceed the truth's log-likelihood. */
  readonly overfit: number;
}

/**
 * Exact for a normal linear model of complete data, and near enough for others. With no spread to fit,
 * it hardly differs from `free`. Counting failures alone would correct a time-censored test far too much.
 */
function overfitOf(free: number, { units }: Sample, fitsSpread: boolean): number {
  const n = Math.max(units, free);
  return fitsSpread ? n * (digammaGap((n + 1 - free) / 2) - Math.log1p((1 - free) / n)) : free;
}

function peakOf(
  { estimator }: Fit,
  distribution: Distribution,
  sample: Sample,
  fixed: Params,
): Peak | undefined {
  const model = modelOf(distribution, fixed);
  const solve = estimator.prepare(model);
  const estimate =
    typeof solve === "function" ? attempt(model, solve, sample, new Random()) : solve;
  if (!estimate.ok) return undefined;
  const free = model.free.length;
  const overfit = overfitOf(free, sample, free > 1);
  return { value: logLikelihood(sample, distribution, estimate.params), free, overfit };
}

function ratioTest(simple: Peak, rich: Peak): RatioTest | undefined {
  if (rich.free <= simple.free) return undefined;
  const statistic = Math.max(0, 2 * (rich.value - simple.value));
  const df = rich.free - simple.free;
  const tail = (x: number): number => (x > 0 ? Math.exp(-gammaCumulativeHazard(x / 2, df / 2)) : 1);
  const inflation = Math.max(1, (rich.overfit - simple.overfit) / df);
  return { statistic, df, pValue: tail(statistic), correctedPValue: tail(statistic / inflation) };
}

/**
 * Tests one population against groups, or covariates against a fit of its own for each level.
 * Undefined where one of the fits does not exist, or neither is a special case of the other.
 */
export function poolingTest(fit: Fit): RatioTest | undefined {
  const { distribution, sample, estimator } = fit;
  const fixed = fit.fixed as Params;
  if (!distribution.joint || !estimator.maximisesLikelihood) return undefined;
  const { kind, family, parts } = distribution.joint;
  const own = { value: fit.logLikelihood, free: modelOf(distribution, fixed).free.length };
  if (kind === "groups") {
    const held = parts.map((part) => ownValues(part as NamedPart, fixed));
    if (new Set(held.map((each) => JSON.stringify(each))).size > 1) return undefined;
    const [pooled] = dealt(sample, 1, family.joint !== undefined, (row, _, to) => to(0, row));
    const simple = peakOf(fit, family, pooled, held[0]);
    if (!simple) return undefined;
    const apart = own.free === parts.length * simple.free;
    const overfitOn = (rows: Sample, free: number): number =>
      overfitOf(free, rows, simple.free > 1);
    const overfit = apart
      ? parts.reduce((sum, part) => sum + overfitOn(part.rows(sample), simple.free), 0)
      : overfitOn(sample, own.free);
    return ratioTest(simple, { ...own, overfit });
  }
  if (kind === "causes") return undefined;
  // A held shape holds at every level; a held scale only at use.
  const everywhere = Object.entries(fixed).filter(([name, value]) => {
    const parameter = family.parameters[name];
    return parameter && (!parameter.unit || (value === 0 && parameter.unit === "time"));
  });
  const levels = { value: 0, free: 0, overfit: 0 };
  // A level with no failures fits perfectly with an endless life, and so adds nothing.
  for (const rows of parts
    .map((part) => part.rows(sample))
    .filter((each) => each.failedUnits > 0)) {
    const peak = peakOf(fit, family, rows, Object.fromEntries(everywhere));
    if (!peak) return undefined;
    levels.value += peak.value;
    levels.free += peak.free;
    levels.overfit += peak.overfit;
  }
  const fitsSpread = family.parameterNames.length - everywhere.length > 1;
  const overfit = overfitOf(own.free, sample, fitsSpread);
  return ratioTest({ ...own, overfit }, levels);
}
