import type { Points } from "@hazely/numerics";
import type { Sample } from "../data/sample.js";
import type { FamilyDerivatives, Jets } from "../distribution/derivatives.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Likelihood } from "../distribution/joint.js";
import { type Params, toWorking } from "../distribution/parameter.js";
import { fuzzyEvents } from "./fuzzy-event.js";
import { fuzzyRuns } from "./fuzzy-run.js";
import { Sides } from "./fuzzy-sides.js";
import { addJet, clear, Term } from "./jet.js";

/** H(t) − H(entry) keeps too few digits beyond this, and a search would climb the rounding error. */
export const GREATEST_ENTRY_HAZARD = 1e6;

function pointsOf(time: Float64Array, count: Float64Array, logTime: boolean | undefined): Points {
  if (!logTime) return { x: time, count };
  // A small typed array takes longer to allocate than a small sample takes to fit.
  const x = time.length < 1000 ? new Array(time.length) : new Float64Array(time.length);
  for (let i = 0; i < time.length; i++) x[i] = Math.log(time[i]);
  return { x, count };
}

/** A family's jets at `params`. */
export function jetsAt(
  { parameters }: Distribution,
  family: FamilyDerivatives,
  params: Params,
): Jets {
  const first = family.parameters[0];
  const second = family.parameters[1] ?? first;
  return family.at(
    toWorking(parameters[first], params[first]),
    toWorking(parameters[second], params[second]),
  );
}

/** Jets that hold only values, from the functions that every family has. */
function plainJets(distribution: Distribution, params: Params): Jets {
  return {
    cumulativeHazard(t, into) {
      into.value = distribution.cumulativeHazard(t, params);
    },
    logDensity(t, into) {
      into.value = distribution.logDensity(t, params);
    },
  };
}

const term = /* @__PURE__ */ new Term();

/** Adds `term`. What the value loses to rounding is kept, since searches take its differences. */
function add(total: Term, weight: number): void {
  const before = total.value;
  addJet(total, weight, term);
  total.lost += weight * term.value - (total.value - before);
}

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
    add(total, sign < 0 && term.value > GREATEST_ENTRY_HAZARD ? Number.NaN : -sign * count[i]);
  }
}

/** Adds the chances of intervals and fuzzy rows, and divides truncated rows by that of being seen. */
function addEvents(
  total: Term,
  { failures, vague }: Sample,
  distribution: Distribution,
  params: Params,
  jets: Jets,
  family?: FamilyDerivatives,
): void {
  const { a, b, c, d, count } = vague;
  const origin = distribution.origin(params);
  const sides = family && new Sides(jets, family.logTime, origin);
  const inRun = fuzzyRuns(vague, jets, family?.logTime, origin);
  let plain: ReturnType<typeof fuzzyEvents> | undefined;
  const event = (a: number, b: number, c: number, d: number): void => {
    if (sides?.logProbability(a, b, c, d, term)) return;
    plain ??= fuzzyEvents(distribution, params);
    term.value = plain(a, b, c, d);
  };
  for (let i = 0; i < a.length; i++) {
    // On the whole line, an interval from 0 means "at any time before".
    if (b[i] === 0 && origin === -Infinity) event(origin, origin, c[i], d[i]);
    else if (!inRun?.(i, term)) event(a[i], b[i], c[i], d[i]);
    add(total, count[i]);
  }
  for (const { entry, truncatedAt, count } of [failures, vague]) {
    truncatedAt?.forEach((age, i) => {
      if (age === Infinity) return;
      const from = entry?.[i] || -Infinity;
      event(from, from, age, age);
      add(total, -count[i]);
      // This chance allows for the entry, which was counted once already.
      if (from < 0) return;
      jets.cumulativeHazard(family?.logTime ? Math.log(from) : from, term);
      add(total, -count[i]);
    });
  }
}

/** Does once what depends on the sample alone. Without `family`, the totals hold only a value. */
function prepare(
  sample: Sample,
  distribution: Distribution,
  family?: FamilyDerivatives,
): (params: Params) => Term {
  const { failures, running, vague } = sample;
  const logTime = family?.logTime;
  const survived = pointsOf(running.time, running.count, logTime);
  const entered: Points[] = [];
  for (const { entry, count } of [failures, running, vague]) {
    if (entry) entered.push(pointsOf(entry, count, logTime));
  }
  const exact = pointsOf(failures.time, failures.count, logTime);
  let jacobian = 0;
  for (let i = 0; logTime && i < exact.x.length; i++) jacobian -= exact.x[i] * exact.count[i];
  const { x, count } = family?.condense?.(exact) ?? exact;
  const ageZero = logTime ? -Infinity : 0;
  const total = new Term();

  return (params) => {
    const jets = family ? jetsAt(distribution, family, params) : plainJets(distribution, params);
    clear(total);
    total.lost = jacobian;
    for (let i = 0; i < x.length; i++) {
      jets.logDensity(x[i], term);
      add(total, count[i]);
    }
    addSurvivals(total, survived, jets, ageZero, 1);
    for (const points of entered) addSurvivals(total, points, jets, ageZero, -1);
    if (vague.units > 0 || failures.truncatedAt)
      addEvents(total, sample, distribution, params, jets, family);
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
    distribution.joint?.likelihood(sample).at(params) ?? prepare(sample, distribution)(params).value
  );
}

/** The likelihood of one sample, for whatever evaluates it many times or needs its derivatives. */
export function likelihoodOf(sample: Sample, distribution: Distribution): Likelihood {
  const { joint, derivatives: family, parameterNames } = distribution;
  if (joint) return joint.likelihood(sample);
  const totalAt = prepare(sample, distribution, family);
  if (!family) return { at: (params) => totalAt(params).value };
  return {
    at(params) {
      const { value } = totalAt(params);
      // Jets need not hold in the furthest tails, where the family's own functions do.
      return Number.isFinite(value) ? value : logLikelihood(sample, distribution, params);
    },
    derivatives(params) {
      const { value, u, v, uu, uv, vv } = totalAt(params);
      if (!Number.isFinite(value + u + v + uu + uv + vv)) return undefined;
      if (parameterNames.length === 1) return { value, gradient: [u], hessian: [[uu]] };
      const swap = parameterNames[0] !== family.parameters[0];
      return {
        value,
        gradient: swap ? [v, u] : [u, v],
        hessian: [
          [swap ? vv : uu, uv],
          [uv, swap ? uu : vv],
        ],
      };
    },
  };
}
