import { type CurvePoint, exp, type Points, type StandardCurve } from "@hazely/numerics";

/** A value with its first and second derivatives in u and v, the working values of two parameters. */
export interface Jet {
  value: number;
  u: number;
  v: number;
  uu: number;
  uv: number;
  vv: number;
}

/** A family at given parameters, as a law of x. Each function overwrites the whole of `into`. */
export interface Jets {
  cumulativeHazard(x: number, into: Jet): void;
  /** Of x, not of t. */
  logDensity(x: number, into: Jet): void;
}

/** Exact derivatives, for a family of one or two parameters. They serve every kind of row. */
export interface FamilyDerivatives<K extends string = string> {
  /** Whether x is ln t rather than t. */
  readonly logTime: boolean;
  /** The parameters whose working values are u and v. */
  readonly parameters: readonly [K, K?];
  /** Whether the jets of H take far longer than H, so that a value alone should not come from them. */
  readonly costly?: boolean;
  /** Fewer points with the same sum, whose log densities have the same sum at any parameters. */
  condense?(points: Points): Points;
  /** The jets need only last until the next call. With one parameter, `v` means nothing. */
  at(u: number, v: number): Jets;
}

/** Which parameters place a standard curve: z = (x − μ)/σ, where x is t or ln t. */
export type Placement<K extends string> = {
  readonly logTime: boolean;
  /** Its working value is μ, as that of a mean is, or of a scale in log time. */
  readonly centre: K;
} & ({ /** It is σ. */ readonly spread: K } | { /** It is 1/σ. */ readonly shape: K });

/** A curve at z = (x − centre) · steepness, where ln(steepness) is sign · v. */
class Placed implements Jets, CurvePoint {
  value = -0;
  slope = -0;
  curvature = -0;
  centre = -0;
  #logSteepness = -0;
  #steepness = -0;
  declare private readonly curve: StandardCurve;
  declare private readonly sign: number;

  constructor(curve: StandardCurve, sign: number) {
    this.curve = curve;
    this.sign = sign;
  }

  moveTo(u: number, v: number): this {
    this.centre = u;
    this.#logSteepness = this.sign * v;
    this.#steepness = exp(this.sign * v);
    return this;
  }

  cumulativeHazard(x: number, into: Jet): void {
    const z = (x - this.centre) * this.#steepness;
    this.curve.cumulativeHazard(z, this);
    this.#chain(z, into);
  }

  logDensity(x: number, into: Jet): void {
    const z = (x - this.centre) * this.#steepness;
    this.curve.logDensity(z, this);
    this.#chain(z, into);
    into.value += this.#logSteepness;
    into.v += this.sign;
  }

  #chain(z: number, into: Jet): void {
    const { slope, curvature, sign } = this;
    const steepness = this.#steepness;
    const stretched = curvature * z + slope;
    into.value = this.value;
    into.u = -steepness * slope;
    into.v = sign * z * slope;
    into.uu = steepness * steepness * curvature;
    into.uv = -sign * steepness * stretched;
    into.vv = z * stretched;
  }
}

/** The derivatives of a family that only shifts and stretches one curve. */
export function standardCurve<K extends string>(
  curve: StandardCurve,
  placement: Placement<K>,
): FamilyDerivatives<K> {
  const [name, sign] = "shape" in placement ? [placement.shape, 1] : [placement.spread, -1];
  const placed = new Placed(curve, sign);
  return {
    logTime: placement.logTime,
    parameters: [placement.centre, name],
    condense: curve.condense,
    at: (u, v) => placed.moveTo(u, v),
  };
}
