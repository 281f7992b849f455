import { Catalog, InputError, isInputError, type JsonOptions, type Plugin } from "@hazely/core";
import { unknownName } from "@hazely/core/plugin";
import { builtBy, combinatorLaws } from "./combinator.js";
import { defuzzifierLaws } from "./defuzzifier.js";
import { familyLaws } from "./distribution/index.js";
import { calibrationLaw } from "./estimator/calibration.js";
import { consistencyLaws } from "./estimator/consistency.js";
import { jointLaw } from "./estimator/joint.js";
import { estimatorLaws } from "./estimator/laws.js";
import { refusalLaws } from "./estimator/refusals.js";
import { trialsOf } from "./estimator/trial.js";
import { uncertaintyLaws } from "./estimator/uncertainty.js";
import { standardFamilies } from "./families.js";
import { describeError, type Effort, type Law, Violation } from "./law.js";
import { schemeLaws } from "./scheme/laws.js";

export interface CheckOptions {
  /** By the name of an estimator, defuzzifier or scheme: its options, or several sets to try in turn. */
  readonly options?: Readonly<Record<string, JsonOptions | readonly JsonOptions[]>>;
  /**
   * Other plugins, whose names the options may use. Estimators are tried on their families too,
   * besides the plugin's own, the Weibull, the Rayleigh and the exponential.
   */
  readonly plugins?: readonly Plugin[];
  /** Default: 1. */
  readonly seed?: number;
  /** Random cases for a cheap law; a costly one takes a share of them. Default: 100. */
  readonly runs?: number;
}

/** What became of one law for one thing that a plugin offers. */
export interface LawResult {
  readonly kind: "distribution" | "combinator" | "estimator" | "defuzzifier" | "scheme";
  /** Its name, followed by its options if any were given. */
  readonly subject: string;
  readonly law: string;
  readonly ok: boolean;
  /** What went wrong. */
  readonly message?: string;
  /** The simplest failing case found, written as JavaScript. */
  readonly example?: string;
}

export interface Check extends Pick<LawResult, "kind" | "subject" | "law"> {
  run(): LawResult;
}

/** JSON, but for the numbers that JSON lacks. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value === "number") return String(value);
  if (typeof value === "function") return value.name;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if ("name" in value) return String(value.name);
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${literal(field)}`);
  return `{ ${fields.join(", ")} }`;
}

function checkOf(kind: Check["kind"], subject: string, law: string, action: () => void): Check {
  const run = (): LawResult => {
    try {
      action();
      return { kind, subject, law, ok: true };
    } catch (error) {
      const message = isInputError(error) ? error.message : describeError(error);
      const example = error instanceof Violation ? error.example : undefined;
      return {
        kind,
        subject,
        law,
        ok: false,
        message,
        ...(example ? { example: literal(example) } : {}),
      };
    }
  };
  return { kind, subject, law, run };
}

const READY = {
  distribution: "it is defined",
  combinator: "it accepts some family",
  estimator: "it fits some family to a clean sample",
  defuzzifier: "it accepts its options",
  scheme: "it accepts its options",
};

/** A subject that cannot be set up fails for that, since none of its laws could run. */
function checksFor<S>(
  kind: Check["kind"],
  name: string,
  setUp: () => S,
  laws: readonly Law<S>[],
  effort: Effort,
): Check[] {
  try {
    const subject = setUp();
    return laws
      .filter((law) => law.applies?.(subject) ?? true)
      .map((law) => checkOf(kind, name, law.name, () => law.check(subject, effort)));
  } catch (error) {
    const rethrow = (): never => {
      throw error;
    };
    return [checkOf(kind, name, READY[kind], rethrow)];
  }
}

function checkNames(what: string, given: object, known: readonly string[]): void {
  const stray = Object.keys(given).find((name) => !known.includes(name));
  if (stray !== undefined) throw unknownName(what, stray, known);
}

function checkArguments(checked: readonly Plugin[], settings: CheckOptions): void {
  checkNames("setting", settings, ["options", "plugins", "seed", "runs"]);
  const { options = {}, seed = 1, runs = 1 } = settings;
  const offers = checked.flatMap((each) => [
    ...each.estimators,
    ...each.defuzzifiers,
    ...each.schemes,
  ]);
  if (
    offers.length === 0 &&
    checked.every((each) => each.distributions.length === 0 && !each.combinators?.length)
  ) {
    throw new InputError("the plugin offers nothing to check; list its parts in definePlugin");
  }
  checkNames(
    "estimator, defuzzifier or scheme",
    options,
    offers.map(({ name }) => name),
  );
  for (const [name, given] of Object.entries(options)) {
    const sets: unknown[] = [given].flat();
    if (sets.length === 0 || sets.some((set) => typeof set !== "object" || set === null)) {
      throw new InputError(`the options of ${name} must be an object, or a list of one or more`);
    }
  }
  if (!Number.isSafeInteger(seed))
    throw new InputError(`the seed must be a whole number, not ${seed}`);
  if (!(Number.isSafeInteger(runs) && runs > 0)) {
    throw new InputError(`runs must be a whole number of at least 1, not ${runs}`);
  }
}

/** Every law that applies to what the plugin declares, ready to run. */
export function checksOf(plugin: Plugin | readonly Plugin[], settings: CheckOptions = {}): Check[] {
  const { options = {}, plugins = [], seed = 1, runs = 100 } = settings;
  const checked = [plugin].flat();
  const others = plugins.filter(({ name }) => !checked.some((each) => each?.name === name));
  const catalog = new Catalog([...others, ...checked]);
  checkArguments(checked, settings);
  const effort = { seed, runs };
  const own = checked.flatMap((each) => each.distributions);
  // Families that wait to be asked for meet only the estimators that come with them.
  const tried = checked.filter((each) => !each.onRequest || each.estimators.length > 0);
  const everyFamily = [
    ...tried.flatMap((each) => each.distributions),
    ...catalog.families(),
    ...standardFamilies(),
  ];
  const families = everyFamily.filter(
    (family) => everyFamily.find(({ name }) => name === family.name) === family,
  );

  const configured = <S>(
    kind: Exclude<Check["kind"], "distribution" | "combinator">,
    laws: readonly Law<S>[],
    setUp: (name: string, options: JsonOptions) => S,
  ): Check[] =>
    checked
      .flatMap((each) => each[`${kind}s`].map(({ name }) => name))
      .flatMap((name) =>
        [Object.hasOwn(options, name) ? options[name] : {}].flat().flatMap((given: JsonOptions) => {
          const title = Object.keys(given).length > 0 ? `${name} ${literal(given)}` : name;
          return checksFor(kind, title, () => setUp(name, given), laws, effort);
        }),
      );
  const ofEstimator = [
    ...estimatorLaws,
    ...refusalLaws,
    ...consistencyLaws,
    ...uncertaintyLaws,
    calibrationLaw,
    jointLaw,
  ];
  return [
    ...own.flatMap((family) =>
      checksFor("distribution", family.name, () => family, familyLaws, effort),
    ),
    ...checked
      .flatMap(({ combinators = [] }) => combinators)
      .flatMap((each) =>
        checksFor("combinator", each.name, () => builtBy(each), combinatorLaws, effort),
      ),
    ...configured("estimator", ofEstimator, (name, given) =>
      trialsOf((family) => catalog.estimator(name, given, family), families),
    ),
    ...configured("defuzzifier", defuzzifierLaws, (name, given) =>
      catalog.defuzzifier(name, given),
    ),
    ...configured("scheme", schemeLaws, (name, given) => catalog.scheme(name, given)),
  ];
}

/** Runs every law that applies to what the plugin declares. It needs no test runner. */
export function checkPlugin(
  plugin: Plugin | readonly Plugin[],
  options?: CheckOptions,
): LawResult[] {
  return checksOf(plugin, options).map((check) => check.run());
}
