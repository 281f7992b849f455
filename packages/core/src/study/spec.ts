import * as v from "valibot";
import type { Catalog, JsonOptions } from "../catalog/catalog.js";
import type { Params } from "../distribution/parameter.js";
import { about, InputError } from "../errors.js";
import { INTERVAL_KINDS, type IntervalOptions } from "../interval/intervals.js";
import { validate } from "../options/validate.js";
import type { AnyStudy, Method, Study, StudyStructure } from "./study.js";

export interface MethodSpec extends IntervalOptions {
  readonly label?: string;
  readonly estimator: string;
  readonly options?: JsonOptions;
  readonly defuzzifier?: string | { readonly defuzzifier: string; readonly options?: JsonOptions };
  readonly distribution?: string;
  readonly fixed?: Params;
  readonly shared?: readonly string[];
}

/** A study as JSON holds it, with plugins named rather than imported. */
export interface StudySpec extends StudyStructure {
  readonly format: 1;
  readonly title?: string;
  readonly seed: number;
  readonly replications: number;
  /** Modules to load. Core only carries them along. */
  readonly plugins?: readonly string[];
  readonly distribution: string;
  readonly params: Study["params"];
  readonly known: readonly string[];
  /** Only with groups or covariates may a size be a list, which this type does not show. */
  readonly sizes: readonly number[];
  readonly observe: { readonly scheme: string } & JsonOptions;
  readonly methods: readonly (string | MethodSpec)[];
  readonly targets?: readonly string[];
}

function isObject(value: unknown): value is JsonOptions {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function schema(): v.GenericSchema<unknown, StudySpec> {
  const options = v.optional(v.custom<JsonOptions>(isObject, "must be an object"));
  const text = v.optional(v.string());
  const number = v.optional(v.number());
  const names = v.array(v.string());
  const setting = v.record(v.string(), v.number());
  const grid = v.record(v.string(), v.union([v.number(), v.array(v.number())]));
  const level = v.union([v.number(), v.string()]);
  const covariate = v.strictObject({
    law: v.optional(v.picklist(["linear", "log", "arrhenius", "factor"])),
    levels: v.array(level),
    use: v.optional(level),
  });
  const size = v.lazy((input) =>
    Array.isArray(input) ? v.array(v.number()) : v.number(),
  ) as v.GenericSchema<number>;
  const method = v.strictObject({
    label: text,
    estimator: v.string(),
    options,
    defuzzifier: v.optional(
      v.union([v.string(), v.strictObject({ defuzzifier: v.string(), options })]),
    ),
    distribution: text,
    fixed: v.optional(setting),
    shared: v.optional(names),
    interval: v.optional(v.picklist(INTERVAL_KINDS)),
    level: number,
    resamples: number,
  });
  return v.strictObject({
    format: v.optional(v.literal(1), 1),
    title: text,
    seed: v.optional(v.number(), 1),
    replications: v.optional(v.number(), 1000),
    plugins: v.optional(names),
    distribution: v.string(),
    params: v.lazy((input) => (Array.isArray(input) ? v.array(setting) : grid)),
    known: v.optional(names, []),
    groups: v.optional(v.array(v.pipe(level, v.transform(String)))),
    shared: v.optional(names),
    covariates: v.optional(v.record(v.string(), covariate)),
    sizes: v.array(size),
    observe: v.optional(v.looseObject({ scheme: v.optional(v.string(), "complete") }), {}),
    methods: v.array(v.union([v.string(), method])),
    targets: v.optional(names),
  });
}

/** Checks the form of a study read from JSON or YAML. `planStudy` checks its meaning. */
export function parseStudy(json: unknown): StudySpec {
  if (!isObject(json)) {
    throw new InputError("a study must be an object with distribution, params, sizes and methods");
  }
  if (typeof json.format === "number" && json.format > 1) {
    throw new InputError(
      `this study has format ${json.format}, and this Hazely reads format 1. Update Hazely.`,
    );
  }
  return validate(schema(), json, "key");
}

function resolveMethod(given: string | MethodSpec, truth: string, catalog: Catalog): Method {
  const {
    estimator,
    options,
    defuzzifier,
    distribution = truth,
    ...rest
  }: MethodSpec = typeof given === "string" ? { estimator: given } : given;
  const family = catalog.distribution(distribution);
  const crisp = typeof defuzzifier === "string" ? { defuzzifier, options: {} } : defuzzifier;
  return {
    ...rest,
    distribution: family,
    estimator: catalog.estimator(estimator, options, family),
    defuzzifier: crisp && catalog.defuzzifier(crisp.defuzzifier, crisp.options),
  };
}

/** Looks up every name. */
export function resolveStudy(spec: StudySpec, catalog: Catalog): AnyStudy {
  const { scheme, ...options } = spec.observe;
  const { format: _format, plugins: _plugins, ...design } = spec;
  return {
    ...design,
    distribution: catalog.distribution(spec.distribution),
    observe: about("observe", () => catalog.scheme(scheme, options)),
    methods: spec.methods.map((method, i) =>
      about(`methods[${i}]`, () => resolveMethod(method, spec.distribution, catalog)),
    ),
  };
}

/** Options as JSON, with each plugin among them named. */
export function optionsToJson(options: JsonOptions): JsonOptions {
  const named = (value: unknown): unknown => {
    if (!(isObject(value) || typeof value === "function")) return value;
    const {
      name,
      options: inner = {},
      ...rest
    } = { ...value, name: (value as JsonOptions).name } as JsonOptions;
    if ("parameterNames" in rest) return name;
    const kind = "prepare" in rest ? "estimator" : "staysInSupport" in rest && "defuzzifier";
    if (!kind) return value;
    const json = optionsToJson(inner as JsonOptions);
    return Object.keys(json).length > 0 ? { [kind]: name, options: json } : name;
  };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([key, value]) => [key, named(value)]));
}
