import { version } from "../../package.json";
import { Catalog, type Override } from "../catalog/catalog.js";
import type { Distribution } from "../distribution/distribution.js";
import { about, checkKeys } from "../errors.js";
import { checkSeed } from "../fit/fit.js";
import type { Scheme } from "../scheme/scheme.js";
import { armsOf, modelFor } from "./arms.js";
import { type Cell, cellOf } from "./cell.js";
import { checkCount, checkDistinct, STUDY_LIMITS } from "./limits.js";
import { methodOf, methodSpec, type PlannedMethod } from "./method.js";
import { namesGiven, settingsOf } from "./settings.js";
import { optionsToJson, resolveStudy, type StudySpec } from "./spec.js";
import type { AnyStudy, JointStudy, Study } from "./study.js";

/** A study that has been checked and laid out as cells. */
export interface Plan {
  /** The study as it will run, with defaults filled in. */
  readonly spec: StudySpec;
  /** Of core and of each plugin that the study names. */
  readonly versions: Readonly<Record<string, string>>;
  /** The first-party names that the study takes from a loaded plugin instead, if any. */
  readonly overrides?: readonly Override[];
  /** The true family. */
  readonly distribution: Distribution;
  /** Undefined when every lifetime is recorded exactly. */
  readonly scheme: Scheme | undefined;
  readonly methods: readonly PlannedMethod[];
  readonly cells: readonly Cell[];
}

const STUDY_KEYS = [
  "title",
  "distribution",
  "params",
  "known",
  "groups",
  "shared",
  "covariates",
  "sizes",
  "observe",
  "methods",
  "targets",
  "replications",
  "seed",
];

function planOf(study: AnyStudy): Plan {
  checkKeys("key", study, STUDY_KEYS);
  const { title, distribution, sizes, known = [], observe, replications = 1000, seed = 1 } = study;
  checkSeed(seed);
  checkCount("replications", replications, STUDY_LIMITS.replications);
  checkCount("the number of sizes", sizes.length, STUDY_LIMITS.cells);
  const designs = armsOf(study, sizes).map((arms) => ({
    arms,
    truth: modelFor(distribution, study, arms, namesGiven(study)),
  }));
  const [{ truth }] = designs;

  const scheme = observe?.name === "complete" ? undefined : observe;
  const settings = settingsOf(study, truth, scheme);
  const params = settings.map(({ given }) => given);
  const isFree = (name: string): boolean => !Object.hasOwn(settings[0].known, name);
  const { targets = truth.parameterNames.filter(isFree), groups, shared, covariates } = study;
  checkCount("the number of methods", study.methods.length, STUDY_LIMITS.methods);
  checkCount("the number of targets", targets.length, STUDY_LIMITS.targets);
  const rows = params.length * sizes.length * study.methods.length * targets.length;
  checkCount("the number of rows (cells × methods × targets)", rows, STUDY_LIMITS.rows);

  const methods = study.methods.map((method, i) =>
    about(`methods[${i}]`, () => methodOf(method, distribution, truth.joint !== undefined)),
  );
  checkDistinct(
    "method",
    methods.map((method) => method.label),
    "; give each a label of its own",
  );
  checkDistinct("size", sizes);
  checkDistinct("target", targets);
  for (const n of new Set(designs.flatMap(({ arms }) => arms.units)))
    about("observe", () => scheme?.prepare(n));

  const spec: StudySpec = {
    format: 1,
    ...(title !== undefined && { title }),
    ...{ seed, replications, distribution: distribution.name },
    ...optionsToJson({ groups, shared, covariates }),
    ...{ params, known, sizes: sizes as StudySpec["sizes"] },
    observe: { scheme: scheme?.name ?? "complete", ...optionsToJson(scheme?.options ?? {}) },
    methods: methods.map(methodSpec),
    targets,
  };
  const cells = settings.flatMap((setting) => {
    // One population is the same model at every size.
    const first = cellOf(study, targets, methods, setting, designs[0]);
    return designs.map((design, i) =>
      i > 0 && truth.joint
        ? cellOf(study, targets, methods, setting, design)
        : { ...first, ...design.arms },
    );
  });
  return { spec, versions: { "@hazely/core": version }, distribution, scheme, methods, cells };
}

/** Checks a study made in code, and lays out its cells. */
export function planStudy<K extends string, D extends string = string, C extends string = never>(
  study: Study<K, D> | JointStudy<K, D, C>,
): Plan {
  return planOf(study as AnyStudy);
}

/** Checks a study read from a file, and lays out its cells. Its own `spec` gives the same plan again. */
export function planSpec(spec: StudySpec, catalog: Catalog): Plan {
  // A fresh catalog, so that the versions are those of this study's plugins alone.
  const own = new Catalog(catalog.plugins);
  const plan = planOf(resolveStudy(spec, own));
  const { plugins } = spec;
  return {
    ...plan,
    spec: { ...plan.spec, ...(plugins && { plugins }) },
    versions: own.versionsUsed,
    ...(own.overridesUsed.length > 0 && { overrides: own.overridesUsed }),
  };
}
