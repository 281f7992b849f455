import { logAdd } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import { type Distribution, supportOf } from "../distribution/distribution.js";
import { type Joint, risksOf } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { InputError } from "../errors.js";
import { labelledBy, labelsOf, placesAmong, splitter } from "./conditions.js";
import {
  checkLabels,
  inverseOver,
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
  const eachOf = (params: Params): Params[] => parts.map((part) => part.params(params));
  const average = (each: readonly Params[], f: (own: Params) => number): number =>
    each.reduce((sum, own, i) => sum + shares[i] * f(own), 0);
  const logAverage = (each: readonly Params[], log: (own: Params) => number): number =>
    each.reduce((sum, own, i) => logAdd(sum, Math.log(shares[i]) + log(own)), -Infinity);
  function hazardOf(t: number, each: readonly Params[]): number {
    const failed = average(each, (own) => family.cdf(t, own));
    return failed < 0.5
      ? -Math.log1p(-failed)
      : -logAverage(each, (own) => -family.cumulativeHazard(t, own));
  }
  const { neverFail } = family;
  return jointDistribution(joint, {
    ...wholeOf(family, parts),
    cumulativeHazard: (t, params) => hazardOf(t, eachOf(params)),
    inverseCumulativeHazard: inverseOver(family, parts, hazardOf),
    logDensity: (t, params) => logAverage(eachOf(params), (own) => family.logDensity(t, own)),
    mean: (params) => average(eachOf(params), family.mean),
    neverFail: neverFail && ((params) => average(eachOf(params), neverFail)),
    support(params) {
      const ends = parts.flatMap((part) => supportOf(family, part.params(params)));
      return [Math.min(...ends), Math.max(...ends)];
    },
  });
}
