import { log1mexp, logAdd } from "@hazely/numerics";
import type { Row } from "../data/sample.js";
import type { Risk } from "../distribution/joint.js";

const STEP = 1 / 16;
let nodes: { x: number; logWeight: number }[] | undefined;

/** The tanh-sinh rule on (0, 1), which copes with a density that is infinite at an end. */
function quadratureNodes(): NonNullable<typeof nodes> {
  nodes ??= Array.from({ length: 121 }, (_, i) => {
    const s = (i - 72) * STEP;
    const y = Math.PI * Math.sinh(s);
    return { x: 1 / (1 + Math.exp(-y)), logWeight: Math.log(Math.cosh(s) / (1 + Math.cosh(y))) };
  });
  return nodes;
}

export function totalHazard(risks: readonly Risk[], t: number): number {
  return risks.reduce(
    (sum, { distribution, params }) => sum + distribution.cumulativeHazard(t, params),
    0,
  );
}

/** The log density of failing at `t`: by any cause, and by `cause`. A blank cause stands for any. */
export function logDensities(
  risks: readonly Risk[],
  t: number,
  cause: string,
): [any: number, own: number] {
  const hazards = risks.map(({ distribution, params }) => distribution.cumulativeHazard(t, params));
  let any = -Infinity;
  let own = -Infinity;
  risks.forEach((risk, i) => {
    const others = hazards.reduce((sum, hazard, j) => (j === i ? sum : sum + hazard), 0);
    const term = risk.distribution.logDensity(t, risk.params) - others;
    any = logAdd(any, term);
    if (cause === "" || risk.cause === cause) own = logAdd(own, term);
  });
  return [any, own];
}

/** ln of the chance of failing between two times, whatever the cause. */
function logBetween(risks: readonly Risk[], from: number, to: number): number {
  const start = totalHazard(risks, from || -Infinity);
  return start === Infinity ? -Infinity : log1mexp(totalHazard(risks, to) - start) - start;
}

/** ln of the chance of failing by `cause` between two times, each time weighted by `membership`. */
export function logChance(
  risks: readonly Risk[],
  cause: string,
  from: number,
  to: number,
  membership?: (x: number) => number,
): number {
  if (from === to) return -Infinity;
  const whole = logBetween(risks, from, to);
  if (whole === -Infinity || to === Infinity || (cause === "" && !membership)) return whole;
  const start = Math.max(
    from,
    Math.min(...risks.map(({ distribution, params }) => distribution.origin(params))),
  );
  // Only the cause's share is integrated, so most of the rule's error cancels.
  let any = -Infinity;
  let own = -Infinity;
  for (const { x, logWeight } of quadratureNodes()) {
    const t = start + x * (to - start);
    const densities = logDensities(risks, t, cause);
    any = logAdd(any, logWeight + densities[0]);
    own = logAdd(
      own,
      logWeight + densities[1] + Math.log(membership?.((t - from) / (to - from)) ?? 1),
    );
  }
  return whole + own - any;
}

/**
 * The log-likelihood of one unit under competing risks. Where the time of failure is only roughly
 * known, so is the time for which the unit outlasted the other causes, and the causes do not separate.
 */
export function causeRow(
  risks: readonly Risk[],
  cause: string,
  { a, b, c, d, entry, truncatedAt = Infinity }: Row,
): number {
  const seen = logBetween(risks, entry, truncatedAt);
  if (a === d) return logDensities(risks, a, cause)[1] - seen;
  const sides = logAdd(
    logChance(risks, cause, a, b, (x) => x),
    logChance(risks, cause, c, d, (x) => 1 - x),
  );
  return logAdd(sides, logChance(risks, cause, b, c)) - seen;
}
