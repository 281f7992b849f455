import type { Fit } from "@hazely/core";

const known = /* @__PURE__ */ new WeakMap<Fit, Map<string, number>>();

/**
 * Reliability at a crisp vagueness `k`, good enough to draw. A sampled posterior takes a pass over
 * its draws for every value, so it is asked only at the powers of √2, and only once. Between them,
 * ln H is taken as linear in ln k: exact for a single draw, and within 0.001 for a posterior as
 * wide as one failure leaves.
 */
export function drawnReliability(fit: Fit, t: number, k: number): number {
  if (!fit.posterior) return fit.reliability(t, k);
  const hazards = known.get(fit) ?? new Map<string, number>();
  known.set(fit, hazards);
  const hazardAt = (node: number): number => {
    const key = `${t} ${node}`;
    const hazard = hazards.get(key) ?? -Math.log(fit.reliability(t, Math.SQRT2 ** node));
    hazards.set(key, hazard);
    return hazard;
  };
  const position = 2 * Math.log2(k);
  const below = Math.floor(position);
  const share = position - below;
  return Math.exp(-(hazardAt(below) ** (1 - share) * hazardAt(Math.ceil(position)) ** share));
}
