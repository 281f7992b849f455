import { InputError } from "@hazely/core";
import type { Options } from "@hazely/core/plugin";
import * as v from "valibot";

/** Bounds the memory and the time that a fit can take. */
const MOST_STEPS = 4_000_000;
/** The diagnostics split each chain in two, and need a few draws in each half. */
const FEWEST_DRAWS = 12;

const whole = (least: number, most: number) =>
  v.pipe(
    v.number(),
    v.check(
      (value) => Number.isInteger(value) && value >= least && value <= most,
      `must be a whole number from ${least} to ${most}`,
    ),
  );

const finite = v.pipe(v.number(), v.finite("must be finite"));
const positive = v.pipe(finite, v.gtValue(0, "must be above 0"));

const pair = (names: string, first: v.GenericSchema<number>, second: v.GenericSchema<number>) =>
  v.optional(
    v.pipe(
      v.array(v.number()),
      v.length(2, `must hold 2 numbers (${names})`),
      v.transform(([x, y]): [number, number] => [x, y]),
      v.tuple([first, second]),
    ),
  );

const prior = v.strictObject({
  gamma: pair("shape and rate", positive, positive),
  normal: pair("mean and sd", finite, positive),
  lognormal: pair("meanlog and sdlog", finite, positive),
  uniform: pair("lower and upper", finite, finite),
});

export const schemas = {
  priors: v.pipe(
    v.optional(v.record(v.string(), prior)),
    v.description(
      'A gamma, normal, lognormal or uniform prior for each parameter, as in {"shape": {"gamma": [2, 1]}}',
    ),
  ),
  chains: v.pipe(v.optional(whole(1, 100), 4), v.description("The number of chains")),
  iterations: v.pipe(
    v.optional(whole(20, MOST_STEPS), 5000),
    v.description("Of each chain, burn-in included"),
  ),
  burnIn: v.pipe(
    v.optional(whole(0, MOST_STEPS)),
    v.description("Iterations to discard from each chain; a fifth unless given"),
  ),
  loss: v.pipe(
    v.optional(v.picklist(["squared", "quadratic", "mlinex", "linex"]), "squared"),
    v.description("The loss function, applied to each parameter"),
  ),
  c: v.pipe(
    v.optional(
      v.pipe(
        v.number(),
        v.check((c) => c !== 0 && Number.isFinite(c), "must be a finite number other than 0"),
      ),
    ),
    v.description("The constant of mlinex or linex; above 0, an overestimate costs more"),
  ),
  proposal: v.pipe(
    v.optional(v.picklist(["adaptive", "gamma"]), "adaptive"),
    v.description("How Metropolis-Hastings proposes its moves"),
  ),
};

export type Settings = Options<typeof schemas>;
export type PriorOption = v.InferOutput<typeof prior>;

export function burnInOf({ iterations, burnIn }: Settings): number {
  return burnIn ?? Math.floor(iterations / 5);
}

/** What no single option's schema can check. */
export function checkSettings(settings: Settings): void {
  const { priors = {}, chains, iterations, loss, c } = settings;
  for (const [name, option] of Object.entries(priors)) {
    const subject = `the prior of ${JSON.stringify(name)}`;
    if (Object.values(option).filter(Boolean).length !== 1) {
      throw new InputError(
        `${subject} must be exactly one of gamma, normal, lognormal and uniform`,
      );
    }
    if (option.uniform && option.uniform[0] >= option.uniform[1]) {
      throw new InputError(`${subject} must have its lower end first, and below its upper end`);
    }
  }
  if (chains * iterations > MOST_STEPS) {
    throw new InputError(
      `chains × iterations must be at most ${MOST_STEPS}, not ${chains * iterations}`,
    );
  }
  if (iterations - burnInOf(settings) < FEWEST_DRAWS) {
    throw new InputError(
      `"iterations" (${iterations}) includes "burnIn" (${settings.burnIn}), and must exceed it by at least ${FEWEST_DRAWS}`,
    );
  }
  const takesC = loss === "mlinex" || loss === "linex";
  if (takesC === (c !== undefined)) return;
  throw new InputError(
    takesC
      ? `the ${loss} loss needs its constant: add the option "c", such as 1`
      : `the ${loss} loss takes no "c": drop it, or set "loss" to "mlinex" or "linex"`,
  );
}
