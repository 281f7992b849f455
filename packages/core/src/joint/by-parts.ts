import { Random, squareMatrix } from "@hazely/numerics";
import type { Joint } from "../distribution/joint.js";
import { attempt } from "../estimate/attempt.js";
import { type Estimate, type Failure, failure, standardErrorsOf } from "../estimate/estimate.js";
import { type Estimator, refusal, type Solver } from "../estimate/estimator.js";
import { type Model, modelOf } from "../model/model.js";
import { gathered, type NamedPart, ownValues } from "./parts.js";

/** The parts, if each has a family's parameters under other names, and no two share a free one. */
export function separateParts({
  distribution: { joint },
  free,
}: Model): readonly NamedPart[] | undefined {
  const parts = joint?.parts.filter((part): part is NamedPart => part.names !== undefined) ?? [];
  const uses = parts
    .flatMap(({ names }) => Object.values(names))
    .filter((name) => free.includes(name));
  return parts.length > 0 && uses.length === free.length ? parts : undefined;
}

/** The estimates of independent parts, as one. */
function assembled(
  model: Model,
  parts: readonly NamedPart[],
  models: readonly Model[],
  estimates: readonly Estimate[],
  about: (i: number) => string,
): Estimate {
  const places = new Map(
    parts.flatMap(({ names }, part) =>
      models[part].free.map((name, i) => [names[name], { part, name, i }] as const),
    ),
  );
  const fromEach = <T>(
    of: (estimate: Estimate, i: number) => Readonly<Record<string, T>> | undefined,
  ): Record<string, T> => gathered(parts, (_, i) => of(estimates[i], i) ?? {});
  const [first] = estimates;
  return {
    ok: true,
    params: fromEach(({ params }) => params),
    standardErrors: () => fromEach((estimate, i) => standardErrorsOf(models[i], estimate)),
    covariance() {
      const blocks = estimates.map((estimate) => estimate.covariance?.());
      const at = model.free.flatMap((name) => places.get(name) ?? []);
      if (blocks.includes(undefined)) return undefined;
      return squareMatrix(at.length, (j, k) =>
        at[j].part === at[k].part ? (blocks[at[j].part]?.[at[j].i][at[k].i] ?? 0) : 0,
      );
    },
    interval:
      first.interval &&
      ((quantity, level) => {
        const place = quantity.kind === "parameter" ? places.get(quantity.name) : undefined;
        return (
          place && estimates[place.part].interval?.({ kind: "parameter", name: place.name }, level)
        );
      }),
    fuzzyParams: first.fuzzyParams && (() => fromEach((estimate) => estimate.fuzzyParams?.())),
    priors: first.priors && (() => fromEach((estimate) => estimate.priors?.())),
    warnings: () =>
      estimates.flatMap((estimate, i) =>
        (estimate.warnings?.() ?? []).map(({ code, message }) => ({
          code,
          message: `${about(i)} ${message}`,
        })),
      ),
  };
}

function oneAtATime(
  estimator: Estimator,
  model: Model,
  joint: Joint,
  parts: readonly NamedPart[],
): Solver | Failure {
  const models = parts.map((part) =>
    modelOf(joint.family, ownValues(part, model.fixed), ownValues(part, model.start ?? {})),
  );
  const solvers = models.map((each) => byParts(estimator).prepare(each));
  const refused = solvers.find((solve) => typeof solve !== "function");
  if (refused) return refused;
  const about = (i: number): string => `Where ${joint.columns[0]} is "${parts[i].name}":`;
  const stream = new Random();
  return (sample, random, progress) => {
    const estimates: Estimate[] = [];
    for (const [i, part] of parts.entries()) {
      // Each part starts the stream afresh, and so gets what a fit of its own would.
      stream.copy(random);
      const estimate = attempt(
        models[i],
        solvers[i] as Solver,
        part.rows(sample),
        stream,
        (share) => progress?.((i + share) / parts.length),
      );
      if (!estimate.ok) {
        const idle = part.rows(sample).failedUnits === 0 && estimator.needsFailure;
        return failure(
          estimate.reason,
          (idle && joint.doubt(sample)) || `${about(i)} ${estimate.message}`,
        );
      }
      estimates.push(estimate);
    }
    random.copy(stream);
    return assembled(model, parts, models, estimates, about);
  };
}

/**
 * The estimator, made able to take a model of several parts. One that declares `joint` gets the whole
 * model. Any other meets groups and causes one at a time, where they share nothing.
 */
export function byParts(estimator: Estimator): Estimator {
  function prepare(model: Model): Solver | Failure {
    const { joint } = model.distribution;
    if (!joint) return estimator.prepare(model);
    const parts = separateParts(model);
    const together = estimator.joint ? estimator.prepare(model) : undefined;
    // The maximum of a sum over separate parts is each part's own, and easier to find that way.
    const apart =
      parts && (!together || estimator.maximisesLikelihood)
        ? oneAtATime(estimator, model, joint, parts)
        : undefined;
    const cannot = (what: string): Failure =>
      failure(
        "unsupported",
        `${estimator.name} fits one population at a time, so it cannot fit ${what}. Use an estimator built on the likelihood.`,
      );
    const first =
      apart ??
      together ??
      cannot(joint.kind === "covariates" ? "covariates" : `${joint.kind} that share a parameter`);
    if (typeof first !== "function") return first;
    return (sample, random, progress) => {
      if (apart && joint.isSum(sample) && sample.failedUnits > 0)
        return first(sample, random, progress);
      if (typeof together !== "function") {
        return (
          together ??
          refusal(estimator, sample) ??
          (joint.isSum(sample)
            ? first(sample, random, progress)
            : cannot("causes whose times or names are only roughly known"))
        );
      }
      const estimate = together(sample, random, progress);
      const doubt =
        !estimate.ok &&
        estimate.reason !== "unsupported" &&
        sample.failedUnits > 0 &&
        joint.doubt(sample);
      return doubt ? failure("no-maximum", doubt) : estimate;
    };
  }
  return { ...estimator, prepare };
}
