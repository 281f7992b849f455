import { version } from "../../package.json";
import { Catalog, type Override } from "../catalog/catalog.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { about, checkKeys, InputError, unknownName } from "../errors.js";
import { checkEstimator, type Estimator } from "../estimate/estimator.js";
import { checkSeed } from "../fit/fit.js";
import { checkIntervalOptions } from "../interval/intervals.js";
import { checkParams, type Model, modelOf } from "../model/model.js";
import type { Scheme } from "../scheme/scheme.js";
import { type MethodSpec, optionsToJson, resolveStudy, type StudySpec } from "./spec.js";
import type { Method, Study } from "./study.js";
import { type Target, targetOf } from "./target.js";

/** The most that one study may ask for. */
const STUDY_LIMITS = {
  cells: 10_000,
  methods: 100,
  targets: 100,
  /** Cells × methods × targets. */
  rows: 1_000_000,
  size: 10_000_000,
  replications: 1_000_000_000,
} as const;

export interface PlannedMethod extends Method {
  readonly label: string;
  readonly distribution: Distribution;
}

/** One setting of the parameters at one sample size. */
export interface Cell {
  readonly params: Params;
  readonly n: number;
  readonly targets: readonly Target[];
  /** What each method fits. */
  readonly models: readonly Model[];
}

/** A study that has been checked and laid out as cells. */
export interface Plan {
  /** The study as it will run, with defaults filled in. */
  readonly spec: StudySpec;
  /** Of core and of each plugin that the study names. */
  readonly versions: Readonly<Record<string, string>>;
  /** The first-party names that the study takes from a loaded plugin instead, if any. */
  readonly overrides?: readonly Override[];
  readonly distribution: Distribution;
  /** Undefined when every lifetime is recorded exactly. */
  readonly scheme: Scheme | undefined;
  readonly methods: readonly PlannedMethod[];
  readonly cells: readonly Cell[];
}

/** A parameter of one family says nothing about another's, whatever its name. */
export function measures(
  plan: Pick<Plan, "distribution">,
  method: PlannedMethod,
  target: Target,
): boolean {
  return (
    target.measures.kind !== "parameter" || method.distribution.name === plan.distribution.name
  );
}

const METHOD_KEYS = [
  "label",
  "estimator",
  "defuzzifier",
  "distribution",
  "fixed",
  "interval",
  "level",
  "resamples",
];
const STUDY_KEYS = [
  "title",
  "distribution",
  "params",
  "known",
  "sizes",
  "observe",
  "methods",
  "targets",
  "replications",
  "seed",
];

function checkCount(what: string, count: number, limit: number): void {
  if (!(Number.isInteger(count) && count >= 1 && count <= limit)) {
    throw new InputError(`${what} must be a whole number from 1 to ${limit}, not ${count}`);
  }
}

function checkDistinct(what: string, values: readonly unknown[], advice = ""): void {
  const seen = new Set<string>();
  for (const text of values.map((value) => JSON.stringify(value))) {
    if (seen.has(text)) throw new InputError(`the ${what} ${text} appears twice${advice}`);
    seen.add(text);
  }
}

function settingsOf({ distribution, params, sizes }: Study): Params[] {
  const lists = Array.isArray(params)
    ? []
    : Object.entries(params).map(([name, values]) => ({ name, values: [values].flat() }));
  const count = Array.isArray(params)
    ? params.length
    : lists.reduce((product, { values }) => product * values.length, 1);
  checkCount("the number of cells (settings × sizes)", count * sizes.length, STUDY_LIMITS.cells);
  const settings: Params[] = Array.isArray(params)
    ? params
    : lists.reduce<Params[]>(
        (partial, { name, values }) =>
          partial.flatMap((setting) => values.map((value) => ({ ...setting, [name]: value }))),
        [{}],
      );
  return settings.map((setting) => {
    const checked = about("params", () => checkParams(distribution, setting));
    if (distribution.origin(checked) >= 0) return checked;
    throw new InputError(
      `params: a negative ${distribution.location} would draw negative lifetimes`,
    );
  });
}

function methodOf(given: Estimator | Method, truth: Distribution): PlannedMethod {
  const method: Method = "estimator" in given ? given : { estimator: given };
  const { estimator, distribution = truth, interval } = method;
  checkEstimator(estimator);
  checkKeys("key", method, METHOD_KEYS);
  checkIntervalOptions(method);
  if (!interval && (method.level ?? method.resamples) !== undefined) {
    throw new InputError("a level or a number of resamples needs an interval, such as wald");
  }
  if (interval === "profile" && !estimator.maximisesLikelihood) {
    throw new InputError(
      `profile intervals belong to maximum likelihood, not to ${estimator.name}`,
    );
  }
  const label =
    distribution.name === truth.name ? estimator.name : `${estimator.name} (${distribution.name})`;
  return { ...method, label: method.label ?? label, distribution };
}

function methodSpec(method: PlannedMethod): MethodSpec {
  const {
    label,
    estimator,
    defuzzifier,
    distribution,
    fixed,
    interval,
    level = 0.95,
    resamples = 1000,
  } = method;
  return {
    label,
    estimator: estimator.name,
    options: optionsToJson(estimator.options),
    ...optionsToJson({ defuzzifier, distribution, fixed }),
    ...(interval && { interval, level }),
    ...(interval === "bootstrap" && { resamples }),
  };
}

function cellsOf(study: Study, spec: StudySpec, methods: readonly PlannedMethod[]): Cell[] {
  const { distribution } = study;
  return (spec.params as Params[]).flatMap((params) => {
    const targets = (spec.targets ?? []).map((name) => targetOf(name, distribution, params));
    const known = Object.fromEntries(spec.known.map((name) => [name, params[name]]));
    const models = methods.map((method) =>
      about(`the method ${method.label}`, () => {
        const sameFamily = method.distribution.name === distribution.name;
        const model = modelOf(method.distribution, { ...(sameFamily && known), ...method.fixed });
        const solve = method.estimator.prepare(model);
        if (typeof solve !== "function") throw new InputError(solve.message);
        if (targets.some((target) => measures(study, method, target))) return model;
        throw new InputError("it fits another family, so it needs a target such as B10 or R(q0.5)");
      }),
    );
    return spec.sizes.map((n) => ({ params, n, targets, models }));
  });
}

/** Checks a study made in code, and lays out its cells. */
export function planStudy<K extends string>(typed: Study<K>): Plan {
  const study = typed as Study;
  checkKeys("key", study, STUDY_KEYS);
  const { title, distribution, sizes, known = [], observe, replications = 1000, seed = 1 } = study;
  const { parameterNames } = distribution;
  checkSeed(seed);
  checkCount("replications", replications, STUDY_LIMITS.replications);
  checkCount("the number of sizes", sizes.length, STUDY_LIMITS.cells);
  for (const n of sizes) checkCount("each size", n, STUDY_LIMITS.size);
  for (const name of known)
    if (!parameterNames.includes(name)) throw unknownName("known parameter", name, parameterNames);

  const { targets = parameterNames.filter((name) => !known.includes(name)) } = study;
  const params = settingsOf(study);
  checkCount("the number of methods", study.methods.length, STUDY_LIMITS.methods);
  checkCount("the number of targets", targets.length, STUDY_LIMITS.targets);
  const rows = params.length * sizes.length * study.methods.length * targets.length;
  checkCount("the number of rows (cells × methods × targets)", rows, STUDY_LIMITS.rows);

  const methods = study.methods.map((method, i) =>
    about(`methods[${i}]`, () => methodOf(method, distribution)),
  );
  checkDistinct(
    "method",
    methods.map((method) => method.label),
    "; give each a label of its own",
  );
  checkDistinct("size", sizes);
  checkDistinct("setting", params);
  checkDistinct("target", targets);
  const scheme = observe?.name === "complete" ? undefined : observe;
  for (const n of sizes) about("observe", () => scheme?.prepare(n));

  const spec: StudySpec = {
    format: 1,
    ...(title !== undefined && { title }),
    ...{ seed, replications, distribution: distribution.name, params, known, sizes },
    observe: { scheme: scheme?.name ?? "complete", ...optionsToJson(scheme?.options ?? {}) },
    methods: methods.map(methodSpec),
    targets,
  };
  const cells = cellsOf(study, spec, methods);
  return { spec, versions: { "@hazely/core": version }, distribution, scheme, methods, cells };
}

/** Checks a study read from a file, and lays out its cells. Its own `spec` gives the same plan again. */
export function planSpec(spec: StudySpec, catalog: Catalog): Plan {
  // A fresh catalog, so that the versions are those of this study's plugins alone.
  const own = new Catalog(catalog.plugins);
  const plan = planStudy(resolveStudy(spec, own));
  const { plugins } = spec;
  return {
    ...plan,
    spec: { ...plan.spec, ...(plugins && { plugins }) },
    versions: own.versionsUsed,
    ...(own.overridesUsed.length > 0 && { overrides: own.overridesUsed }),
  };
}
