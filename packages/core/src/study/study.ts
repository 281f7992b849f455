import type { Defuzzifier } from "../defuzzify/defuzzifier.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import type { Estimator } from "../estimate/estimator.js";
import type { IntervalOptions } from "../interval/intervals.js";
import type { Scheme } from "../scheme/scheme.js";

/** An estimator as a study uses it. With `interval`, coverage is measured. */
export interface Method extends IntervalOptions {
  /** Default: the estimator's name. */
  readonly label?: string;
  readonly estimator: Estimator;
  readonly defuzzifier?: Defuzzifier;
  /** The family to fit. Default: the true one. */
  readonly distribution?: Distribution;
  /** Parameters that this method holds, at any value. */
  readonly fixed?: Params;
}

/** A comparison of estimators by simulation. Every method sees the same samples. */
export interface Study<K extends string = string> {
  readonly title?: string;
  /** The truth. */
  readonly distribution: Distribution<K>;
  /** A list of settings, or an object of lists, which is crossed. */
  readonly params:
    | readonly Params<NoInfer<K>>[]
    | Readonly<Record<NoInfer<K>, number | readonly number[]>>;
  /** Parameters that every method of the true family holds at their true value. */
  readonly known?: readonly NoInfer<K>[];
  readonly sizes: readonly number[];
  /** Default: every lifetime is recorded exactly. */
  readonly observe?: Scheme;
  readonly methods: readonly (Estimator | Method)[];
  /** Default: the free parameters. */
  readonly targets?: readonly string[];
  /** Default: 1000. */
  readonly replications?: number;
  /** Default: 1. */
  readonly seed?: number;
}
