import * as v from "valibot";
import { version } from "../../package.json";
import type { Defuzzifier } from "../defuzzify/defuzzifier.js";
import type { Distribution } from "../distribution/distribution.js";
import { InputError, unknownName } from "../errors.js";
import type { Estimator } from "../estimate/estimator.js";
import { withSearch } from "../family/define.js";
import type { OptionSchemas, Part } from "../options/factory.js";
import type { Scheme } from "../scheme/scheme.js";
import { type Expression, parseExpression } from "./expression.js";
import { API_VERSION, definePlugin, type Plugin } from "./plugin.js";
import { builtInSchemes } from "./schemes.js";

/** Options as JSON gives them. */
export type JsonOptions = Readonly<Record<string, unknown>>;

/** One option of an estimator, defuzzifier or scheme, for help text and forms. */
export interface OptionInfo {
  readonly name: string;
  readonly description: string;
  /** Such as `number` or `"x" | "y"`. */
  readonly type: string;
  readonly required: boolean;
  readonly default?: unknown;
  /** The allowed values, where they can be listed. */
  readonly choices?: readonly unknown[];
}

interface Factory<T> {
  (...options: never[]): T;
  readonly name: string;
  readonly schemas: OptionSchemas;
  readonly parts: Readonly<Record<string, Part>>;
}

const LISTS = ["distributions", "combinators", "estimators", "defuzzifiers", "schemes"] as const;
type List = (typeof LISTS)[number];
type Offer<L extends List> = NonNullable<Plugin[L]>[number];

export function describeOptions({ schemas, parts }: Omit<Factory<unknown>, "name">): OptionInfo[] {
  return Object.entries(schemas).map(([name, schema]) => {
    const inner = ("wrapped" in schema ? schema.wrapped : schema) as v.GenericSchema;
    const part: Part | undefined = parts[name];
    const fallback = part?.default ?? v.getDefault(schema);
    return {
      name,
      description: v.getDescription(schema) ?? v.getDescription(inner) ?? "",
      type: part?.kind ?? inner.expects.replace(/^\((.*)\)$/, "$1"),
      required: inner === schema && fallback === undefined,
      default: fallback,
      choices:
        inner.type === "picklist" ? (inner as v.PicklistSchema<[], undefined>).options : undefined,
    };
  });
}

function checkPlugin(plugin: Plugin): void {
  if (typeof plugin?.name !== "string" || plugin.apiVersion === undefined) {
    throw new InputError(
      "this is not a Hazely plugin; its default export must come from definePlugin()",
    );
  }
  if (plugin.apiVersion !== API_VERSION) {
    const older = plugin.apiVersion < API_VERSION ? plugin.name : "Hazely";
    throw new InputError(
      `the plugin ${plugin.name} is written for plugin API ${plugin.apiVersion}, and this Hazely has API ${API_VERSION}. Update ${older}.`,
    );
  }
  if (typeof plugin.version !== "string") {
    throw new InputError(`the plugin ${plugin.name} needs a version, such as "0.1.0"`);
  }
}

/** A name that a loaded plugin has taken over from a first-party one. */
export interface Override {
  /** Such as `distribution` or `estimator`. */
  readonly kind: string;
  readonly name: string;
  /** The plugin whose offering is used. */
  readonly plugin: string;
  readonly replaces: string;
}

const isFirstParty = (plugin: Plugin): boolean => plugin.name.startsWith("@hazely/");

/** Finds plugins' offerings by name, for the places where JSON names them. */
export class Catalog {
  /** Core, which offers the built-in schemes, and then the plugins given. */
  readonly plugins: readonly Plugin[];
  /** A loaded plugin wins over a first-party one, so that no name that Hazely adds can break it. */
  readonly overrides: Override[] = [];
  private readonly owners = new Map<string, Plugin>();
  private readonly asked = new Set<string>();
  private readonly built = new Map<string, Distribution>();
  private readonly used = new Set<Plugin>();

  constructor(plugins: readonly Plugin[]) {
    const core = definePlugin({ name: "@hazely/core", version, schemes: builtInSchemes() });
    // A plugin that is given as it is takes the place of its own copy that waits to be asked for.
    const superseded = ({ onRequest, distributions }: Plugin): boolean =>
      Boolean(onRequest) &&
      plugins.some((each) => each?.distributions === distributions && !each.onRequest);
    const given = plugins.filter(
      (plugin) => plugin?.name !== core.name && !(plugin && superseded(plugin)),
    );
    this.plugins = [core, ...new Set(given)];
    this.plugins.forEach(checkPlugin);
    this.used.add(core);
    for (const list of LISTS) {
      for (const plugin of this.plugins) {
        for (const { name } of plugin[list] ?? []) this.claim(list.slice(0, -1), name, plugin);
      }
    }
  }

  private claim(kind: string, name: string, plugin: Plugin): void {
    const rival = this.owners.get(`${kind} ${name}`);
    if (rival && isFirstParty(rival) === isFirstParty(plugin)) {
      throw new InputError(
        `the plugins ${rival.name} and ${plugin.name} both offer the ${kind} "${name}". Rename it in one, or load only one of them.`,
      );
    }
    const [winner, loser] = rival && isFirstParty(plugin) ? [rival, plugin] : [plugin, rival];
    this.owners.set(`${kind} ${name}`, winner);
    if (loser) this.overrides.push({ kind, name, plugin: winner.name, replaces: loser.name });
  }

  private offersOf<L extends List>(plugin: Plugin, list: L): Offer<L>[] {
    const offers: Offer<L>[] = [...(plugin[list] ?? [])];
    return offers.filter(({ name }) => this.owners.get(`${list.slice(0, -1)} ${name}`) === plugin);
  }

  /** Everything of one kind, in the order of the plugins. */
  list<L extends List>(list: L): Offer<L>[] {
    return this.plugins.flatMap((plugin) => this.offersOf(plugin, list));
  }

  /** The families that a fit ranks when none is named. `every` adds those that wait to be asked for. */
  families(which: "all" | "every" = "all"): Distribution[] {
    const plugins = this.plugins.filter(({ onRequest }) => which === "every" || !onRequest);
    const plain = plugins
      .flatMap((plugin) => this.offersOf(plugin, "distributions"))
      .map(withSearch);
    return which === "all"
      ? plain
      : [...plain, ...this.forms.map((form) => this.distribution(form))];
  }

  private get forms(): string[] {
    return [...new Set(this.plugins.flatMap(({ forms = [] }) => forms))];
  }

  /** The overrides that this catalog has been asked for. */
  get overridesUsed(): Override[] {
    return this.overrides.filter(({ kind, name }) => this.asked.has(`${kind} ${name}`));
  }

  /** The versions of core and of each plugin that this catalog has been asked for. */
  get versionsUsed(): Record<string, string> {
    const versions = [...this.used].map(({ name, version }) => [name, version]);
    return Object.fromEntries(versions.sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  /** A family by its name, or by an expression such as `mixture(weibull, shifted(gamma))`. */
  distribution(name: string): Distribution {
    const expression = parseExpression(name);
    const key = JSON.stringify(expression);
    // One object for each expression, as for each name, since callers compare families.
    const family = this.built.get(key) ?? this.build(expression);
    this.built.set(key, family);
    return family;
  }

  private build({ name, families }: Expression): Distribution {
    const has = (kind: string): boolean => this.owners.has(`${kind} ${name}`);
    if (families && has("distribution") && !has("combinator")) {
      throw new InputError(`${name} is a family, not a combinator, so it takes no brackets`);
    }
    if (families)
      return this.find("combinators", name)(...families.map((each) => this.build(each)));
    if (has("distribution")) return withSearch(this.find("distributions", name));
    if (has("combinator")) {
      const blanks = Array(this.find("combinators", name).arity).fill("FAMILY");
      throw new InputError(`${name} is a combinator, not a family: write ${name}(${blanks})`);
    }
    const meant = this.byParameterCount(name);
    if (!meant) return this.find("distributions", name);
    throw new InputError(`unknown distribution "${name}". Did you mean "${meant}"?`);
  }

  /** Other programs put the number of parameters after a family's name, as in `weibull3` or `Weibull_3P`. */
  private byParameterCount(name: string): string | undefined {
    const [, stem, count] = name.toLowerCase().match(/^(.+?)[-_ ]?(\d)p?$/) ?? [];
    if (!this.owners.has(`distribution ${stem}`)) return undefined;
    return [stem, ...this.forms.filter((form) => form.endsWith(`(${stem})`))].find(
      (each) => this.distribution(each).parameterNames.length === Number(count),
    );
  }

  /** `distribution` is the family to be fitted, which may have defaults of its own for the options. */
  estimator(name: string, options: JsonOptions = {}, distribution?: Distribution): Estimator {
    const defaults = distribution?.estimatorDefaults?.[name];
    return this.configure(this.find("estimators", name), { ...defaults, ...options }, distribution);
  }

  defuzzifier(name: string, options: JsonOptions = {}): Defuzzifier {
    return this.configure(this.find("defuzzifiers", name), options);
  }

  scheme(name: string, options: JsonOptions = {}): Scheme {
    return this.configure(this.find("schemes", name), options);
  }

  private find<L extends List>(list: L, name: string): Offer<L> {
    for (const plugin of this.plugins) {
      const found = this.offersOf(plugin, list).find((offer) => offer.name === name);
      if (!found) continue;
      this.used.add(plugin);
      this.asked.add(`${list.slice(0, -1)} ${name}`);
      return found;
    }
    const known = this.list(list).map((offer) => offer.name);
    throw unknownName(list.slice(0, -1), name, known);
  }

  private configure<T>(factory: Factory<T>, given: JsonOptions, distribution?: Distribution): T {
    const options = { ...given };
    for (const [key, { kind, default: fallback }] of Object.entries(factory.parts)) {
      // A part is a name, or { estimator: name, options }. Anything else is left to its schema.
      const value = options[key] ?? fallback;
      const reference = (
        typeof value === "string" ? { [kind]: value } : (value ?? {})
      ) as JsonOptions;
      const { [kind]: name, options: inner, ...rest } = reference;
      if (typeof name !== "string") continue;
      for (const extra of Object.keys(rest)) throw unknownName("key", extra, [kind, "options"]);
      options[key] = this[kind](name, inner as JsonOptions | undefined, distribution);
    }
    return factory(options as never);
  }
}
