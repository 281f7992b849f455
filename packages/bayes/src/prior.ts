import { InputError } from "@hazely/core";
import { fromWorking, type Parameter, toWorking, workingSlope } from "@hazely/core/plugin";

/** A prior as a user writes it: exactly one of these, with its two numbers. */
export type PriorOption = Partial<
  Record<"gamma" | "normal" | "lognormal" | "uniform", readonly [number, number]>
>;

/** The prior of one parameter. */
export interface Prior {
  /** The ends of its support. */
  readonly lower: number;
  readonly upper: number;
  /** A likely value, and roughly the standard deviation about it. */
  readonly centre: number;
  readonly sd: number;
  /** The shape and rate, if it is a gamma. */
  readonly gamma?: readonly number[];
  /** The mean and sd, if it is normal on the working scale of its support. */
  readonly normal?: readonly number[];
  readonly isDefault?: boolean;
  /** Such as `gamma(shape 2, rate 1)`. */
  words(): string;
  /** Give or take a constant, for a value inside the support. */
  logDensity(value: number): number;
}

function rounded(value: number): number {
  return Number(value.toPrecision(6));
}

function workingScaleInWords({ lower, upper }: Parameter): string {
  if (upper === undefined) return `ln(x − ${lower})`;
  return lower === undefined ? `−ln(${upper} − x)` : `ln((x − ${lower})/(${upper} − x))`;
}

function normalInWords(range: Parameter, mean: number, sd: number): string {
  const { lower = -Infinity, upper = Infinity } = range;
  if (lower === 0 && upper === Infinity) return `lognormal(meanlog ${mean}, sdlog ${sd})`;
  const normal = `normal(mean ${mean}, sd ${sd})`;
  return lower === -Infinity && upper === Infinity
    ? normal
    : `${normal} on ${workingScaleInWords(range)}`;
}

/** A prior that is normal on the working scale of `range`: lognormal, if that is the positive numbers. */
export function workingNormal(range: Parameter, mean: number, sd: number): Prior {
  const { lower = -Infinity, upper = Infinity } = range;
  const centre = fromWorking(range, mean);
  return {
    lower,
    upper,
    centre,
    sd: sd * workingSlope(range, centre),
    normal: [mean, sd],
    words: () => normalInWords(range, rounded(mean), rounded(sd)),
    logDensity(value) {
      const z = (toWorking(range, value) - mean) / sd;
      return (-z * z) / 2 - Math.log(workingSlope(range, value));
    },
  };
}

/** The prior that an option names. It throws an InputError, about `subject`, if there is none. */
export function priorOf(option: PriorOption, subject = "a prior"): Prior {
  const { gamma, normal, lognormal, uniform } = option;
  if (Object.values(option).filter(Boolean).length !== 1) {
    throw new InputError(`${subject} must be exactly one of gamma, normal, lognormal and uniform`);
  }
  if (normal) return workingNormal({}, normal[0], normal[1]);
  if (lognormal) return workingNormal({ lower: 0 }, lognormal[0], lognormal[1]);
  if (gamma) {
    const [shape, rate] = gamma;
    return {
      lower: 0,
      upper: Infinity,
      centre: shape / rate,
      sd: Math.sqrt(shape) / rate,
      gamma,
      words: () => `gamma(shape ${shape}, rate ${rate})`,
      logDensity: (value) => (shape - 1) * Math.log(value) - rate * value,
    };
  }
  const [lower, upper] = uniform as readonly number[];
  if (lower >= upper) {
    throw new InputError(`${subject} must have its lower end first, and below its upper end`);
  }
  return {
    lower,
    upper,
    centre: lower / 2 + upper / 2,
    sd: (upper - lower) / Math.sqrt(12),
    words: () => `uniform(${lower}, ${upper})`,
    logDensity: () => 0,
  };
}
