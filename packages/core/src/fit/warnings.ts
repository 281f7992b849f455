import { pastEnd } from "../distribution/excluded.js";
import { firstFailure } from "../distribution/guide.js";
import type { Warning } from "../estimate/estimate.js";
import type { Fitted } from "../estimate/estimator.js";
import type { IntervalKind } from "../interval/intervals.js";

/** With fewer, Wald and percentile-bootstrap intervals cover far less than they claim. */
const FEW_FAILURES = 20;

export function supportWarnings({ model: { distribution }, sample, estimate }: Fitted): Warning[] {
  const origin = distribution.origin(estimate.params);
  const earliest = firstFailure(sample);
  const start = `The ${distribution.location ?? "start of the support"}, ${Number(origin.toPrecision(6))},`;
  if (distribution.closedStart ? origin > earliest : origin >= earliest) {
    const message = `${start} lies ${origin > earliest ? "above" : "at"} the first failure, ${earliest}, which the fitted model therefore rules out.`;
    // Under covariates, the parameters are those at use, where nothing was tested.
    return distribution.joint ? [] : [{ code: "support-excludes-failure", message }];
  }
  const last = !distribution.joint && pastEnd(sample, distribution, estimate.params);
  if (last) {
    const message = `The support ends before ${last}, an age that a unit reached, which the fitted model therefore rules out.`;
    return [{ code: "support-excludes-failure", message }];
  }
  const share = Number((100 * distribution.cdf(0, estimate.params)).toPrecision(2));
  if (origin >= 0 || (origin === -Infinity && share < 0.1)) return [];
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
