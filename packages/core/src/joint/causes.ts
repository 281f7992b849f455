import type { Conditions, Row, Sample } from "../data/sample.js";
import { type Distribution, supportOf } from "../distribution/distribution.js";
import { type Joint, type Risk, risksOf } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { InputError } from "../errors.js";
import { meanRemaining } from "../family/remaining.js";
import { causeRow, logDensities } from "./cause-row.js";
import { dealt, eachRow, labelledBy, labelsOf, placesAmong, remembered } from "./conditions.js";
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

function causesOf(sample: Sample, column: string): string[] {
  const labelAt = labelledBy([column])(sample.conditions);
  const labels = labelsOf(sample, labelAt, JOINT_LIMITS.parts + 1).filter((label) => label !== "");
  checkLabels(column, labels, "causes");
  if (labels.length === 0)
    throw new InputError("it is blank for every unit, so there are no causes", { column });
  const struck = new Set<string>();
  eachRow(sample, (position, _count, _time, failed) => failed && struck.add(labelAt(position)));
  const idle = labels.find((label) => !struck.has(label));
  if (idle === undefined) return labels;
  throw new InputError(
    `no unit has failed of the cause "${idle}". Leave the cause of a running unit blank`,
    { column },
  );
}

/** One part for each cause of failure in `column`. The whole is the system, whose H is the sum of theirs. */
export function causeModel(
  family: Distribution,
  sample: Sample,
  column: string,
  shared: readonly string[],
): Distribution {
  const labels = causesOf(sample, column);
  const placesIn = placesAmong(labels, labelledBy([column]));
  const nested = family.joint !== undefined;
  const placeOf = (data: Sample, position: number): number =>
    placesIn(data.conditions as Conditions)[position];

  /** Whether a row's term is a sum over the causes. */
  const separates = (
    data: Sample,
    { a, b, c, d, truncatedAt = Infinity, condition = 0 }: Row,
  ): boolean =>
    truncatedAt === Infinity &&
    (a === d ? placeOf(data, condition) >= 0 : a === b && c === Infinity);
  // To each cause, a unit that failed of another was still running.
  const split = remembered((data: Sample) =>
    dealt(data, labels.length, nested, (row, position, to) => {
      const until = row.d < Infinity ? (row.b + row.c) / 2 : (row.a + row.b) / 2;
      const running = {
        ...row,
        a: until,
        b: until,
        c: Infinity,
        d: Infinity,
        truncatedAt: Infinity,
      };
      const cause = row.d < Infinity ? placeOf(data, position) : -1;
      for (let part = 0; part < labels.length; part++) to(part, part === cause ? row : running);
    }),
  );
  const tangledRows = remembered((data: Sample) => {
    const rows: Row[] = [];
    for (const row of data.rows()) if (!separates(data, row)) rows.push(row);
    return rows;
  });

  const parts = namedParts(family, labels, shared, split);
  const risks = (params: Params, conditions?: Conditions, position = 0): Risk[] =>
    parts.flatMap((part) =>
      risksOf(family, part.params(params), conditions, position).map((risk) => ({
        ...risk,
        cause: part.name,
      })),
    );
  const joint: Joint = {
    ...ofNamedParts(family, column, parts),
    kind: "causes",
    risks,
    isSum: (data) => tangledRows(data).length === 0,
    likelihood(data) {
      const tangled = tangledRows(data);
      if (tangled.length === 0) return sumOfParts(family, parts, data);
      const [plain] = dealt(data, 1, true, (row, _, to) => separates(data, row) && to(0, row));
      const sum = sumOfParts(family, parts, plain);
      const term = (params: Params, row: Row): number => {
        const { condition = 0, d } = row;
        const cause = d < Infinity ? (labels[placeOf(data, condition)] ?? "") : "";
        return row.count * causeRow(risks(params, data.conditions, condition), cause, row);
      };
      return {
        at: (params) => tangled.reduce((total, row) => total + term(params, row), sum.at(params)),
      };
    },
  };

  const { neverFail } = family;
  const hazardOf = (t: number, each: readonly Params[]): number =>
    each.reduce((sum, own) => sum + family.cumulativeHazard(t, own), 0);
  const system = jointDistribution(joint, {
    ...wholeOf(family, parts),
    cumulativeHazard: (t, params) =>
      hazardOf(
        t,
        parts.map((part) => part.params(params)),
      ),
    inverseCumulativeHazard: inverseOver(family, parts, hazardOf),
    logDensity: (t, params) => logDensities(risks(params), t, "")[0],
    neverFail:
      neverFail &&
      ((params) => parts.reduce((share, part) => share * neverFail(part.params(params)), 1)),
    support(params) {
      const supports = parts.map((part) => supportOf(family, part.params(params)));
      return [
        Math.min(...supports.map(([start]) => start)),
        Math.min(...supports.map(([, end]) => end)),
      ];
    },
  });
  function mean(params: Params): number {
    const origin = system.origin(params);
    if (origin === -Infinity || system.neverFail?.(params)) return system.mean(params);
    const each = parts.map((part) => part.params(params));
    return (
      origin +
      meanRemaining(
        (t) => hazardOf(t, each),
        (h) => system.inverseCumulativeHazard(h, params),
        origin,
      )
    );
  }
  return { ...system, mean };
}
