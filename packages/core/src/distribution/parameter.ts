/** A value for each parameter of a distribution. */
export type Params<K extends string = string> = Readonly<Record<K, number>>;

/** A parameter's open range, and how it changes with the unit of time. */
export interface Parameter {
  readonly lower?: number;
  readonly upper?: number;
  /** `time` scales with the unit, `rate` against it, and `log-time` shifts. Omit it for a shape. */
  readonly unit?: "time" | "rate" | "log-time";
}

export function inRange(
  { lower = -Infinity, upper = Infinity }: Parameter,
  value: number,
): boolean {
  return typeof value === "number" && value > lower && value < upper;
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
