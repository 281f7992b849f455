import { solveIncreasing } from "@hazely/numerics";
import { type Distribution, supportOf } from "../distribution/distribution.js";
import { type FullGuide, fullGuide, guideAround } from "../distribution/guide.js";
import type { Parameter, Params } from "../distribution/parameter.js";
import { checkDefinition } from "../options/factory.js";
import { type Combinator, type Combined, defineCombinator } from "./combinator.js";
import { numericalLogDensity } from "./numerical.js";
import { Share } from "./share.js";

/** A combinator whose CDF is a function of its family's CDF, G, and of nothing else. */
export interface GeneratorDefinition<A extends string> {
  readonly name: string;
  readonly description?: string;
  readonly parameters: Readonly<Record<A, Parameter>>;
  /** A guess at its own parameters; usually those that leave G as it is. */
  start(guide: FullGuide): Params<NoInfer<A>>;
  /** More guesses, if the likelihood tends to have several peaks. */
  readonly starts?: readonly Params<NoInfer<A>>[];
  /** F, from G. It must rise from 0. If it ends below 1, the rest never fail. */
  cdf(g: Share, params: Params<NoInfer<A>>): Share;
  /** ln(dF/dG). Without it, the density is numerical. */
  logSlope?(g: Share, params: Params<NoInfer<A>>): number;
  /** G, from F. Without it, quantiles are numerical. */
  invert?(f: Share, params: Params<NoInfer<A>>): Share;
  /** A parameter of its own that multiplies H. */
  readonly multiplier?: NoInfer<A>;
}

/** Moves a start until the family has the quartiles of the guide, by changing what its base is told. */
function matched(
  guide: FullGuide,
  startFor: (guide: FullGuide) => Params,
  quantile: (p: number, params: Params) => number,
): Params {
  const quartiles = (at: (p: number) => number): number[] => [0.25, 0.5, 0.75].map(at);
  const [low, typical, high] = quartiles(guide.quantile);
  const spread = Math.log(high / low) || guide.spread;
  let [best, least] = [startFor(guide), Infinity];
  let [params, centre, power] = [best, typical, 1];
  for (let round = 0; round < 4; round++) {
    const [lower, median, upper] = quartiles((p) => quantile(p, params));
    const widen = spread / Math.log(upper / lower);
    const error = Math.hypot(Math.log(median / typical) / spread, Math.log(widen));
    if (!(error < least)) break;
    [best, least] = [params, error];
    centre = typical * (centre / median) ** widen;
    power *= widen;
    const warp = (t: number): number => centre * (t / typical) ** power;
    params = startFor({
      ...guide,
      typical: centre,
      early: warp(guide.early),
      spread: guide.spread * power,
      earliest: Math.min(guide.earliest, warp(guide.earliest)),
      latest: Math.max(guide.latest, warp(guide.latest)),
      quantile: (p) => warp(guide.quantile(p)),
    });
  }
  return best;
}

function generate(generator: GeneratorDefinition<string>, base: Distribution): Combined {
  const { cdf, logSlope, multiplier, starts: guesses = [] } = generator;
  const { location, end, support, tailIndex, canonical } = base;
  const {
    invert = (f, p) => {
      const excess = (s: number): number => cdf(Share.ofLogOdds(s), p).logOdds - f.logOdds;
      if (!Number.isFinite(f.logOdds)) return f;
      return Share.ofLogOdds(solveIncreasing(excess, f.logOdds, { reach: 1e300 }));
    },
  } = generator;
  const failedBy = (t: number, p: Params): Share => cdf(Share.failedBy(t, base, p), p);
  const timeOf = (f: Share, p: Params): number => invert(f, p).quantileOf(base, p);
  const everFail = (p: Params): Share => cdf(Share.of(0, Math.log(base.neverFail?.(p) ?? 0)), p);
  const startWith = (guide: FullGuide, own: Params): Params =>
    matched(
      guide,
      (told) => ({ ...base.start(told), ...own }),
      (share, p) => timeOf(Share.of(Math.log(share) + everFail(p).log), p),
    );

  // What holds at the ends of G is read off at parameters that are special in no way.
  const guide = fullGuide(guideAround(1));
  const usual = Object.entries(generator.start(guide)).map(([key, x]) => [key, 0.9 * x + 0.01]);
  const probe = { ...base.start(guide), ...Object.fromEntries(usual) };
  const [none, all] = [Share.of(-Infinity), Share.of(0, -Infinity)];
  const leavesSome = cdf(all, probe).logRest > -Infinity;

  return {
    location,
    end,
    support,
    closedStart: base.closedStart && Number.isFinite(logSlope?.(none, probe)),
    neverFail: leavesSome || base.neverFail ? (p) => everFail(p).rest.value : undefined,
    start: (guide) => startWith(guide, generator.start(guide)),
    starts:
      guesses.length > 0 || base.starts
        ? (guide) => [
            ...guesses.map((own) => startWith(guide, own)),
            ...(base.starts?.(guide) ?? []).map((each) => ({ ...each, ...generator.start(guide) })),
          ]
        : undefined,
    canonical: canonical && ((p) => ({ ...p, ...canonical(p) })),

    cumulativeHazard: (t, p) => -failedBy(t, p).logRest,
    logCdf: (t, p) => failedBy(t, p).log,
    inverseCumulativeHazard: (h, p) => timeOf(Share.of(0, -h), p),
    logDensity:
      logSlope &&
      ((t, p) => {
        const ofBase = base.logDensity(t, p);
        const total = ofBase + logSlope(Share.failedBy(t, base, p), p);
        if (Math.abs(ofBase) < 1e6 || Math.abs(total) > 1e-3 * Math.abs(ofBase)) return total;
        // Far out in the base's tail the two terms cancel, and a search would climb what is left.
        return numericalLogDensity((x) => -failedBy(x, p).logRest, t, ...supportOf(base, p));
      }),

    multiplier: multiplier === undefined ? undefined : { parameter: multiplier, power: () => 1 },
    tailIndex:
      tailIndex && !leavesSome
        ? (p) => (tailIndex(p) * cdf(Share.of(0, -(2 ** 100)), p).logRest) / -(2 ** 100)
        : undefined,
  };
}

/** Makes a combinator from a function of the CDF. What it builds is accurate in both tails. */
export function defineGenerator<A extends string>(
  definition: GeneratorDefinition<A>,
): Combinator<A> {
  checkDefinition(
    "generator",
    definition,
    ["cdf", "start"],
    ["parameters", "starts", "logSlope", "invert", "multiplier"],
  );
  const { name, description, parameters } = definition;
  return defineCombinator({
    name,
    description,
    parameters,
    combine: (base) => generate(definition, base),
  });
}
