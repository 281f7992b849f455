import type { CurvePoint, StandardCurve } from "@hazely/numerics";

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
  /** Whether the log density is a parabola in x, so that failures count only by their mean and variance. */
  readonly quadratic?: boolean;
  at(u: number, v: number): Jets;
}

/** Which parameters place a standard curve: z = (x − μ)/σ, where x is t or ln t. */
export type Placement<K extends string> = {
  readonly logTime: boolean;
  /** Its working value is μ, as that of a mean is, or of a scale in log time. */
  readonly centre: K;
} & ({ /** It is σ. */ readonly spread: K } | { /** It is 1/σ. */ readonly shape: K });

/** The derivatives of a family that only shifts and stretches one curve. */
export function standardCurve<K extends string>(
  curve: StandardCurve,
  placement: Placement<K>,
): FamilyDerivatives<K> {
  const sign = "shape" in placement ? 1 : -1;
  const point: CurvePoint = { value: 0.5, slope: 0.5, curvature: 0.5 };

  function chain(z: number, steepness: number, into: Jet): void {
    const { slope, curvature } = point;
    const stretched = curvature * z + slope;
    into.value = point.value;
    into.u = -steepness * slope;
    into.v = sign * z * slope;
    into.uu = steepness * steepness * curvature;
    into.uv = -sign * steepness * stretched;
    into.vv = z * stretched;
  }

  return {
    logTime: placement.logTime,
    parameters: [placement.centre, "shape" in placement ? placement.shape : placement.spread],
    quadratic: curve.quadratic,
    at(u, v) {
      const steepness = Math.exp(sign * v);
      return {
        cumulativeHazard(x, into) {
          const z = (x - u) * steepness;
          curve.cumulativeHazard(z, point);
          chain(z, steepness, into);
        },
        logDensity(x, into) {
          const z = (x - u) * steepness;
          curve.logDensity(z, point);
          chain(z, steepness, into);
          into.value += sign * v;
          into.v += sign;
        },
      };
    },
  };
}
