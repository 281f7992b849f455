import type { Distribution, Params } from "@hazely/core";
import { meanValue } from "@hazely/numerics";
import { spanOf } from "./span.js";

/** To about 1e-8 of ∫|f|. */
export function integral(f: (x: number) => number, from: number, to: number): number {
  const panels = Math.ceil(2 * (to - from)) || 1;
  const width = (to - from) / panels;
  const edges = Array.from({ length: panels + 1 }, (_, i) => from + i * width);
  // Quadrature works to a relative tolerance, and would chase rounding noise in panels that hardly
  // count. On a plinth, every panel is held to the same absolute one.
  const plinth = (1e3 * edges.reduce((sum, x) => sum + Math.abs(f(x)), 0)) / panels;
  let total = 0;
  for (let i = 0; i < panels; i++) {
    total += width * (meanValue((x) => plinth + f(x), edges[i], edges[i + 1]) - plinth);
  }
  return total;
}

/** The slope of H against ln t, as far out as doubles reach. Moments from this order on are infinite. */
export function measuredTailIndex(family: Distribution, params: Params): number {
  const { anchor, quantile } = spanOf(family, params);
  const median = quantile(0.5) - anchor;
  const hazardAt = (age: number): number => family.cumulativeHazard(anchor + age, params);
  const slopes = [1e100, 1e30, 1e10, 1e5, 1e3].map(
    (far) => hazardAt(Math.E * far * median) - hazardAt(far * median),
  );
  return slopes.find(Number.isFinite) ?? Infinity;
}

/** Whether the tail is light enough for `expectation` to reach a moment of this order. */
export function reaches(family: Distribution, params: Params, order: number): boolean {
  const far = farthestHazard(family, params);
  const { anchor } = spanOf(family, params);
  const size = (h: number): number => Math.log(family.inverseCumulativeHazard(h, params) - anchor);
  const light = measuredTailIndex(family, params) > 1.1 * order;
  return light && order * (size(far) - size(1)) - far < -18;
}

/** Beyond this, quantiles overflow or H rounds off. */
function farthestHazard(family: Distribution, params: Params): number {
  const holds = (h: number): boolean => {
    const t = family.inverseCumulativeHazard(h, params);
    return t < 1e60 && Math.abs(family.cumulativeHazard(t, params) / h - 1) < 1e-6;
  };
  return [200, 100, 50].find(holds) ?? 25;
}

/** E[g(T, F(T))], from the quantiles alone. H(T) is exponential whatever the family. */
export function expectation(
  family: Distribution,
  params: Params,
  g: (t: number, p: number) => number,
): number {
  const weighted = (s: number): number => {
    const h = Math.exp(s);
    return g(family.inverseCumulativeHazard(h, params), -Math.expm1(-h)) * Math.exp(s - h);
  };
  const least = family.origin(params) === -Infinity ? -30 : -18;
  return integral(weighted, least, Math.log(farthestHazard(family, params)));
}

/** The derivative at 0, by a five-point rule. */
export function derivative(f: (x: number) => number, step: number): number {
  return (8 * (f(step) - f(-step)) - (f(2 * step) - f(-2 * step))) / (12 * step);
}
