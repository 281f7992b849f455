import { lossSchemas } from "@hazely/bayes";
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

export const schemas = {
  chains: v.pipe(v.optional(whole(1, 100), 4), v.description("The number of chains")),
  iterations: v.pipe(
    v.optional(whole(20, MOST_STEPS), 5000),
    v.description("Of each chain, burn-in included"),
  ),
  burnIn: v.pipe(
    v.optional(whole(0, MOST_STEPS)),
    v.description("Iterations to discard from each chain; a fifth unless given"),
  ),
  // Here, since a checkpoint knows its study by the options in this order.
  ...lossSchemas,
  proposal: v.pipe(
    v.optional(v.picklist(["adaptive", "gamma"]), "adaptive"),
    v.description("How Metropolis-Hastings proposes its moves"),
  ),
};

export type Settings = Options<typeof schemas>;

export function burnInOf({ iterations, burnIn }: Settings): number {
  return burnIn ?? Math.floor(iterations / 5);
}

/** What no single option's schema can check. */
export function checkSettings(settings: Settings): void {
  const { chains, iterations } = settings;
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
}
