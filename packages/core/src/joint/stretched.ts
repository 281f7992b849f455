import { SampleBuilder } from "../data/builder.js";
import { Sample, type Times } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Likelihood } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { logLikelihood } from "../likelihood/likelihood.js";

/** ln of how many times longer units live than at use, at each position in the conditions. */
export function logStretches(
  columns: readonly Float64Array[],
  coefficients: readonly number[],
): Float64Array {
  const total = new Float64Array(columns[0].length);
  columns.forEach((x, k) => {
    for (let i = 0; i < x.length; i++) total[i] += coefficients[k] * x[i];
  });
  return total;
}

/** What the rows would have been at the use conditions. Of more than `most`, it takes that many. */
export function sampleAtUse(sample: Sample, logStretch: Float64Array, most = Infinity): Sample {
  const { failures, running, vague } = sample;
  const builder = new SampleBuilder();
  const crisp = (group: Times, ends: Float64Array | undefined) => ({
    ...group,
    a: group.time,
    b: group.time,
    c: ends,
    d: ends,
  });
  for (const group of [crisp(failures, failures.time), crisp(running, undefined), vague]) {
    const { a, b, c, d, count, entry, truncatedAt, condition } = group;
    const every = Math.max(1, Math.ceil(a.length / most));
    for (let i = 0; i < a.length; i += every) {
      const shrink = Math.exp(-logStretch[condition?.[i] ?? 0]);
      const at = (column: Float64Array | undefined, usual = Infinity): number =>
        shrink * (column?.[i] ?? usual);
      builder.add(at(a), at(b), at(c), at(d), every * count[i], at(entry, 0), at(truncatedAt));
    }
  }
  return builder.build();
}

/** Keeps every time that a stretch makes inside what a double can hold. */
const REACH = 300;

/**
 * The likelihood where each row may have covariates of its own: that of the family on the rows
 * moved to the use conditions, with the densities' Jacobian.
 */
export function stretchedLikelihood(
  family: Distribution,
  sample: Sample,
  columns: readonly Float64Array[],
  names: readonly string[],
): Likelihood {
  const { failures, running, vague, fuzzyUnits } = sample;
  const scratch = (group: Times): Times => ({
    ...group,
    time: group.time.slice(),
    entry: group.entry?.slice(),
    truncatedAt: group.truncatedAt?.slice(),
  });
  // A sum over crisp rows needs no order, so they move in place.
  const moved = [scratch(failures), scratch(running)];
  const none = new SampleBuilder().build();
  const crisp = new Sample(moved[0], moved[1], none.vague, 0);
  const onlyVague = new Sample(none.failures, none.running, vague, fuzzyUnits);
  return {
    at(params: Params) {
      const logStretch = logStretches(
        columns,
        names.map((name) => params[name]),
      );
      if (logStretch.some((each) => Math.abs(each) > REACH)) return Number.NaN;
      let jacobian = 0;
      [failures, running].forEach((group, g) => {
        const { time, entry, truncatedAt } = moved[g];
        for (let i = 0; i < time.length; i++) {
          const log = logStretch[group.condition?.[i] ?? 0];
          const shrink = Math.exp(-log);
          time[i] = shrink * group.time[i];
          if (entry && group.entry) entry[i] = shrink * group.entry[i];
          if (truncatedAt && group.truncatedAt) truncatedAt[i] = shrink * group.truncatedAt[i];
          if (group === failures) jacobian -= group.count[i] * log;
        }
      });
      const ofVague =
        vague.units > 0 ? logLikelihood(sampleAtUse(onlyVague, logStretch), family, params) : 0;
      return logLikelihood(crisp, family, params) + jacobian + ofVague;
    },
  };
}
