import type { DefuzzifierFactory } from "../defuzzify/defuzzifier.js";
import type { Distribution } from "../distribution/distribution.js";
import type { EstimatorFactory } from "../estimate/estimator.js";
import type { AnyCombinator } from "../family/combinator.js";
import { PARAMETER_KEYS } from "../family/keys.js";
import { warnOfStrayKeys } from "../options/factory.js";
import type { SchemeFactory } from "../scheme/scheme.js";

/** Rises only when a plugin built for the old number could no longer work. */
export const API_VERSION = 1;

/** Forgets the type of a factory's options, so that different ones fit in one list. */
export type Offered<F extends (...options: never[]) => unknown> = Omit<F, "schemas"> & {
  (...options: never[]): ReturnType<F>;
  readonly schemas: EstimatorFactory["schemas"];
};

/** The default export of a plugin module: what it offers by name. */
export interface Plugin {
  /** Usually the package's name. */
  readonly name: string;
  /** Stored with results and checkpoints. Change it whenever the plugin's numbers change. */
  readonly version: string;
  readonly apiVersion: number;
  /** Whether its families stay out of the default fit, to be fitted by name or as `every`. */
  readonly onRequest?: boolean;
  readonly distributions: readonly Distribution[];
  readonly combinators?: readonly AnyCombinator[];
  /** Expressions, such as `shifted(weibull)`, that `every` ranks beside the plain families. */
  readonly forms?: readonly string[];
  readonly estimators: readonly Offered<EstimatorFactory>[];
  readonly defuzzifiers: readonly Offered<DefuzzifierFactory>[];
  readonly schemes: readonly Offered<SchemeFactory>[];
}

export function definePlugin(
  definition: Pick<Plugin, "name" | "version"> & Partial<Omit<Plugin, "apiVersion">>,
): Plugin {
  const empty = { distributions: [], estimators: [], defuzzifiers: [], schemes: [] };
  const others = ["name", "version", "apiVersion", "onRequest", "combinators", "forms"];
  warnOfStrayKeys(definition.name, definition, [...others, ...Object.keys(empty)]);
  const { distributions = [], combinators = [] } = definition;
  for (const owner of [distributions, combinators].flat()) {
    for (const [name, parameter] of Object.entries(owner?.parameters ?? {})) {
      warnOfStrayKeys(`${owner.name} ${name}`, parameter, PARAMETER_KEYS);
    }
  }
  return { ...empty, ...definition, apiVersion: API_VERSION };
}
