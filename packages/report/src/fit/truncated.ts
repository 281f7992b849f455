import { type Sample, SampleBuilder } from "@hazely/core";
import type { ReliabilityCurve } from "@hazely/diagnostics";
import { short } from "../numbers.js";

export type Steps = Omit<ReliabilityCurve, "at" | "standardError">;

/**
 * The curve of units that were seen only if they failed by a set age, or why there is none. Taken
 * as they stand, such units look short-lived. With time run backward they are merely seen late.
 */
export function truncatedSteps(
  sample: Sample,
  estimate: (sample: Sample) => ReliabilityCurve,
  fitted?: (t: number) => number,
): Steps | string {
  if (sample.has("late-entry"))
    return "The data have no curve of their own here, since units could be missed both early and late.";
  let [limit, end] = [0, 0];
  for (const { b, d, truncatedAt = Infinity } of sample.rows()) {
    limit = Math.max(limit, truncatedAt);
    end = Math.max(end, d < Infinity ? d : b, truncatedAt < Infinity ? truncatedAt : 0);
  }
  const seen = limit === Infinity ? 1 : 1 - (fitted?.(limit) ?? Number.NaN);
  if (!(seen > 0)) return "Without a fit, nothing shows how many units were never seen.";

  const mirror = 2 * end;
  const builder = new SampleBuilder();
  for (const { a, b, c, d, count, truncatedAt = Infinity } of sample.rows()) {
    const back = (t: number): number => Math.max(0, mirror - t);
    // A unit counts at its limit itself, which an entry at that very time would deny.
    const entry = back(truncatedAt * (1 + 1e-9));
    builder.add(back(d), back(c), back(b), back(a), count, entry);
  }
  const backward = estimate(builder.build());
  const forward = (times: Float64Array): Float64Array => times.map((t) => mirror - t).reverse();
  const failed = backward.reliability.map((_, i, all) => (i > 0 ? all[i - 1] : 1)).reverse();
  const sparse = backward.warnings.some(({ code }) => code === "early-zero");
  const messages = [
    `The data's curve allows for units that failed too late to be seen${limit < Infinity ? `, and is scaled to meet the fitted one at ${short(limit, 6)}. Only its shape tests the fit` : ""}.`,
    sparse && "The earliest failures are too sparse for it to show.",
  ];
  return {
    method: backward.method,
    from: forward(backward.to),
    to: forward(backward.from).map((t) => Math.min(t, end)),
    reliability: failed.map((share) => 1 - seen * share),
    start: 0,
    end,
    warnings: messages.flatMap((message) => (message ? { code: "truncated", message } : [])),
  };
}
