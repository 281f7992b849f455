import type { Failure, Params, Sample } from "@hazely/core";
import { failure, fromPoint, guideOf, type Model, toPoint } from "@hazely/core/plugin";
import { type Root, solveSystem } from "./system.js";

/**
 * A kind of moment, as up to three figures: the mean, a measure of spread in units of time, and a
 * measure of skewness with no unit.
 */
export interface MomentKind {
  readonly estimator: string;
  readonly names: readonly [mean: string, spread: string, skewness: string];
  ofSample(sample: Sample, count: number): number[];
  /** Infinite or NaN where a moment does not exist. */
  ofModel(distribution: Model["distribution"], params: Params, count: number): number[];
}

export interface Match {
  readonly ok: true;
  readonly params: Params;
}

/** e^x is a normal double, with room to spare, up to here. */
const REACH = 650;

/** A family's closed forms are for this case alone. */
export function holdsNothing({ distribution, free }: Model): boolean {
  return free.length === distribution.parameterNames.length;
}

/** Why no sample could be matched by this model, if none could. */
export function unsuited({ estimator }: MomentKind, model: Model): Failure | undefined {
  const { distribution, fixed, free } = model;
  const guide = { typical: 1, early: 1, spread: 1, earliest: 1, failed: 0.5 };
  if (distribution.neverFail?.({ ...distribution.start(guide), ...fixed })) {
    return failure(
      "unsupported",
      `Some units of a ${distribution.name} never fail, so it has no mean for ${estimator} to match. Use mle.`,
    );
  }
  if (free.length <= 3) return undefined;
  return failure(
    "unsupported",
    `${estimator} estimates up to three parameters, and ${free.length} are free. Hold some, or use mle.`,
  );
}

/** Why a sample lacks the moments that `count` parameters need, if it does. */
export function lacksMoments({ failures }: Sample, count: number): Failure | undefined {
  const { time, units } = failures;
  if (count < 2 || (units >= count && time[0] < time[time.length - 1])) return undefined;
  const cause =
    units < count
      ? `There are fewer failures than the ${count} parameters to estimate`
      : `Every failure is at ${time[0]}, which leaves no spread to match`;
  return failure("no-maximum", `${cause}. Hold a parameter, or fit a family with fewer.`);
}

/** On this scale each figure moves by about 1, and the second does not depend on the unit of time. */
export function standardise([mean, ...higher]: readonly number[]): number[] {
  return [Math.log(mean), ...higher.map((each, i) => (i === 0 ? Math.log(each / mean) : each))];
}

/** A parameter without bounds keeps its unit on the working scale, and a search must divide it out. */
export function workingUnits({ distribution, free }: Model, typicalLife: number): number[] {
  return free.map((name) => {
    const { lower, upper, unit } = distribution.parameters[name];
    if (lower !== undefined || upper !== undefined) return 1;
    if (unit === "rate") return 1 / typicalLife;
    return unit === "time" || name === distribution.location ? typicalLife : 1;
  });
}

function describe({ distribution, fixed }: Model): string {
  const held = Object.entries(fixed).map(([name, value]) => `${name} ${value}`);
  return held.length > 0 ? `${distribution.name} with ${held.join(" and ")}` : distribution.name;
}

function whyNoMatch(kind: MomentKind, model: Model, { ending, x }: Root): Failure {
  const names = kind.names.slice(0, model.free.length).join(" and ");
  if (ending === "undefined") {
    return failure(
      "no-maximum",
      `The ${describe(model)} has no finite ${names} to match the sample's. Use mle or mps, which need no moments.`,
    );
  }
  const runaway = model.free.find((_, i) => Math.abs(x[i]) > REACH - 50);
  if (runaway) {
    return failure(
      "out-of-range",
      `The ${describe(model)} with this sample's ${names} has a ${runaway} beyond what a double can hold. Try another family.`,
    );
  }
  if (ending === "exhausted") return failure("not-converged", "The search did not converge.");
  // With three parameters, a search can stick where a match exists.
  const has = model.free.length > 2 ? "could be found with" : "has";
  return failure(
    "no-maximum",
    `No ${describe(model)} ${has} this sample's ${names}. Use mle, or try another family.`,
  );
}

/** Solves for the parameters at which the model has the sample's first moments, one for each. */
export function match(kind: MomentKind, model: Model, sample: Sample): Match | Failure {
  const { distribution, fixed, free } = model;
  if (free.length === 0) return { ok: true, params: fixed };
  const guide = guideOf(sample);
  const units = workingUnits(model, guide.typical);
  const paramsAt = (x: readonly number[]): Params =>
    fromPoint(
      model,
      x.map((each, i) => each * units[i]),
    );
  const wanted = standardise(kind.ofSample(sample, free.length));
  if (!wanted.every(Number.isFinite)) {
    return failure("out-of-range", "A double cannot hold the moments. Change the unit of time.");
  }
  const gaps = (x: readonly number[]): number[] =>
    x.some((each) => Math.abs(each) > REACH)
      ? x.map(() => Number.NaN)
      : standardise(kind.ofModel(distribution, paramsAt(x), free.length)).map(
          (each, i) => each - wanted[i],
        );
  const start = toPoint(model, distribution.start(guide)).map((each, i) => each / units[i]);
  const root = solveSystem(gaps, start);
  if (root.ending !== "root") return whyNoMatch(kind, model, root);
  const params = paramsAt(root.x);
  // Relabelling would move a held parameter.
  return { ok: true, params: (holdsNothing(model) && distribution.canonical?.(params)) || params };
}
