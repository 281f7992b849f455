import type { FamilyDerivatives } from "@hazely/core/plugin";
import { exp, oneMinusExp } from "@hazely/numerics";
import {
  digammaGap,
  gammaCumulativeHazard,
  gammaLogKernel,
  trigammaGap,
} from "@hazely/numerics/special";

/** Below this, rate · t is about to underflow. With a small shape, much of the weight can lie there. */
export const FAINT = 1e-300;
const STEP = 3e-4;

/** In x = ln t, with u = ln(rate) and v = ln(shape). */
export const derivatives: FamilyDerivatives<"shape" | "rate"> = {
  logTime: true,
  costly: true,
  parameters: ["rate", "shape"],
  // The log density is straight in ln t and in t, so two points with the same two means serve.
  condense({ x, count }) {
    let units = 0;
    let sum = 0;
    let excess = 0;
    for (let i = 0; i < x.length; i++) {
      units += count[i];
      sum += count[i] * x[i];
    }
    const mean = sum / units;
    for (let i = 0; i < x.length; i++)
      excess -= count[i] * (oneMinusExp(mean - x[i]) + (x[i] - mean));
    const spread = 2 * Math.asinh(Math.sqrt(excess / units / 2));
    if (x.length < 3 || !(spread < 100)) return { x, count };
    return { x: [mean - spread, mean + spread], count: [units / 2, units / 2] };
  },
  at(u, v) {
    const shape = Math.exp(v);
    const peak = gammaLogKernel(shape, shape);
    const gap = digammaGap(shape);
    const bend = shape * (1 + shape * trigammaGap(shape));
    const [up, down] = [Math.exp(STEP), Math.exp(-STEP)];
    // s is ln(t/mean). Measured from the peak, nothing cancels for a large shape.
    const logDensityAt = (s: number): number => peak + shape * (s + oneMinusExp(-s));
    return {
      logDensity(x, into) {
        const s = x + u - v;
        into.value = logDensityAt(s);
        into.u = shape * oneMinusExp(-s);
        into.v = shape * (s + gap);
        into.uu = into.u - shape;
        into.uv = shape;
        into.vv = into.v - bend;
      },
      cumulativeHazard(x, into) {
        const s = x + u - v;
        const y = exp(x + u);
        const hazard = y < FAINT ? Number.NaN : gammaCumulativeHazard(y, shape);
        // The slope in the shape has no closed form, so ln H is differenced. That is done with the
        // mean held, where it changes gently however large the shape is.
        const rise = (by: number): number =>
          hazard < FAINT ? 0 : Math.log(gammaCumulativeHazard(y * by, shape * by) / hazard);
        const above = rise(up);
        const below = rise(down);
        const slope = (above - below) / (2 * STEP);
        const curvature = (above + below) / (STEP * STEP) + slope * slope;
        into.value = hazard;
        into.u = exp(logDensityAt(s) + hazard);
        into.v = hazard * slope - into.u;
        into.uu = into.u * (shape - y + into.u);
        into.uv = into.u * (shape * (s + gap) + into.v);
        into.vv = hazard * curvature - into.uu - 2 * into.uv;
      },
    };
  },
};
