import type { Sample } from "../data/sample.js";
import { type Distribution, supportOf } from "./distribution.js";
import { firstFailure, guideAround } from "./guide.js";
import type { Params } from "./parameter.js";

/** A clause for each end of the support that leaves out some of the sample. */
export function exclusions(sample: Sample, family: Distribution, params: Params): string[] {
  // Under covariates, the parameters are those at use, where nothing was tested.
  if (family.joint) return [];
  const { failures, vague } = sample;
  const [start, end] = supportOf(family, params);
  const first = firstFailure(sample);
  // Where some units never fail, only those that did are held to the end.
  const last = family.neverFail
    ? Math.max(failures.time.at(-1) ?? 0, vague.a.findLast((_, i) => vague.d[i] < Infinity) ?? 0)
    : sample.longest;
  const found: string[] = [];
  if (family.closedStart ? start > first : start >= first) {
    found.push(
      `The ${family.location ?? "start of the support"}, ${Number(start.toPrecision(6))}, lies ${start > first ? "above" : "at"} the first failure, ${first}`,
    );
  }
  if (last > end)
    found.push(
      `This ${family.name} ends at ${Number(end.toPrecision(6))}, but a unit reached ${last}`,
    );
  return found;
}

/** Why the sample lies outside a support that the free parameters cannot move, if it does. */
export function outsideSupport(
  sample: Sample,
  family: Distribution,
  fixed: Params,
): string | undefined {
  if (family.joint || !(family.support || family.end)) return undefined;
  const [some, others] = [0.3, 70].map((t) =>
    exclusions(sample, family, { ...family.start(guideAround(t)), ...fixed }),
  );
  const cause = some.find((each) => others.includes(each));
  return cause && `${cause}. Check the data, or try another family.`;
}
