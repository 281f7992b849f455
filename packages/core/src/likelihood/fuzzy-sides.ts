import { exp, lobattoRule, oneMinusExp } from "@hazely/numerics";
import type { Jet, Jets } from "../distribution/derivatives.js";
import { addFailed, addJet, clear, logOf, Term } from "./jet.js";

/** Of what a rule leaves unresolved. Its error is about the square of that. */
const TOLERANCE = 1e-3;
const GREATEST_ORDER = 256;
/** A probability this small, relative to H, has lost too many digits to cancellation. */
const NARROW = 1e-5;

/**
 * The probability of a trapezoid, with its derivatives: the mean of S over its rising side, less that
 * over its falling side. The latest side is kept, since rows on one scale share theirs.
 */
export class Sides {
  private from = Number.NaN;
  private to = Number.NaN;
  /** H at `from`. */
  private start = Number.NaN;
  /** The mean of G = 1 − S/S(from), or NaN where no rule resolves it. */
  private readonly mean = new Term();
  /** x and H at `to`, where the next side may begin. */
  private x = Number.NaN;
  private readonly end = new Term();
  private readonly first = new Term();
  private readonly node = new Term();
  private readonly jets: Jets;
  private readonly logTime: boolean;
  private readonly origin: number;

  constructor(jets: Jets, logTime: boolean, origin: number) {
    this.jets = jets;
    this.logTime = logTime;
    this.origin = origin;
  }

  /** Writes ln ∫ μ f `into` a jet. False if its value cannot be trusted; the rest is then right or NaN. */
  logProbability(a: number, b: number, c: number, d: number, into: Jet): boolean {
    this.cover(a, b);
    const { start, mean } = this;
    clear(into);
    addJet(into, -1, mean);
    let failed = 1;
    if (c < Infinity) {
      this.cover(c, d);
      failed = oneMinusExp(this.start - start);
      if (failed < 1) addJet(into, 1 - failed, mean);
    }
    into.value += failed;
    if (into.value > Math.max(NARROW * start, 1e-250)) {
      logOf(into, start, into);
      return true;
    }
    // A sliver moves with the parameters as the density at its middle does.
    const middle =
      this.end.value - start < 1e-3 && start > 1e-250 ? (a + b + c + d) / 4 : Number.NaN;
    this.jets.logDensity(this.logTime ? Math.log(middle) : middle, into);
    return false;
  }

  private moveTo(t: number): void {
    if (t === this.to) return;
    this.to = t;
    this.x = this.logTime ? Math.log(Math.max(t, 0)) : Math.max(t, this.origin);
    if (this.x === -Infinity) clear(this.end);
    else this.jets.cumulativeHazard(this.x, this.end);
  }

  private cover(from: number, to: number): void {
    if (from === this.from && to === this.to) return;
    const { mean, first, end, origin } = this;
    this.from = from;
    this.moveTo(from);
    const { x } = this;
    this.start = end.value;
    clear(first);
    addJet(first, 1, end);
    this.moveTo(to);
    clear(mean);
    if (to <= origin) return;
    if (from === to) {
      addFailed(mean, 1, end, this.start);
      return;
    }
    // G is 0 up to the origin, and has a kink there that quadrature must not straddle.
    const inside = from < origin ? (to - origin) / (to - from) : 1;
    for (let order = end.value < 2 * this.start ? 4 : 8; order <= GREATEST_ORDER; order *= 2) {
      if (this.integrate(x, order, inside)) return;
    }
    mean.value = Number.NaN;
  }

  /** Sets `mean` by one rule, which samples both ends, so that no step of G can hide from it. */
  private integrate(from: number, order: number, inside: number): boolean {
    const { jets, node, start, x: to, mean } = this;
    const rule = lobattoRule(order);
    // Nodes are even in x, and weighted by dt/dx. From age 0, they are even in the age's fourth root.
    const fromZero = from === -Infinity;
    const growth = this.logTime ? (fromZero ? 0.75 : 1) : 0;
    const sum = new Term();
    let weights = 0;
    let even = 0;
    let odd = 0;
    for (let i = fromZero ? 1 : 0; i <= order; i++) {
      const { x, weight: plain, legendre } = rule[i];
      const offset = fromZero ? 4 * Math.log(x) : (1 - x) * (from - to);
      const weight = plain * exp(growth * offset);
      const hazard = i === 0 ? this.first : i === order ? this.end : node;
      if (hazard === node) jets.cumulativeHazard(to + offset, node);
      const unresolved = weight * legendre * addFailed(sum, weight, hazard, start);
      weights += weight;
      even += unresolved;
      odd += unresolved * (2 * x - 1);
    }
    clear(mean);
    addJet(mean, inside / weights, sum);
    const slack = (TOLERANCE / order ** 3) * sum.value + 1e-13 * start;
    return Math.abs(even) <= slack && Math.abs(odd) <= 30 * slack;
  }
}
