import { dot, type Points } from "@hazely/numerics";
import { SampleBuilder } from "../data/builder.js";
import type { Sample, Times } from "../data/sample.js";
import type { FamilyDerivatives, Jets } from "../distribution/derivatives.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Derivatives, Likelihood, ModelPart } from "../distribution/joint.js";
import { type Params, toWorking } from "../distribution/parameter.js";
import { Term } from "../likelihood/jet.js";
import { likelihoodOf } from "../likelihood/likelihood.js";
import { eventsAt, GREATEST_ENTRY_HAZARD, plainJets, pointsOf } from "../likelihood/terms.js";
import { directionOf, isMultiplied, StretchedSum, stretchesSimply } from "./stretched-sum.js";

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
export function sampleAtUse(sample: Sample, logStretch: Float64Array, most: number): Sample {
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

/** The covariates at each of `positions`, side by side, so that a pass over rows reads them in order. */
function gather(columns: readonly Float64Array[], positions: ArrayLike<number>): Float64Array {
  const x = new Float64Array(positions.length * columns.length);
  columns.forEach((column, k) => {
    for (let i = 0; i < positions.length; i++) x[i * columns.length + k] = column[positions[i]];
  });
  return x;
}

const term = /* @__PURE__ */ new Term();

function logStretchOf(coefficients: Float64Array, x: Float64Array, at: number): number {
  let log = 0;
  for (let k = 0; k < coefficients.length; k++) log += coefficients[k] * x[at + k];
  return log;
}

/** Exact or running rows, with their times as the jets take them. */
interface CrispRows {
  readonly times: Points;
  readonly x: Float64Array;
  readonly failed: boolean;
  readonly logTime: boolean;
}

/** Rows to add in one call. V8 compiles a function that is often called better than a loop that it is in. */
const BLOCK = 256;

function addBlock(
  sum: StretchedSum,
  jets: Jets,
  coefficients: Float64Array,
  { times: { x: times, count }, x, failed, logTime }: CrispRows,
  from: number,
): void {
  const to = Math.min(from + BLOCK, times.length);
  const ageZero = logTime ? -Infinity : 0;
  for (let i = from; i < to; i++) {
    if (times[i] === ageZero) continue;
    const at = i * coefficients.length;
    const log = logStretchOf(coefficients, x, at);
    const time = logTime ? times[i] - log : Math.exp(-log) * times[i];
    if (failed) {
      jets.logDensity(time, term);
      term.value -= logTime ? times[i] : log;
    } else jets.cumulativeHazard(time, term);
    const weight = Math.abs(log) > REACH ? Number.NaN : count[i];
    sum.add(failed ? weight : -weight, term, x, at);
  }
}

/** Sums the terms of rows moved to the use conditions. Without `exact`, the sums hold only a value. */
function prepare(
  family: Distribution,
  sample: Sample,
  columns: readonly Float64Array[],
  names: readonly string[],
  exact?: FamilyDerivatives,
): (params: Params, withDerivatives?: boolean) => StretchedSum {
  const { failures, running, vague } = sample;
  const logTime = exact?.logTime ?? false;
  const groups = [failures, running, vague].map((group) => ({
    group,
    x: gather(columns, group.condition ?? new Float64Array(group.count.length)),
  }));
  const crisp = [failures, running].map(({ time, count }, k) => ({
    times: pointsOf(time, count, exact),
    x: groups[k].x,
    failed: k === 0,
    logTime,
  }));
  const withEvents = groups.filter(
    ({ group }) => group === vague || group.entry || group.truncatedAt,
  );

  return (params, withDerivatives) => {
    const coefficients = Float64Array.from(names, (name) => params[name]);
    const working = (name = exact?.parameters[0] ?? ""): number =>
      toWorking(family.parameters[name], params[name]);
    const jets = exact
      ? exact.at(working(), working(exact.parameters[1]))
      : plainJets(family, params);
    const event = eventsAt(family, params, jets, exact);
    const sum = new StretchedSum(family, params, withDerivatives ? names.length : 0);
    for (const rows of crisp) {
      for (let i = 0; i < rows.times.x.length; i += BLOCK)
        addBlock(sum, jets, coefficients, rows, i);
    }
    for (const { group, x } of withEvents) {
      const { count, entry, truncatedAt } = group;
      for (let i = 0, at = 0; i < count.length; i++, at += names.length) {
        const log = logStretchOf(coefficients, x, at);
        const weight = Math.abs(log) > REACH ? Number.NaN : count[i];
        const shrink = Math.exp(-log);
        if (group === vague) {
          const { a, b, c, d } = vague;
          event(shrink * a[i], shrink * b[i], shrink * c[i], shrink * d[i], term);
          sum.add(weight, term, x, at);
        }
        const from = shrink * (entry?.[i] ?? 0);
        if (truncatedAt && truncatedAt[i] < Infinity) {
          const to = shrink * truncatedAt[i];
          event(from || -Infinity, from || -Infinity, to, to, term);
          sum.add(term.value < -GREATEST_ENTRY_HAZARD ? Number.NaN : -weight, term, x, at);
        } else if (from > 0) {
          jets.cumulativeHazard(logTime ? Math.log(from) : from, term);
          sum.add(term.value > GREATEST_ENTRY_HAZARD ? Number.NaN : weight, term, x, at);
        }
      }
    }
    return sum;
  };
}

/** By Taylor's series, for a step so short that the terms left out are below rounding error. */
function valueNear(
  { value, gradient, hessian }: Derivatives,
  from: readonly number[],
  to: readonly number[],
): number | undefined {
  const step = to.map((x, i) => x - from[i]);
  if (
    !step.every((each, i) => Math.abs(each) < 1e-5 && each * each * Math.abs(hessian[i][i]) < 1e-7)
  )
    return undefined;
  return (
    value +
    dot(step, gradient) +
    dot(
      step,
      hessian.map((row) => dot(row, step)),
    ) /
      2
  );
}

/** The likelihood where each row may have covariates of its own. */
export function stretchedLikelihood(
  family: Distribution,
  sample: Sample,
  columns: readonly Float64Array[],
  names: readonly string[],
): Likelihood {
  let plain: ReturnType<typeof prepare> | undefined;
  const plainly = (params: Params): number => {
    plain ??= prepare(family, sample, columns, names);
    return plain(params).value;
  };
  if (!stretchesSimply(family)) return { at: plainly };
  const sumAt = prepare(family, sample, columns, names, family.derivatives);
  const pointOf = (params: Params): number[] => [
    ...family.parameterNames.map((name) => toWorking(family.parameters[name], params[name])),
    ...names.map((name) => params[name]),
  ];
  // The shortest step can take the edge of a support past a failure.
  const smooth = !(family.location ?? family.end);
  let last: { point: number[]; found: Derivatives | undefined } | undefined;
  return {
    at(params) {
      // A search ends a hair from its last derivatives, which then spare a pass over the rows.
      const near =
        smooth && last?.found ? valueNear(last.found, last.point, pointOf(params)) : undefined;
      const value = near ?? sumAt(params).value;
      return Number.isFinite(value) ? value : plainly(params);
    },
    derivatives(params) {
      last = { point: pointOf(params), found: sumAt(params, true).derivatives() };
      return last.found;
    },
  };
}

/** The likelihood where the covariates have few levels, each a part, at `positions` in the columns. */
export function likelihoodOfLevels(
  family: Distribution,
  sample: Sample,
  parts: readonly ModelPart[],
  columns: readonly Float64Array[],
  positions: readonly number[],
): Likelihood {
  const likelihoods = parts.map((part) => likelihoodOf(part.rows(sample), family));
  const at = (params: Params): number =>
    parts.reduce((sum, part, i) => sum + likelihoods[i].at(part.params(params)), 0);
  const names = family.derivatives?.parameters;
  if (!names || !stretchesSimply(family)) return { at };
  const x = gather(columns, positions);
  const [u, v] = [names[0], names[1] ?? names[0]].map((name) => ({
    place: family.parameterNames.indexOf(name),
    parameter: family.parameters[name],
  }));
  return {
    at,
    derivatives(params) {
      const sum = new StretchedSum(family, params, columns.length);
      for (const [i, part] of parts.entries()) {
        const own = likelihoods[i].derivatives?.(part.params(params));
        if (!own) return undefined;
        // From the level's working values to those at use.
        const [p, q] = [u, v].map(({ parameter }) =>
          isMultiplied(parameter) ? (part.stretch?.(params) ?? 1) ** directionOf(parameter) : 1,
        );
        term.value = own.value;
        term.u = p * own.gradient[u.place];
        term.v = q * own.gradient[v.place];
        term.uu = p * p * own.hessian[u.place][u.place];
        term.uv = p * q * own.hessian[u.place][v.place];
        term.vv = q * q * own.hessian[v.place][v.place];
        sum.add(1, term, x, i * columns.length);
      }
      return sum.derivatives();
    },
  };
}
