import { exclusions } from "../distribution/excluded.js";
import type { Warning } from "../estimate/estimate.js";
import type { Fitted } from "../estimate/estimator.js";
import type { IntervalKind } from "../interval/intervals.js";

/** With fewer, Wald and percentile-bootstrap intervals cover far less than they claim. */
const FEW_FAILURES = 20;

export function supportWarnings({ model: { distribution }, sample, estimate }: Fitted): Warning[] {
  const [excluded] = exclusions(sample, distribution, estimate.params);
  if (excluded)
    return [
      {
        code: "support-excludes-failure",
        message: `${excluded}, which the fitted model therefore rules out.`,
      },
    ];
  const origin = distribution.origin(estimate.params);
  const share = Number((100 * distribution.cdf(0, estimate.params)).toPrecision(2));
  if (origin >= 0 || (origin === -Infinity && share < 0.1)) return [];
  const start = `The ${distribution.location ?? "start of the support"}, ${Number(origin.toPrecision(6))},`;
  const why = origin === -Infinity ? "The" : `${start} is negative, so the`;
  const message = `${why} model gives ${share}% of its weight to negative times.`;
  return [{ code: "negative-location", message }];
}

/** The failures that the least certain estimate rests on: those of the smallest group or cause. */
export function fewestFailures({ model, sample }: Pick<Fitted, "model" | "sample">): number {
  return model.distribution.joint?.fewestFailures(sample) ?? sample.failedUnits;
}

export function fewFailureWarnings(fitted: Fitted, kind: IntervalKind | undefined): Warning[] {
  if (!(kind === "wald" || kind === "bootstrap") || fewestFailures(fitted) >= FEW_FAILURES)
    return [];
  const better = fitted.estimator.maximisesLikelihood ? "" : "maximum likelihood with ";
  const message = `With fewer than ${FEW_FAILURES} failures, ${kind === "wald" ? "Wald" : kind} intervals miss the truth more often than they claim. Use ${better}calibrated intervals, or profile ones.`;
  return fitted.model.free.length > 0 ? [{ code: "few-failures", message }] : [];
}
