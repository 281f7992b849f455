import { type Fit, type Params, type Sample, SampleBuilder } from "@hazely/core";
import type { Joint } from "@hazely/core/plugin";

// What covariates do to life.

export type Setting = Readonly<Record<string, number | string>>;

/** The family's parameters for a unit in use, except as `setting` says. */
export function paramsUnder(joint: Joint, params: Params, setting: Setting): Params {
  const columns = Object.entries({ ...joint.use, ...setting });
  const conditions = new Map(columns.map(([name, value]) => [name, [value]]));
  return joint.risks(params, conditions, 0)[0].params;
}

/** How many times as long life is under these parameters of the family as it is in use. */
export function stretchOf({ distribution, params }: Fit): (own: Params) => number {
  const family = distribution.joint?.family ?? distribution;
  // An age within the support, even if most units never fail.
  const p = 0.75 * (1 - (family.neverFail?.(params) ?? 0));
  const inUse = family.quantile(p, params);
  return (own) => family.quantile(p, own) / inUse;
}

/** Each row as the fit says that it would have been in use. */
export function movedToUse(fit: Fit, joint: Joint): Sample {
  const { sample, params } = fit;
  const stretch = stretchOf(fit);
  const known: number[] = [];
  const builder = new SampleBuilder();
  for (const { a, b, c, d, count, entry, truncatedAt = Infinity, condition = 0 } of sample.rows()) {
    known[condition] ??= stretch(
      joint.risks(params, sample.conditions ?? new Map(), condition)[0].params,
    );
    const by = known[condition];
    builder.add(a / by, b / by, c / by, d / by, count, entry / by, truncatedAt / by);
  }
  return builder.build();
}
