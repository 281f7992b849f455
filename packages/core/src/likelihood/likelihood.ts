import type { Points } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import type { FamilyDerivatives, Jet, Jets } from "../distribution/derivatives.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Likelihood } from "../distribution/joint.js";
import { fromWorking, type Params, toWorking } from "../distribution/parameter.js";
import { fuzzyRuns } from "./fuzzy-run.js";
import { accumulate, clear, Term } from "./jet.js";
import { eventsAt, GREATEST_ENTRY_HAZARD, plainJets, pointsOf } from "./terms.js";

/** With fewer crisp rows, a `columnSum` saves too little. */
const MANY_ROWS = 64;

const NONE: Params = {};
const term = /* @__PURE__ */ new Term();

/** Adds the log of the chance of surviving to each point, or with a `sign` of −1 takes it away. */
function addSurvivals(
  total: Term,
  { x, count }: Points,
  jets: Jets,
  ageZero: number,
  sign: number,
): void {
  for (let i = 0; i < x.length; i++) {
    if (x[i] === ageZero) continue;
    jets.cumulativeHazard(x[i], term);
    accumulate(
      total,
      sign < 0 && term.value > GREATEST_ENTRY_HAZARD ? Number.NaN : -sign * count[i],
      term,
    );
  }
}

function hasEvents({ failures, vague }: Sample): boolean {
  return vague.units > 0 || failures.truncatedAt !== undefined;
}

/** Adds the chances of intervals and fuzzy rows, and divides truncated rows by that of being seen. */
function addEvents(
  total: Term,
  { failures, vague }: Sample,
  distribution: Distribution,
  params: Params,
  jets: Jets,
  family?: FamilyDerivatives,
  rough?: boolean,
): void {
  const { a, b, c, d, count } = vague;
  const event = eventsAt(distribution, params, jets, family);
  const addRuns = fuzzyRuns(total, vague, jets, family?.logTime, distribution.origin(params));
  for (let i = 0; i < a.length; i++) {
    if (addRuns) i = addRuns(i);
    if (i === a.length) break;
    if (rough && d[i] < Infinity) {
      // The interval with the trapezoid's mean and about its variance needs no quadrature.
      const width = c[i] - a[i] + (d[i] - b[i]);
      const rise = (b[i] - a[i]) ** 2;
      const fall = (d[i] - c[i]) ** 2;
      const mean = (a[i] + b[i] + c[i] + d[i] + (fall - rise) / (3 * width)) / 4;
      const half = Math.sqrt(width * width + 2 * (rise + fall)) / 4;
      const from = Math.max(a[i], mean - half);
      event(from, from, mean + half, mean + half, term);
    } else event(a[i], b[i], c[i], d[i], term);
    accumulate(total, count[i], term);
  }
  for (const { entry, truncatedAt, count } of [failures, vague]) {
    truncatedAt?.forEach((age, i) => {
      if (age === Infinity) return;
      const from = entry?.[i] || -Infinity;
      event(from, from, age, age, term);
      accumulate(total, -count[i], term);
      // This chance allows for the entry, which was counted once already.
      if (from < 0) return;
      jets.cumulativeHazard(family?.logTime ? Math.log(from) : from, term);
      accumulate(total, -count[i], term);
    });
  }
}

/** Does once what depends on the sample alone. Without `family`, the totals hold only a value. */
function prepare(
  sample: Sample,
  distribution: Distribution,
  family?: FamilyDerivatives,
  columnSum?: Distribution["columnSum"],
): (jets: Jets, params: Params, rough?: boolean) => Term {
  const { failures, running, vague } = sample;
  const logTime = family?.logTime;
  const survived = pointsOf(running.time, running.count, family);
  const entered: Points[] = [];
  for (const { entry, count } of [failures, running, vague]) {
    if (entry) entered.push(pointsOf(entry, count, family));
  }
  const exact = pointsOf(failures.time, failures.count, family);
  const { x, count } = family?.condense?.(exact) ?? exact;
  let jacobian = 0;
  for (let i = 0; logTime && i < x.length; i++) jacobian -= x[i] * count[i];
  const sums = columnSum && [failures, running].map(columnSum);
  const ageZero = logTime ? -Infinity : 0;
  const total = new Term();

  return (jets, params, rough) => {
    clear(total);
    total.lost = jacobian;
    if (sums) {
      total.value =
        sums[0]((t) => distribution.logDensity(t, params)) -
        sums[1]((t) => t && distribution.cumulativeHazard(t, params));
    } else {
      for (let i = 0; i < x.length; i++) {
        jets.logDensity(x[i], term);
        accumulate(total, count[i], term);
      }
      addSurvivals(total, survived, jets, ageZero, 1);
    }
    for (const points of entered) addSurvivals(total, points, jets, ageZero, -1);
    if (hasEvents(sample)) addEvents(total, sample, distribution, params, jets, family, rough);
    // An infinite term turns the correction into NaN.
    total.value += total.lost || 0;
    return total;
  };
}

/**
 * The one likelihood. An exact time contributes its density, anything else the probability of its
 * trapezoid, and truncation divides by S(entry) − S(truncatedAt). NaN means that doubles cannot hold the answer.
 */
export function logLikelihood<K extends string>(
  sample: Sample,
  distribution: Distribution<K>,
  params: Params<K>,
): number {
  return (
    distribution.joint?.likelihood(sample).at(params) ??
    prepare(sample, distribution)(plainJets(distribution, params), params).value
  );
}

/** The likelihood of one sample, for whatever evaluates it many times or needs its derivatives. */
export function likelihoodOf(sample: Sample, distribution: Distribution): Likelihood {
  const { joint, derivatives: family, parameters, parameterNames } = distribution;
  if (joint) return joint.likelihood(sample);
  const plain = (columnSum?: Distribution["columnSum"]): Likelihood["at"] => {
    const totalAt = prepare(sample, distribution, undefined, columnSum);
    return (params) => totalAt(plainJets(distribution, params), params).value;
  };
  if (!family) {
    const long = sample.failures.time.length + sample.running.time.length > MANY_ROWS;
    return { at: plain(long ? distribution.columnSum : undefined) };
  }

  const totalAt = prepare(sample, distribution, family);
  const first = parameterNames[0];
  const second = parameterNames[1] ?? first;
  const swap = first !== family.parameters[0];
  const jet = (x: number, y: number, rough?: boolean): Jet => {
    // Only events need the parameters themselves.
    const params = hasEvents(sample)
      ? { [second]: fromWorking(parameters[second], y), [first]: fromWorking(parameters[first], x) }
      : NONE;
    const total = totalAt(swap ? family.at(y, x) : family.at(x, y), params, rough);
    const { u, v, uu, vv } = total;
    if (swap) [total.u, total.v, total.uu, total.vv] = [v, u, vv, uu];
    return total;
  };
  const jetAt = (params: Params): Jet =>
    jet(toWorking(parameters[first], params[first]), toWorking(parameters[second], params[second]));
  const valueAt = family.costly && !sample.complete ? plain() : undefined;
  return {
    jet,
    at(params) {
      const value = valueAt ? valueAt(params) : jetAt(params).value;
      // Jets need not hold in the furthest tails, where the family's own functions do.
      return Number.isFinite(value) ? value : logLikelihood(sample, distribution, params);
    },
    derivatives(params) {
      const { value, u, v, uu, uv, vv } = jetAt(params);
      if (!Number.isFinite(value + u + v + uu + uv + vv)) return undefined;
      if (first === second) return { value, gradient: [u], hessian: [[uu]] };
      return {
        value,
        gradient: [u, v],
        hessian: [
          [uu, uv],
          [uv, vv],
        ],
      };
    },
  };
}
