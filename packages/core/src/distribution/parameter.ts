/** A value for each parameter of a distribution. */
export type Params<K extends string = string> = Readonly<Record<K, number>>;

/** A parameter's range, and how it changes with the unit of time. */
export interface Parameter {
  readonly lower?: number;
  readonly upper?: number;
  /** The ends that belong to the range. Default: neither. */
  readonly closed?: "lower" | "upper" | "both";
  /** For a parameter with no bounds and no unit: a change that moves the law noticeably. Default: 1. */
  readonly step?: number;
  /** `time` scales with the unit, `rate` against it, and their logarithms shift. Omit it for a shape. */
  readonly unit?: "time" | "rate" | "log-time" | "log-rate";
}

export function inRange(
  { lower = -Infinity, upper = Infinity, closed }: Parameter,
  value: number,
): boolean {
  if (typeof value === "number" && value > lower && value < upper) return true;
  if (!closed) return false;
  return value === lower ? closed !== "upper" : value === upper && closed !== "lower";
}

/** To the working scale, which has no bounds: ln for a positive parameter, logit between two bounds. */
export function toWorking(
  { lower = -Infinity, upper = Infinity }: Parameter,
  value: number,
): number {
  if (upper === Infinity) return lower === -Infinity ? value : Math.log(value - lower);
  return lower === -Infinity
    ? -Math.log(upper - value)
    : Math.log((value - lower) / (upper - value));
}

export function fromWorking({ lower = -Infinity, upper = Infinity }: Parameter, u: number): number {
  if (upper === Infinity) return lower === -Infinity ? u : lower + Math.exp(u);
  return lower === -Infinity ? upper - Math.exp(-u) : lower + (upper - lower) / (1 + Math.exp(-u));
}

/** How fast the parameter moves with its working value, at `value`. */
export function workingSlope(
  { lower = -Infinity, upper = Infinity }: Parameter,
  value: number,
): number {
  if (upper === Infinity) return lower === -Infinity ? 1 : value - lower;
  return lower === -Infinity
    ? upper - value
    : ((value - lower) * (upper - value)) / (upper - lower);
}
