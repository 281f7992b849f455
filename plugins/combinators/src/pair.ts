import type { Distribution, Params } from "@hazely/core";
import { type Combined, type FullGuide, guideFrom, supportOf } from "@hazely/core/plugin";

// What a mixture and competing causes have in common.

/** The guide to the failures between two shares of them. It keeps the sample's ends, which a support must cover. */
export function between(guide: FullGuide, from: number, to: number): FullGuide {
  const part = guideFrom((p) => guide.quantile(from + p * (to - from)));
  return {
    ...part,
    // A few close failures must not start a search on a spike.
    spread: Math.max(part.spread, guide.spread / 20),
    earliest: from === 0 ? Math.min(guide.earliest, part.earliest) : part.earliest,
    latest: to === 1 ? guide.latest : part.latest,
    failed: guide.failed,
  };
}

/** The further starts that either family has of its own. */
export function ownStarts(
  first: Distribution,
  second: Distribution,
  guide: FullGuide,
  start: Params,
): Params[] {
  return [first, second].flatMap(({ starts }) =>
    (starts?.(guide) ?? []).map((each) => ({ ...start, ...each })),
  );
}

/** From the earlier start to the end that `endOf` chooses. Undefined for the usual support. */
export function spanOf(
  first: Distribution,
  second: Distribution,
  endOf: (one: number, other: number, params: Params) => number,
): Combined["support"] {
  if (![first, second].some(({ location, end, support }) => location || end || support))
    return undefined;
  return (p) => {
    const [one, other] = [supportOf(first, p), supportOf(second, p)];
    return [Math.min(one[0], other[0]), endOf(one[1], other[1], p)];
  };
}

/** Puts the smaller median first, if the two are of one family. `swap` turns the pair's own parameters round. */
export function ordered(
  first: Distribution,
  second: Distribution,
  swap?: (params: Params) => Params,
): Combined["canonical"] {
  return (given) => {
    const p = { ...given, ...first.canonical?.(given), ...second.canonical?.(given) };
    if (first.name !== second.name || !(first.median(p) > second.median(p))) return p;
    const swapped = { ...p, ...swap?.(p) };
    first.parameterNames.forEach((name, i) => {
      const other = second.parameterNames[i];
      [swapped[name], swapped[other]] = [p[other], p[name]];
    });
    return swapped;
  };
}
