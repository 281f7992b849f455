import type { Plan } from "@hazely/core";
import { changedMethods } from "@hazely/core/runner";
import type { Installed } from "./installed.js";
import { runLocally } from "./local.js";
import { type Controls, type Finished, keyOf, sizeOf, type Work } from "./work.js";

/** How many chunks to recompute where no version has changed, so that no change is expected. */
export const SPOT_CHECKS = 16;

/** At most `most` of `items`, evenly spaced from the first to the last. */
export function spread<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  const step = (items.length - 1) / Math.max(most - 1, 1);
  return Array.from({ length: most }, (_, i) => items[Math.round(i * step)]);
}

/** Runs stored chunks again, and gives the labels of the methods whose numbers have changed. */
export async function changesSince(
  witnesses: readonly Finished[],
  plan: Plan,
  installed: Installed,
  { workers, signal }: Controls & { readonly workers?: number },
): Promise<string[]> {
  const stored = new Map(witnesses.map(({ chunk, summary }) => [keyOf(chunk), summary]));
  const changed = new Set<string>();
  const work: Work = {
    ...{ plan, signal, priors: new Map(), notify() {} },
    chunks: witnesses.map(({ chunk }) => chunk).values(),
    size: witnesses.reduce((size, { chunk }) => size + sizeOf(chunk), 0),
    report(finished) {
      for (const { chunk, summary } of finished) {
        const before = stored.get(keyOf(chunk)) ?? summary;
        for (const label of changedMethods(plan, chunk, before, summary)) changed.add(label);
      }
    },
  };
  await runLocally(work, installed, { workers, estimates: undefined });
  return plan.methods.map(({ label }) => label).filter((label) => changed.has(label));
}

/** The start of a sentence about `changed`. */
export function otherNumbers(changed: readonly string[]): string {
  const subject = changed.length === 1 ? "The method" : "The methods";
  return `${subject} ${changed.join(", ")} now ${changed.length === 1 ? "gives" : "give"} other numbers`;
}
