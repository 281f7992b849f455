import type { Sample } from "../data/sample.js";
import { type Distribution, supportOf } from "./distribution.js";
import { firstFailure, guideAround } from "./guide.js";
import type { Params } from "./parameter.js";

/** The age that some unit reached beyond the end of the support, if any did. */
export function pastEnd(sample: Sample, family: Distribution, params: Params): number | undefined {
  const { failures, vague } = sample;
  // Where some units never fail, only those that did are held to the end.
  const lastFailure = vague.a.findLast((_, i) => vague.d[i] < Infinity) ?? 0;
  const last = family.neverFail ? Math.max(failures.time.at(-1) ?? 0, lastFailure) : sample.longest;
  return last > supportOf(family, params)[1] ? last : undefined;
}

/** Why the sample lies outside a support that the free parameters cannot move, if it does. */
export function outsideSupport(
  sample: Sample,
  family: Distribution,
  fixed: Params,
): string | undefined {
  if (family.joint || !(family.support || family.end)) return undefined;
  const [guess, other] = [0.3, 70].map((t) => ({ ...family.start(guideAround(t)), ...fixed }));
  const [[start, end], moved] = [supportOf(family, guess), supportOf(family, other)];
  const [first, last] = [firstFailure(sample), pastEnd(sample, family, guess)];
  const advice = "Check the data and any held parameter, or try another family.";
  if (last && end === moved[1]) {
    return `This ${family.name} ends at ${end}, but a unit reached ${last}. ${advice}`;
  }
  return first < start && start === moved[0]
    ? `This ${family.name} starts at ${start}, but a unit had failed by ${first}. ${advice}`
    : undefined;
}
