import type { Defuzzifier } from "../defuzzify/defuzzifier.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import type { Estimator } from "../estimate/estimator.js";
import type { IntervalOptions } from "../interval/intervals.js";
import type { Covariate } from "../joint/terms.js";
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
  /** The parameters that this method takes as common to all groups. Default: the study's. */
  readonly shared?: readonly string[];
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

/** The units in each group or at each level: one number for all, or a list with one for each. */
export type Size = number | readonly number[];

/** What sets a study's units apart. Groups and the levels of all covariates are crossed. */
export interface StudyStructure<K extends string = string, C extends string = string> {
  readonly groups?: readonly string[];
  /** Parameters common to all groups. */
  readonly shared?: readonly NoInfer<K | C>[];
  readonly covariates?: Readonly<
    Record<C, Covariate & { readonly levels: readonly (number | string)[] }>
  >;
}

/** A parameter or a coefficient, in every group or in one: `scale` or `scale[x]`. */
type JointName<K extends string> = NoInfer<K | `${K}[${string}]`>;

/** A study of groups, of an accelerated test, or of both. */
export type JointStudy<
  K extends string = string,
  D extends string = string,
  C extends string = string,
> = Omit<Study<K, D>, "params" | "known" | "sizes"> &
  StudyStructure<K, C> &
  ({ readonly groups: unknown } | { readonly covariates: unknown }) & {
    readonly params:
      | readonly Partial<Params<JointName<K | D | C>>>[]
      | Readonly<Partial<Record<JointName<K | D | C>, number | readonly number[]>>>;
    readonly known?: readonly JointName<K | D | C>[];
    readonly sizes: readonly Size[];
  };

/** Either kind, with its names untyped. */
export type AnyStudy = Omit<Study, "sizes"> & StudyStructure & { readonly sizes: readonly Size[] };
