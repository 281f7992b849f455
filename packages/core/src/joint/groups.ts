import { logAdd } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import { type Distribution, supportOf } from "../distribution/distribution.js";
import { type Joint, risksOf } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { InputError } from "../errors.js";
import { labelledBy, labelsOf, placesAmong, splitter } from "./conditions.js";
import {
  checkLabels,
  JOINT_LIMITS,
  jointDistribution,
  namedParts,
  ofNamedParts,
  sumOfParts,
  wholeOf,
} from "./parts.js";

function groupsOf(sample: Sample, column: string): string[] {
  const labels = labelsOf(sample, labelledBy([column])(sample.conditions), JOINT_LIMITS.parts);
  checkLabels(column, labels, "groups");
  const refuse = (problem: string): never => {
    throw new InputError(problem, { column });
  };
  if (labels.includes("")) refuse("it is blank for some units, and every unit needs a group");
  if (labels.length === 1)
    refuse(`every unit has the value "${labels[0]}", so there are no groups to compare`);
  if (labels.length === sample.units)
    refuse("every unit has a value of its own, so it makes no groups. Is it an id?");
  return labels;
}

/** One part for each value of `column`. The whole is all the groups together, in the sample's proportions. */
export function groupModel(
  family: Distribution,
  sample: Sample,
  column: string,
  shared: readonly string[],
): Distribution {
  const labels = groupsOf(sample, column);
  const parts = namedParts(
    family,
    labels,
    shared,
    splitter([column], labels, family.joint !== undefined),
  );
  const placesIn = placesAmong(labels, labelledBy([column]));
  const joint: Joint = {
    ...ofNamedParts(family, column, parts),
    kind: "groups",
    likelihood: (data) => sumOfParts(family, parts, data),
    isSum: () => true,
    risks: (params, conditions, position) =>
      risksOf(family, parts[placesIn(conditions)[position]].params(params), conditions, position),
  };

  const shares = parts.map((part) => part.rows(sample).units / sample.units);
  const average = (params: Params, f: (own: Params) => number): number =>
    parts.reduce((sum, part, i) => sum + shares[i] * f(part.params(params)), 0);
  const logAverage = (params: Params, log: (own: Params) => number): number =>
    parts.reduce(
      (sum, part, i) => logAdd(sum, Math.log(shares[i]) + log(part.params(params))),
      -Infinity,
    );
  const { neverFail } = family;
  return jointDistribution(joint, {
    ...wholeOf(family, parts),
    cumulativeHazard(t, params) {
      const failed = average(params, (own) => family.cdf(t, own));
      return failed < 0.5
        ? -Math.log1p(-failed)
        : -logAverage(params, (own) => -family.cumulativeHazard(t, own));
    },
    logDensity: (t, params) => logAverage(params, (own) => family.logDensity(t, own)),
    mean: (params) => average(params, family.mean),
    neverFail: neverFail && ((params) => average(params, neverFail)),
    support(params) {
      const ends = parts.flatMap((part) => supportOf(family, part.params(params)));
      return [Math.min(...ends), Math.max(...ends)];
    },
  });
}
