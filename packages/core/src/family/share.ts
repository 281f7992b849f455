import { log1mexp, log1pexp, logAdd } from "@hazely/numerics";
import { type Distribution, supportOf } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { numericalInverse } from "./numerical.js";

/** Below this x, ln(1 − e^x) is −e^x to the last bit. */
const FAINT = -37;

/** A probability p, held as ln p and ln(1 − p), so that it keeps its digits at both ends. */
export class Share {
  /** ln p. */
  readonly log: number;
  /** ln(1 − p). */
  readonly logRest: number;

  private constructor(log: number, logRest: number) {
    this.log = log;
    this.logRest = logRest;
  }

  /** From ln p and ln(1 − p). Only the smaller of the two need be accurate. */
  static of(log: number, logRest = 0): Share {
    return log < logRest ? new Share(log, log1mexp(-log)) : new Share(log1mexp(-logRest), logRest);
  }

  /** From ln(p/(1 − p)). */
  static ofLogOdds(logOdds: number): Share {
    return new Share(-log1pexp(-logOdds), -log1pexp(logOdds));
  }

  /** The share of a family that has failed by `t`. */
  static failedBy(t: number, family: Distribution, params: Params): Share {
    const hazard = family.cumulativeHazard(t, params);
    return new Share(hazard < 1e-290 ? family.logCdf(t, params) : log1mexp(hazard), -hazard);
  }

  /** p itself. */
  get value(): number {
    return Math.exp(this.log);
  }

  /** 1 − p. */
  get rest(): Share {
    return new Share(this.logRest, this.log);
  }

  /** ln(p/(1 − p)). */
  get logOdds(): number {
    return this.log - this.logRest;
  }

  /** p^power. */
  pow(power: number): Share {
    if (this.logRest > FAINT) return Share.of(power * this.log);
    // ln p may have underflowed to 0, but it equals −(1 − p).
    const logLog = Math.log(power) + this.logRest;
    const log = -Math.exp(logLog);
    return new Share(log, logLog < FAINT ? logLog : log1mexp(-log));
  }

  /** ln(p^power) for a power of any sign. It is 0 for a power of 0, even where p is 0. */
  logPower(power: number): number {
    return power && power * this.log;
  }

  /** ln(a · p + b · (1 − p)), for a and b of at least 0. */
  logBlend(a: number, b: number): number {
    return logAdd(Math.log(a) + this.log, Math.log(b) + this.logRest);
  }

  /** The time by which this share of a family has failed, however small the share. */
  quantileOf(family: Distribution, params: Params): number {
    if (this.log > -690) return family.inverseCumulativeHazard(-this.logRest, params);
    const [start, end] = supportOf(family, params);
    if (this.log === -Infinity) return start;
    return numericalInverse((t) => family.logCdf(t, params) - this.log, start, end);
  }
}
