import { Random } from "@hazely/numerics";
import { gammaCumulativeHazard } from "@hazely/numerics/special";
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
  readonly pValue: number;
}

interface Peak {
  readonly value: number;
  readonly free: number;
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
  return estimate.ok
    ? { value: logLikelihood(sample, distribution, estimate.params), free: model.free.length }
    : undefined;
}

function ratioTest(simple: Peak | undefined, rich: Peak | undefined): RatioTest | undefined {
  if (!(simple && rich && rich.free > simple.free)) return undefined;
  const statistic = Math.max(0, 2 * (rich.value - simple.value));
  const df = rich.free - simple.free;
  return {
    statistic,
    df,
    pValue: statistic > 0 ? Math.exp(-gammaCumulativeHazard(statistic / 2, df / 2)) : 1,
  };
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
    return ratioTest(peakOf(fit, family, pooled, held[0]), own);
  }
  if (kind === "causes") return undefined;
  // A held shape holds at every level; a held scale only at use.
  const everywhere = Object.entries(fixed).filter(([name, value]) => {
    const parameter = family.parameters[name];
    return parameter && (!parameter.unit || (value === 0 && parameter.unit === "time"));
  });
  let [value, free] = [0, 0];
  // A level with no failures fits perfectly with an endless life, and so adds nothing.
  for (const rows of parts
    .map((part) => part.rows(sample))
    .filter((each) => each.failedUnits > 0)) {
    const peak = peakOf(fit, family, rows, Object.fromEntries(everywhere));
    if (!peak) return undefined;
    value += peak.value;
    free += peak.free;
  }
  return ratioTest(own, { value, free });
}
