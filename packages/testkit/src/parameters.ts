import type { Distribution, Params } from "@hazely/core";
import { fromWorking, inRange, type Parameter, toWorking } from "@hazely/core/plugin";
import { rounded } from "./law.js";

function mapParams(
  { parameterNames, parameters }: Distribution,
  value: (name: string, parameter: Parameter, index: number) => number,
): Params {
  return Object.fromEntries(
    parameterNames.map((name, i) => [name, value(name, parameters[name], i)]),
  );
}

/** The first parameter that is missing, NaN or outside its range. */
export function strayParameter(family: Distribution, params: Params): string | undefined {
  return family.parameterNames.find((name) => !inRange(family.parameters[name], params[name]));
}

/** The family's own guess for lives near `typical`, with each parameter moved by its `nudge`. */
export function plausibleParams(
  family: Distribution,
  typical: number,
  spread: number,
  nudges: readonly number[] = [],
): Params {
  const early = typical * Math.exp(-spread);
  const guess = family.start({ typical, early, spread, earliest: early, failed: 0.6 });
  return mapParams(family, (name, parameter, i) => {
    const { lower, upper, unit } = parameter;
    const bounded = lower !== undefined || upper !== undefined;
    const step = bounded ? 1 : unit === "time" ? typical / 4 : unit === "rate" ? 0.25 / typical : 1;
    const moved = fromWorking(
      parameter,
      toWorking(parameter, guess[name]) + step * (nudges[i] ?? 0),
    );
    // A lifetime drawn from the family must not be negative.
    if (name === family.location && moved < 0 && !bounded) return 0;
    const short = rounded(moved);
    return short > (lower ?? -Infinity) && short < (upper ?? Infinity) ? short : moved;
  });
}

/** The interquartile range: the scale on which a time or a location is judged. */
export function widthOf(family: Distribution, params: Params): number {
  const failing = 1 - (family.neverFail?.(params) ?? 0);
  return family.quantile(0.75 * failing, params) - family.quantile(0.25 * failing, params);
}
