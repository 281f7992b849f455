import type { Sample } from "@hazely/core";
import { checkSample, type ReliabilityCurve } from "./curve.js";
import { kaplanMeier } from "./kaplan-meier.js";
import { turnbull } from "./turnbull.js";

/** The curve that suits the sample: Turnbull's if it has intervals or fuzzy times, else Kaplan-Meier. */
export function empiricalReliability(sample: Sample): ReliabilityCurve {
  checkSample(sample);
  return sample.vague.units > 0 ? turnbull(sample) : kaplanMeier(sample);
}
