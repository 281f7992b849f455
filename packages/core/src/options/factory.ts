import * as v from "valibot";
import { about, InputError, unknownName } from "../errors.js";
import { validate } from "./validate.js";

/** A valibot schema for each option. */
export type OptionSchemas = v.ObjectEntries;
/** Options as a plugin receives them, with defaults filled in. */
export type Options<S extends OptionSchemas> = v.InferOutput<v.StrictObjectSchema<S, undefined>>;
/** Options as a caller gives them. */
export type OptionsInput<S extends OptionSchemas> = v.InferInput<
  v.StrictObjectSchema<S, undefined>
>;

/** An option that holds another plugin: a value in code, and a name in JSON. */
export interface Part {
  readonly kind: "estimator" | "defuzzifier" | "distribution";
  /** The name to use when JSON gives none. */
  readonly default?: string;
}

/** What estimators, defuzzifiers and observation schemes all declare. */
export interface Description<S extends OptionSchemas> {
  /** As typed on the command line. */
  readonly name: string;
  readonly description?: string;
  readonly options?: S;
  readonly parts?: Readonly<Record<string, Part>>;
}

/** An estimator, defuzzifier or scheme whose options are settled. */
export interface Configured {
  readonly name: string;
  readonly options: Readonly<Record<string, unknown>>;
}

/** The options may be left out only if each has a default or is optional. */
type Arguments<S extends OptionSchemas> =
  Record<never, never> extends OptionsInput<S>
    ? [options?: OptionsInput<S>]
    : [options: OptionsInput<S>];

/** A function from options to a `T`, which also describes itself. */
export interface Configurable<S extends OptionSchemas, T> {
  (...options: Arguments<S>): T;
  readonly name: string;
  readonly description: string;
  readonly schemas: S;
  readonly parts: Readonly<Record<string, Part>>;
}

/** Warns of a key that would be ignored. It cannot throw, as plugins that have one must still load. */
export function warnOfStrayKeys(name: string, given: object, known: readonly string[]): void {
  for (const key in given) {
    if (!known.includes(key)) console.warn(`${name}: ${unknownName("key", key, known).message}`);
  }
}

/** The first pattern spares the usual name the second, which takes milliseconds to compile. */
function isName(name: string): boolean {
  return /^[a-z][a-z\d-]*$/.test(name) || /^[\p{L}\p{N}][\p{L}\p{N}._-]*$/u.test(name);
}

/** Refuses a bad name or the lack of one of `functions`, and warns of keys that are not among `others`. */
export function checkDefinition(
  kind: string,
  definition: object,
  functions: readonly string[],
  others: readonly string[],
): void {
  const fields = definition as Record<string, unknown>;
  if (typeof fields.name !== "string" || !isName(fields.name)) {
    throw new InputError(
      `the name of this ${kind} must be letters, digits and hyphens, not "${fields.name}"`,
    );
  }
  warnOfStrayKeys(fields.name, fields, ["name", "description", ...functions, ...others]);
  for (const key of functions) {
    if (typeof fields[key] !== "function") {
      throw new InputError(`the ${kind} ${fields.name} needs a function "${key}"`);
    }
  }
}

export function defineFactory<S extends OptionSchemas, T>(
  kind: string,
  definition: Description<S>,
  functions: readonly string[],
  others: readonly string[],
  create: (options: Options<S>) => T,
): Configurable<S, T & Configured> {
  checkDefinition(kind, definition, functions, ["options", "parts", ...others]);
  return factoryOf(definition, (given) => {
    const options = validate(
      v.strictObject(definition.options ?? ({} as S)),
      given ?? {},
      "option",
    );
    return { ...create(options), name: definition.name, options };
  });
}

/** Gives `create` its name and description, and says in its errors whose they are. */
export function factoryOf<S extends OptionSchemas, T>(
  { name, description = "", options: schemas = {} as S, parts = {} }: Description<S>,
  create: (given?: OptionsInput<S>) => T,
): Configurable<S, T> {
  const factory = (given?: OptionsInput<S>): T => about(name, () => create(given));
  Object.defineProperty(factory, "name", { value: name });
  return Object.assign(factory, { description, schemas, parts });
}
