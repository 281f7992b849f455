import type { FamilyDerivatives, Jet } from "@hazely/core/plugin";
import { exp, log1mexp, oneMinusExp } from "@hazely/numerics";

/** In x = ln t, with u = ln(rate) and v = ln(shape). Below, y is 1/(rate · t). */
export const derivatives: FamilyDerivatives<"shape" | "rate"> = {
  logTime: true,
  costly: true,
  parameters: ["rate", "shape"],
  at(u, v) {
    const shape = Math.exp(v);
    /** Writes `factor` times H₀ = −ln(1 − e^(−y)), and its derivatives in u. */
    const baseline = (y: number, factor: number, into: Jet): void => {
      const slope = (y * exp(-y)) / oneMinusExp(y);
      into.value = -factor * log1mexp(y);
      into.u = factor * slope;
      into.uu = factor * slope * (y + slope - 1);
    };
    return {
      cumulativeHazard(x, into) {
        baseline(exp(-x - u), shape, into);
        into.v = into.vv = into.value;
        into.uv = into.u;
      },
      logDensity(x, into) {
        const y = exp(-x - u);
        baseline(y, 1, into);
        into.vv = -shape * into.value;
        into.v = 1 + into.vv;
        into.uv = -shape * into.u;
        into.value = (1 - shape) * into.value + v - x - u - y;
        into.u = (1 - shape) * into.u - 1 + y;
        into.uu = (1 - shape) * into.uu - y;
      },
    };
  },
};
