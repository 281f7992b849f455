import type { Matrix } from "@hazely/numerics";
import type { Conditions, Sample } from "../data/sample.js";
import type { Jet } from "./derivatives.js";
import type { Distribution } from "./distribution.js";
import { firstFailure, guideOf } from "./guide.js";
import type { Params } from "./parameter.js";

/** A function's value and derivatives on the working scale, over all of `parameterNames`, held or not. */
export interface Derivatives {
  readonly value: number;
  readonly gradient: readonly number[];
  readonly hessian: Matrix;
}

/** A log-likelihood with its sample bound, and whatever depends on the sample alone worked out. */
export interface Likelihood {
  /** NaN means that doubles cannot hold the answer. */
  at(params: Params): number;
  /** Present if the family declares them. Undefined at a point where only `at` can answer. */
  derivatives?(params: Params): Derivatives | undefined;
  /**
   * The same for one population, at the working values of its first and second parameter, with nothing
   * allocated. The next call overwrites it. Where only `at` can answer, it is not finite. With `rough`,
   * fuzzy rows may stand in as intervals, which serves the first steps of a search.
   */
  jet?(u: number, v: number, rough?: boolean): Jet;
}

/** A group, a cause, or a level of the covariates. */
export interface ModelPart {
  readonly name: string;
  /** The parameters of its family, from those of the whole model. */
  params(all: Params): Params;
  /** Its own rows. */
  rows(sample: Sample): Sample;
  /** The model's name for each of the family's parameters, if the part's values are simply those. */
  readonly names?: Readonly<Record<string, string>>;
  /** Of a level: its covariates, and how many times longer its units live than at use. */
  readonly conditions?: Readonly<Record<string, number | string>>;
  stretch?(all: Params): number;
}

/** One way to fail. A unit lasts until the first of its risks strikes. */
export interface Risk {
  readonly distribution: Distribution;
  readonly params: Params;
  readonly cause?: string;
}

/** What makes a distribution a model of several parts, whose parameters come from one list. */
export interface Joint {
  readonly kind: "groups" | "causes" | "covariates";
  /** Those of the sample's conditions that set the parts apart. */
  readonly columns: readonly string[];
  /** For covariates: the conditions to which the family's parameters refer. */
  readonly use?: Readonly<Record<string, number | string>>;
  /** Doubts about the structure itself, whatever the fit. */
  readonly warnings: readonly { readonly code: string; readonly message: string }[];
  /** The family of every part. */
  readonly family: Distribution;
  readonly parts: readonly ModelPart[];
  likelihood(sample: Sample): Likelihood;
  starts(sample: Sample, fixed: Params): Params[];
  ceilings(sample: Sample): Params;
  /** The failures of the part that has fewest, among those with parameters of their own. */
  fewestFailures(sample: Sample): number;
  /** Whether the likelihood is the sum of the parts' own, on their own rows. */
  isSum(sample: Sample): boolean;
  /** What can end the life of a unit with these conditions. */
  risks(params: Params, conditions: Conditions, position: number): Risk[];
  /** What in the data may leave a parameter unsettled, for the message of a fit that failed. */
  doubt(sample: Sample): string | undefined;
}

/** What can end the life of a unit at this position in the sample's conditions. */
export function risksOf(
  distribution: Distribution,
  params: Params,
  conditions: Conditions | undefined,
  position: number,
): Risk[] {
  return distribution.joint && conditions
    ? distribution.joint.risks(params, conditions, position)
    : [{ distribution, params }];
}

/** Where a search or a sampler may start, for one population or several. The first is the best guess. */
export function startsOf(sample: Sample, distribution: Distribution, fixed: Params = {}): Params[] {
  if (distribution.joint) return distribution.joint.starts(sample, fixed);
  const guide = guideOf(sample);
  return [distribution.start(guide), ...(distribution.starts?.(guide) ?? [])];
}

/** For each parameter at which a support starts, the failure that it must not pass. */
export function ceilingsOf(sample: Sample, { joint, location }: Distribution): Params {
  return joint?.ceilings(sample) ?? (location ? { [location]: firstFailure(sample) } : {});
}
