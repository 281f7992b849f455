import {
  type Approximator,
  type Curves,
  type Density,
  type Problem,
  type Sums,
  sumsOf,
  type Unknown,
} from "@hazely/bayes";
import type { Random } from "@hazely/core";
import { exp, log1pexp } from "@hazely/numerics";

/**
 * The unknown whose conditional posterior is gamma, if there is one. H must be proportional to it,
 * its prior must be gamma, and every time must be crisp and not truncated on the right.
 */
export function conjugateOf({ model, sample, unknowns, anchor }: Problem): Unknown | undefined {
  const { multiplier, joint, canonical } = model.distribution;
  const found = unknowns.find(({ name }) => name === multiplier?.parameter);
  if (!found?.prior.gamma || joint || canonical) return undefined;
  if (sample.vague.units > 0 || sample.has("truncated")) return undefined;
  // The power may depend on the other parameters, and be 1 at one point by chance.
  const elsewhere = { ...anchor };
  for (const { name, axis } of unknowns) elsewhere[name] = axis.from(0.37);
  const proportional = multiplier?.power(anchor) === 1 && multiplier.power(elsewhere) === 1;
  return proportional && found.support.lower === 0 && found.support.upper === Infinity
    ? found
    : undefined;
}

/**
 * The posterior with the multiplier λ integrated out. With r failures, a gamma(a, b) prior and
 * ΣH = λT, λ is gamma(a + r, b + T) given the others, and is drawn exactly beside each of their draws.
 */
export class Collapsed implements Density {
  readonly dimension: number;
  private readonly problem: Problem;
  private readonly conjugate: Unknown;
  private readonly slot: number;
  private readonly others: readonly Unknown[];
  private readonly shape: number;
  private readonly logPriorRate: number;
  private readonly params: Record<string, number>;
  private readonly sums: Sums | undefined;
  /** The log density, and ln(b + T). */
  private readonly curves: Curves;

  constructor(problem: Problem, conjugate: Unknown, approximate: Approximator) {
    const { unknowns, sample, anchor } = problem;
    const [shape, rate] = conjugate.prior.gamma ?? [];
    this.dimension = unknowns.length - 1;
    this.problem = problem;
    this.conjugate = conjugate;
    this.slot = unknowns.indexOf(conjugate);
    this.others = unknowns.filter((each) => each !== conjugate);
    this.shape = shape + sample.failures.units;
    this.logPriorRate = Math.log(rate);
    this.params = { ...anchor };
    this.sums = sumsOf(problem);
    const exact: Curves = { evaluate: (x, out) => this.marginal(x, out) };
    this.curves = this.dimension === 1 ? approximate(exact, sample.failures.units) : exact;
  }

  /** A chain keeps the others' coordinates, and ln(b + T) in the multiplier's place. */
  evaluate(x: Float64Array, out: Float64Array): void {
    const { slot } = this;
    this.curves.evaluate(x, out);
    const logRate = out[1];
    for (let i = 0; i < x.length; i++) out[i < slot ? i + 1 : i + 2] = x[i];
    out[slot + 1] = logRate;
  }

  /** Turns what the chains kept into draws. */
  finish(columns: readonly Float64Array[], random: Random): void {
    const { shape, slot, problem } = this;
    for (let j = 0; j < columns.length; j++) {
      const kept = columns[j];
      if (j === slot) for (let i = 0; i < kept.length; i++) kept[i] = exp(-kept[i]);
      else problem.unknowns[j].axis.fromEach(kept);
    }
    random.gammas(shape, columns[slot]);
  }

  private marginal(x: Float64Array, out: Float64Array): void {
    const { problem, params, others, shape, logPriorRate } = this;
    const { model } = problem;
    let total = 0;
    for (let i = 0; i < others.length; i++) {
      const { name, axis } = others[i];
      params[name] = axis.from(x[i]);
      total += others[i].logPrior(x[i], params[name]);
    }
    if (!(total > -Infinity)) {
      out.fill(-Infinity);
      return;
    }
    const sums = this.sums?.at(params[this.sums.other]);
    const logExposure = sums
      ? sums.logExposure + Math.log(model.distribution.multiplier?.coefficient ?? 1)
      : Math.log(this.exposure());
    const logRate = logPriorRate + log1pexp(logExposure - logPriorRate);
    out[0] = total + (sums?.logHazard ?? this.logHazard(logExposure, logRate)) - shape * logRate;
    out[1] = logRate;
  }

  /** T, for a family or a sample without sums. */
  private exposure(): number {
    const { params, problem } = this;
    const { cumulativeHazard } = problem.model.distribution;
    params[this.conjugate.name] = 1;
    let total = 0;
    for (const { time, count, entry } of [problem.sample.failures, problem.sample.running]) {
      for (let i = 0; i < time.length; i++) {
        total += count[i] * cumulativeHazard(time[i], params);
        if (entry?.[i]) total -= count[i] * cumulativeHazard(entry[i], params);
      }
    }
    return total;
  }

  /** Σ ln(h/λ) over failures, from the likelihood at λ's conditional mean, where little cancels. */
  private logHazard(logExposure: number, logRate: number): number {
    const { params, problem } = this;
    const { sample, likelihood } = problem;
    const logMean = Math.log(this.shape) - logRate;
    params[this.conjugate.name] = Math.exp(logMean);
    const ofMultiplier = sample.failures.units * logMean - Math.exp(logMean + logExposure);
    return likelihood.at(params) - ofMultiplier;
  }
}
