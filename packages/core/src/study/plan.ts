import { version } from "../../package.json";
import { Catalog, type Override } from "../catalog/catalog.js";
import type { Distribution } from "../distribution/distribution.js";
import type { Params } from "../distribution/parameter.js";
import { about, checkKeys, InputError, isInputError } from "../errors.js";
import { checkEstimator, type Estimator } from "../estimate/estimator.js";
import { checkSeed } from "../fit/fit.js";
import { checkIntervalOptions } from "../interval/intervals.js";
import { resolveDerived } from "../model/derived.js";
import { type Model, modelOf } from "../model/model.js";
import type { Scheme } from "../scheme/scheme.js";
import { checkCount, checkDistinct, STUDY_LIMITS } from "./limits.js";
import { type Setting, settingsOf } from "./settings.js";
import { type MethodSpec, optionsToJson, resolveStudy, type StudySpec } from "./spec.js";
import type { Method, Study } from "./study.js";
import { type Target, targetOf } from "./target.js";

export interface PlannedMethod extends Method {
  readonly label: string;
  readonly distribution: Distribution;
}

/** One setting of the parameters at one sample size. */
export interface Cell extends Setting {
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

/** A method's own values win over the known ones, under whichever name it gives them. */
function heldModel({ distribution, fixed = {} }: PlannedMethod, known: Params): Model {
  try {
    return modelOf(distribution, { ...known, ...resolveDerived(distribution, fixed) });
  } catch (error) {
    // A derived value may settle a parameter only once the known ones are given too.
    if (!isInputError(error)) throw error;
    return modelOf(distribution, resolveDerived(distribution, { ...known, ...fixed }));
  }
}

function cellsOf(
  study: Study,
  spec: StudySpec,
  settings: readonly Setting[],
  methods: readonly PlannedMethod[],
): Cell[] {
  const { distribution } = study;
  return settings.flatMap((setting) => {
    const { params, known } = setting;
    const targets = (spec.targets ?? []).map((name) => targetOf(name, distribution, params));
    const models = methods.map((method) =>
      about(`the method ${method.label}`, () => {
        const sameFamily = method.distribution.name === distribution.name;
        const model = heldModel(method, sameFamily ? known : {});
        const solve = method.estimator.prepare(model);
        if (typeof solve !== "function") throw new InputError(solve.message);
        if (targets.some((target) => measures(study, method, target))) return model;
        throw new InputError("it fits another family, so it needs a target such as B10 or R(q0.5)");
      }),
    );
    return spec.sizes.map((n) => ({ ...setting, n, targets, models }));
  });
}

/** Checks a study made in code, and lays out its cells. */
export function planStudy<K extends string, D extends string = string>(typed: Study<K, D>): Plan {
  const study = typed as Study;
  checkKeys("key", study, STUDY_KEYS);
  const { title, distribution, sizes, known = [], observe, replications = 1000, seed = 1 } = study;
  const { parameterNames } = distribution;
  checkSeed(seed);
  checkCount("replications", replications, STUDY_LIMITS.replications);
  checkCount("the number of sizes", sizes.length, STUDY_LIMITS.cells);
  for (const n of sizes) checkCount("each size", n, STUDY_LIMITS.size);

  const scheme = observe?.name === "complete" ? undefined : observe;
  const settings = settingsOf(study, distribution, scheme !== undefined);
  const params = settings.map(({ given }) => given);
  const { targets = parameterNames.filter((name) => !Object.hasOwn(settings[0].known, name)) } =
    study;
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
  checkDistinct("target", targets);
  for (const n of sizes) about("observe", () => scheme?.prepare(n));

  const spec: StudySpec = {
    format: 1,
    ...(title !== undefined && { title }),
    ...{ seed, replications, distribution: distribution.name, params, known, sizes },
    observe: { scheme: scheme?.name ?? "complete", ...optionsToJson(scheme?.options ?? {}) },
    methods: methods.map(methodSpec),
    targets,
  };
  const cells = cellsOf(study, spec, settings, methods);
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
