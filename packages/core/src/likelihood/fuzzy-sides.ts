import { exp, lobattoRule, oneMinusExp } from "@hazely/numerics";
import type { Jet, Jets } from "../distribution/derivatives.js";
import { addFailed, addJet, clear, logOf, Term } from "./jet.js";

/** Of what a rule leaves unresolved. Its error is about the square of that. */
const TOLERANCE = 1e-3;
const GREATEST_ORDER = 256;
/** A probability this small, relative to H, has lost too many digits to cancellation. */
const NARROW = 1e-5;

/** H at the time t, which the family knows as x. */
class Corner extends Term {
  t = Number.NaN;
  x = -0;
}

// Allocating these would take as long as a few rows do.
const corners = /* @__PURE__ */ Array.from({ length: 3 }, () => new Corner());
const mean = /* @__PURE__ */ new Term();

/**
 * The probability of a trapezoid, with its derivatives: the mean of S over its rising side, less that
 * over its falling side. The latest side is kept, since rows on one scale share theirs. Each new
 * instance takes over the memory of the last.
 */
export class Sides {
  private from = corners[0];
  private to = corners[0];
  private spare = corners[1];
  private readonly node = corners[2];
  /** Times `scale`, it is the mean of G = 1 − S/S(from) over the side. */
  private readonly sum = mean;
  private scale = -0;
  declare private readonly jets: Jets;
  declare private readonly logTime: boolean;
  declare private readonly origin: number;

  constructor(jets: Jets, logTime: boolean, origin: number) {
    this.to.t = Number.NaN;
    this.jets = jets;
    this.logTime = logTime;
    this.origin = origin;
  }

  /** Writes ln ∫ μ f `into` a jet. False if its value cannot be trusted; the rest is then right or NaN. */
  logProbability(a: number, b: number, c: number, d: number, into: Jet): boolean {
    this.#cover(a, b);
    const start = this.from.value;
    clear(into);
    addJet(into, -this.scale, this.sum);
    let failed = 1;
    if (c < Infinity) {
      this.#cover(c, d);
      failed = oneMinusExp(this.from.value - start);
      if (failed < 1) addJet(into, (1 - failed) * this.scale, this.sum);
    }
    into.value += failed;
    if (into.value > NARROW * start + 1e-250) {
      logOf(into, start);
      return true;
    }
    // A sliver moves with the parameters as the density at its middle does.
    const sliver = this.to.value - start < 1e-3 && start > 1e-250;
    this.jets.logDensity(this.#moveTo(sliver ? (a + b + c + d) / 4 : Number.NaN).x, into);
    this.from = this.node;
    return false;
  }

  #moveTo(t: number): Corner {
    if (t === this.to.t) return this.to;
    const corner = this.spare;
    this.spare = this.to;
    this.to = corner;
    corner.t = t;
    corner.x = this.logTime ? Math.log(Math.max(t, 0)) : Math.max(t, this.origin);
    if (corner.x === -Infinity) clear(corner);
    else this.jets.cumulativeHazard(corner.x, corner);
    return corner;
  }

  #cover(from: number, to: number): void {
    if (from === this.from.t && to === this.to.t) return;
    const { origin } = this;
    const first = this.#moveTo(from);
    const last = this.#moveTo(to);
    this.from = first;
    // G is 0 up to the origin, and has a kink there that quadrature must not straddle.
    this.scale = to <= origin ? 0 : from < origin ? (to - origin) / (to - from) : 1;
    clear(this.sum);
    if (from === to || to <= origin) {
      addFailed(this.sum, 1, last, first.value);
      return;
    }
    const least = from <= origin ? 16 : to < 1.3 * from && last.value < 2 * first.value ? 4 : 8;
    for (let order = least; !this.#integrate(order); order *= 2) {
      if (order < GREATEST_ORDER) continue;
      this.scale = Number.NaN;
      return;
    }
  }

  /** Tries one rule. It samples both ends, so that no step of G can hide from it. */
  #integrate(order: number): boolean {
    const { jets, from, to, node, sum, logTime } = this;
    const rule = lobattoRule(order);
    const span = to.x - from.x;
    const start = from.value;
    // This is `addFailed` in a loop, written out so that the sums stay in registers.
    let weights = 0;
    let even = 0;
    let odd = 0;
    let value = 0;
    let u = 0;
    let v = 0;
    let uu = 0;
    let uv = 0;
    let vv = 0;
    for (let i = 0; i <= order; i++) {
      const { x, weight: plain, legendre } = rule[i];
      // Nodes are even in x, and weighted by dt/dx. From age 0, they are even in the age's fourth root.
      const offset = span < Infinity ? (x - 1) * span : 4 * Math.log(x);
      const weight =
        plain * (span < Infinity ? (logTime && i < order ? exp(offset) : 1) : x * x * x);
      const hazard = i === 0 ? from : i === order ? to : node;
      if (hazard === node) jets.cumulativeHazard(to.x + offset, node);
      const failed = i === 0 ? 0 : oneMinusExp(hazard.value - start);
      const unresolved = weight * legendre * failed;
      weights += weight;
      even += unresolved;
      odd += unresolved * (2 * x - 1);
      value += weight * failed;
      if (failed === 1) continue;
      const surviving = weight * (1 - failed);
      u += surviving * hazard.u;
      v += surviving * hazard.v;
      uu += surviving * (hazard.uu - hazard.u * hazard.u);
      uv += surviving * (hazard.uv - hazard.u * hazard.v);
      vv += surviving * (hazard.vv - hazard.v * hazard.v);
    }
    sum.value = value;
    sum.u = u;
    sum.v = v;
    sum.uu = uu;
    sum.uv = uv;
    sum.vv = vv;
    const slack = (TOLERANCE / (order * order * order)) * sum.value + 1e-13 * from.value;
    if (!(Math.abs(even) <= slack && Math.abs(odd) <= 30 * slack)) return false;
    this.scale /= weights;
    return true;
  }
}
