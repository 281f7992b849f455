import {
  type Catalog,
  type Distribution,
  type Estimator,
  type Failure,
  type Fit,
  InputError,
  type IntervalKind,
  isInputError,
  type JsonOptions,
  type MethodSpec,
} from "@hazely/core";
import { failure, listed, unknownName } from "@hazely/core/plugin";
import { CUT_DOWN, resamplesFor } from "./effort.js";
import type { AdviceRequest } from "./request.js";

/** An estimator that could fit the observed sample. */
export interface Suited {
  readonly name: string;
  readonly options: JsonOptions;
  readonly fit: Fit;
}

/** Those of the request's options that one estimator or defuzzifier has. */
export function optionsOf(
  catalog: Catalog,
  list: "estimators" | "defuzzifiers",
  name: string,
  { options = {} }: AdviceRequest,
): JsonOptions {
  const { schemas = {} } = catalog.list(list).find((each) => each.name === name) ?? {};
  return Object.fromEntries(Object.entries(options).filter(([key]) => Object.hasOwn(schemas, key)));
}

/** The estimators to consider. It refuses an unknown one, and an option that none of them has. */
export function namesOf(catalog: Catalog, request: AdviceRequest): string[] {
  const { methods = "all", options = {}, defuzzifier } = request;
  const offered = catalog.list("estimators");
  const all = offered.map(({ name }) => name);
  const names = methods === "all" ? all : [...new Set(methods)];
  for (const name of names) if (!all.includes(name)) throw unknownName("estimator", name, all);
  const keys = [
    ...offered.filter(({ name }) => names.includes(name)),
    ...catalog.list("defuzzifiers").filter(({ name }) => name === defuzzifier),
  ].flatMap(({ schemas }) => Object.keys(schemas));
  for (const key in options) if (!keys.includes(key)) throw unknownName("option", key, keys);
  return names;
}

/** Tries each estimator on the observed sample, and says why the others are left out. */
export function suitedAmong(
  names: readonly string[],
  catalog: Catalog,
  request: AdviceRequest,
  family: Distribution,
  fitBy: (estimator: Estimator) => Fit | Failure,
): { suited: Suited[]; omissions: string[] } {
  const named = Array.isArray(request.methods);
  const suited: Suited[] = [];
  const unsuited: string[] = [];
  const omissions: string[] = [];
  for (const name of names) {
    const given = optionsOf(catalog, "estimators", name, request);
    // A burn-in is chosen for chains of the usual length.
    const options = "burnIn" in given ? given : { ...CUT_DOWN[name], ...given };
    let fit: Fit | Failure;
    try {
      fit = fitBy(catalog.estimator(name, options, family));
    } catch (error) {
      if (!isInputError(error) || named || Object.keys(given).length > 0) throw error;
      fit = failure("unsupported", error.message);
    }
    // One that carries fuzziness through has nothing to add on crisp data.
    const idle = fit.ok && fit.fuzzy && !fit.sample.has("fuzzy") && !named;
    if (fit.ok && !idle) suited.push({ name, options, fit });
    else if (fit.ok || (fit.reason === "unsupported" && !named)) unsuited.push(name);
    else omissions.push(`Left out, since it cannot fit these data: ${name}. ${fit.message}`);
  }
  if (unsuited.length > 0)
    omissions.push(`Not suited to this sample and model, as they stand: ${listed(unsuited)}.`);
  return { suited, omissions };
}

/** The intervals to try around an estimator. Undefined stands for the estimate alone. */
function intervalsFor({ fit }: Suited, leads: boolean, asked?: IntervalKind) {
  const { intervalKind: own, estimator } = fit;
  const ofLikelihood: IntervalKind[] = estimator.maximisesLikelihood
    ? ["profile", "calibrated"]
    : [];
  if (!asked) return [own, ...ofLikelihood, ...(leads ? (["bootstrap"] as const) : [])];
  if (asked === "bootstrap" || ofLikelihood.includes(asked)) return [undefined, asked];
  return [asked === "own" || asked === own ? own : undefined];
}

/** An estimator's methods: first itself, and then one for each further kind of interval. */
export function methodsOf(
  suited: Suited,
  leads: boolean,
  { interval: asked, resamples }: AdviceRequest,
  level: number,
): MethodSpec[] {
  const { name, options } = suited;
  return intervalsFor(suited, leads, asked).map((interval, i) => {
    const usual = interval && resamplesFor(interval, level);
    return {
      label: i === 0 ? name : `${name}, ${interval}`,
      estimator: name,
      ...(Object.keys(options).length > 0 && { options }),
      ...(interval && { interval, level }),
      ...(usual && { resamples: resamples ?? usual }),
    };
  });
}

/** Refuses a kind of interval that none of the methods has. */
export function checkTried(methods: readonly MethodSpec[], asked: IntervalKind | undefined): void {
  if (!asked || methods.some(({ interval }) => interval)) return;
  const names = listed(methods.map(({ estimator }) => estimator));
  throw new InputError(`there are no ${asked} intervals for ${names}. The bootstrap serves any.`);
}

/** What was made cheaper than a fit would make it. */
export function cutsIn(methods: readonly MethodSpec[], request: AdviceRequest): string[] {
  const cuts = methods.flatMap(({ estimator, options = {}, interval, resamples }) => {
    if (resamples) return request.resamples ? [] : `${interval} intervals (resamples ${resamples})`;
    const own = Object.entries(options).filter(([key]) => request.options?.[key] === undefined);
    return own.length > 0 ? `${estimator} (${own.map((pair) => pair.join(" ")).join(", ")})` : [];
  });
  if (cuts.length === 0) return [];
  return [
    `Cut down to save time, so a little less precise than in a fit: ${listed([...new Set(cuts)])}.`,
  ];
}
