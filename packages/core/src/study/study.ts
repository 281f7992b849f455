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

/** A `V` for each parameter. A derived one may stand in for a parameter that it settles. */
type Values<K extends string, D extends string, V> =
  | Readonly<Record<K, V>>
  | { [Name in D]: Readonly<Record<Name, V> & Partial<Record<K | D, V>>> }[D];

/** A comparison of estimators by simulation. Every method sees the same samples. */
export interface Study<K extends string = string, D extends string = string> {
  readonly title?: string;
  /** The truth. */
  readonly distribution: Distribution<K, D>;
  /** A list of settings, or an object of lists, which is crossed. */
  readonly params:
    | readonly Values<NoInfer<K>, NoInfer<D>, number>[]
    | Values<NoInfer<K>, NoInfer<D>, number | readonly number[]>;
  /** Parameters that every method of the true family holds at their true value. */
  readonly known?: readonly NoInfer<K | D>[];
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
