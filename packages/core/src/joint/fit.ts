import type { Sample } from "../data/sample.js";
import type { Distribution } from "../distribution/distribution.js";
import type { ModelPart } from "../distribution/joint.js";
import type { Params } from "../distribution/parameter.js";
import { InputError, unknownName } from "../errors.js";
import type { Failure } from "../estimate/estimate.js";
import { checkFit, type Fit, type FitOptions, fit } from "../fit/fit.js";
import { type Lives, livesOf } from "../fit/lives.js";
import type { Estimand, Functional } from "../model/quantity.js";
import { byParts } from "./by-parts.js";
import { forEveryPart, jointModel, type Structure } from "./model.js";
import { type NamedPart, ownValues } from "./parts.js";
import { poolingTest, type RatioTest } from "./pooling.js";
import { accelerationAt, ofPart, outlasting } from "./quantities.js";
import type { Covariate } from "./terms.js";

/** A family's parameter, in every part or in one: `scale` or `scale[north]`. */
export type PartParameter<K extends string> = K | `${K}[${string}]`;

/** One group, cause or level of a fit. */
export interface PartFit<K extends string = string> extends Lives {
  readonly name: string;
  readonly distribution: Distribution<K>;
  readonly params: Params<K>;
  /** Its own rows. To a cause, units that failed of another count as running. */
  readonly sample: Sample;
  /** Of a level: its covariates. */
  readonly conditions?: ModelPart["conditions"];
  /** Of a level: life at use over life here. Give it to the whole fit's `estimate` and `interval`. */
  readonly acceleration?: Functional;
}

/**
 * A fit of several parts. Its own lives and reliability are those of all groups together, of the
 * system with all its causes, or of a unit at the use conditions.
 */
export interface JointFit<K extends string = string, P extends string = string> extends Fit<P> {
  /** In order of appearance. Covariates have parts only where a few levels repeat. */
  readonly parts: readonly PartFit<K>[];
  part(name: string): PartFit<K>;
  /** The chance that a unit of one part outlasts a unit of another, for `estimate` and `interval`. */
  outlasts(first: string, second: string): Functional;
  /** Tests one population against the groups, or the covariates' law against a fit for each level. */
  pooling(): RatioTest | undefined;
}

/** `fit`'s options, with values for the parameters `P` of the whole model. */
export interface JointOptions<K extends string, P extends string>
  extends Omit<FitOptions<K>, "fixed" | "start"> {
  /** A plain name holds that parameter in every part. */
  readonly fixed?: Partial<Params<NoInfer<P>>>;
  readonly start?: Partial<Params<NoInfer<P>>>;
}

/** Fits the model that `structure` makes of a family. Without any structure it is `fit`. */
export function fitJoint(
  observed: Sample,
  options: FitOptions & Structure,
): JointFit | Fit | Failure {
  const { by, shared, cause, covariates, ...settings } = options;
  checkFit(observed, settings);
  const distribution = jointModel(
    settings.distribution,
    observed,
    { by, shared, cause, covariates },
    settings.fixed,
  );
  if ("ok" in distribution) return distribution;
  return fitModel(observed, { ...settings, distribution });
}

/** `fit`, for a distribution that may be a model of several parts. */
export function fitModel(observed: Sample, settings: FitOptions): JointFit | Fit | Failure {
  const { distribution } = settings;
  const { joint } = distribution;
  if (!joint) return fit(observed, settings);
  const [fixed, start] = [settings.fixed, settings.start].map((values) =>
    forEveryPart(distribution, values),
  );
  const whole = fit(observed, {
    ...settings,
    distribution,
    fixed,
    start,
    estimator: byParts(settings.estimator),
  });
  if (!whole.ok) return whole;

  const partFit = (part: ModelPart): PartFit => {
    const { name, conditions, stretch } = part;
    const sample = part.rows(whole.sample);
    const within = (quantity: Estimand): Functional => ofPart(joint, part, quantity, whole.params);
    // An estimator that met this part alone may have its own idea of its lives and intervals.
    const own = (values: Partial<Params>): Params => ownValues(part as NamedPart, values);
    const alone = settings.estimator.joint
      ? undefined
      : fit(sample, {
          ...settings,
          distribution: joint.family,
          estimator: whole.estimator,
          fixed: own(fixed),
          start: own(start),
        });
    const lives = alone?.ok
      ? livesOf(alone.estimate, alone.interval)
      : livesOf(
          (quantity) => whole.estimate(within(quantity)),
          (quantity, kind) => whole.interval(within(quantity), kind),
        );
    return {
      ...lives,
      name,
      distribution: joint.family,
      params: part.params(whole.params),
      sample,
      conditions,
      acceleration: stretch && accelerationAt(part),
    };
  };
  const parts = joint.parts.map(partFit);
  const placeOf = (name: string): number => {
    const place = parts.findIndex((part) => part.name === name);
    if (place < 0)
      throw unknownName(
        joint.columns.join(" and "),
        String(name),
        parts.map((part) => part.name),
      );
    return place;
  };
  return {
    ...whole,
    get warnings() {
      return [...joint.warnings, ...whole.warnings];
    },
    parts,
    part: (name) => parts[placeOf(name)],
    outlasts: (first, second) =>
      outlasting(joint, joint.parts[placeOf(first)], joint.parts[placeOf(second)]),
    pooling: () => poolingTest(whole),
  };
}

function fitWith<F>(key: keyof Structure, sample: Sample, options: object): F | Failure {
  const given = (options as Structure)[key];
  if (!given || Object.keys(given).length === 0)
    throw new InputError(`the option "${key}" is required`);
  return fitJoint(sample, options as FitOptions) as F | Failure;
}

/** Fits each group that `by` names, with the parameters in `shared` common to all. */
export function fitGroups<K extends string>(
  sample: Sample,
  options: JointOptions<K, PartParameter<K>> & {
    readonly by: string;
    readonly shared?: readonly NoInfer<K>[];
  },
): JointFit<K, PartParameter<K>> | Failure {
  return fitWith("by", sample, options);
}

/** Fits each cause of failure that `cause` names, and the system that they make. */
export function fitCauses<K extends string>(
  sample: Sample,
  options: JointOptions<K, PartParameter<K>> & {
    readonly cause: string;
    readonly shared?: readonly NoInfer<K>[];
  },
): JointFit<K, PartParameter<K>> | Failure {
  return fitWith("cause", sample, options);
}

/** Fits a life that covariates lengthen or shorten, as in an accelerated test, and gives it at use. */
export function fitCovariates<K extends string, C extends string>(
  sample: Sample,
  options: JointOptions<K, K | PartParameter<C>> & {
    readonly covariates: Readonly<Record<C, Covariate>>;
  },
): JointFit<K, K | PartParameter<C>> | Failure {
  return fitWith("covariates", sample, options);
}
