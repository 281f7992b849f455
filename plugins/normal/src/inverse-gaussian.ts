import type { Distribution, Params } from "@hazely/core";
import { defineDistribution } from "@hazely/core/plugin";
import { log1mexp } from "@hazely/numerics";
import { normalLogDensity, normalScaledTail } from "@hazely/numerics/special";

type MuLambda = Params<"mu" | "lambda">;

// With R(z) = e^(z²/2) (1 − Φ(z)), z = √(λ/t) (t − μ)/μ and gap = 2√(λ/t):
// F = e^(−z²/2) (R(−z) + R(z + gap)), and S = e^(−z²/2) (R(z) − R(z + gap)). Neither overflows.

function scaledTail(z: number): number {
  return z < 0 ? Math.exp((z * z) / 2) - normalScaledTail(-z) : normalScaledTail(z);
}

/** −R′(z). Far out its two terms cancel, and the asymptotic series serves. */
function fall(z: number): number {
  const peak = 1 / Math.sqrt(2 * Math.PI);
  if (z < 50) return peak - z * scaledTail(z);
  const x = 1 / (z * z);
  return peak * x * (1 - 3 * x * (1 - 5 * x * (1 - 7 * x * (1 - 9 * x))));
}

/** R(z) − R(z + gap). Across a narrow gap, it is Gauss's two-point integral of the slope. */
function drop(z: number, gap: number): number {
  if (gap > 1e-3 * Math.max(1, z)) return scaledTail(z) - scaledTail(z + gap);
  const [middle, node] = [z + gap / 2, gap / Math.sqrt(12)];
  return (gap * (fall(middle - node) + fall(middle + node))) / 2;
}

function deviate(t: number, { mu, lambda }: MuLambda): number {
  return (((t - mu) / Math.sqrt(t)) * Math.sqrt(lambda)) / mu;
}

function logTail(t: number, params: MuLambda, upper: boolean): number {
  const z = deviate(t, params);
  const gap = (2 * Math.sqrt(params.lambda)) / Math.sqrt(t);
  const isUpper = z > -1;
  const scaled = isUpper ? drop(z, gap) : scaledTail(-z) + scaledTail(z + gap);
  const tail = Number.isFinite(z) ? Math.log(scaled) - (z * z) / 2 : -Infinity;
  return isUpper === upper ? tail : log1mexp(-tail);
}

/** The inverse Gaussian, with mean `mu` and variance mu³/lambda. */
export const inverseGaussian: Distribution<"mu" | "lambda", never> =
  /* @__PURE__ */ defineDistribution({
    name: "inverse-gaussian",
    description: "The time at which wear that drifts at random first reaches a limit",
    parameters: { mu: { lower: 0, unit: "time" }, lambda: { lower: 0, unit: "time" } },
    start({ typical, spread }) {
      const mu = typical * Math.cosh(spread);
      return { mu, lambda: mu / Math.sinh(spread) ** 2 };
    },

    cumulativeHazard: (t, params) => -logTail(t, params, true),
    logDensity: (t, params) =>
      normalLogDensity(deviate(t, params)) + Math.log(params.lambda) / 2 - 1.5 * Math.log(t),
    logCdf: (t, params) => logTail(t, params, false),
    mean: ({ mu }) => mu,
    variance: ({ mu, lambda }) => mu * (mu / lambda) * mu,
    mode({ mu, lambda }) {
      const skew = (1.5 * mu) / lambda;
      return mu / (Math.hypot(1, skew) + skew);
    },

    fromMoments: ({ mean, variance }) => ({ mu: mean, lambda: mean * (mean / variance) * mean }),
  });
