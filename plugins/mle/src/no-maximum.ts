import type { Failure, Sample } from "@hazely/core";
import type { Model, Optimum } from "@hazely/core/plugin";
import type { PointMass } from "./point-mass.js";

/** Why a search found no peak, where the data themselves explain it. */
export function whyNoMaximum(
  { distribution, free }: Model,
  sample: Sample,
  point: PointMass | undefined,
  found: Optimum | Failure,
): string | undefined {
  const { failures, running, vague } = sample;
  const advice = "Fix a parameter, or fit a family with fewer.";
  const onlyBounds =
    failures.units === 0 && vague.b.every((b, i) => b === 0 || vague.c[i] === Infinity);
  if (onlyBounds && vague.b.every((b) => b === 0) && running.time.every((t) => t === 0)) {
    return "Every unit is known only to have failed before some time, so ever shorter lives fit ever better.";
  }
  if (point) {
    const cause =
      failures.units === 0
        ? "The observations all overlap, so every unit could have failed at the same time"
        : `Every exact failure is at ${point.time}, and no unit is known to have lasted longer`;
    return `${cause}: the likelihood keeps rising as the ${distribution.name} narrows to that one time. ${advice}`;
  }
  // An extra parameter runs off for reasons of its own.
  if (free.length > 2) return undefined;
  const detail = !found.ok && found.reason === "no-maximum" ? found.message : advice;
  if (onlyBounds) {
    return `Each unit was inspected once, which settles little where the share that had failed does not rise with age. ${detail}`;
  }
  const allLate = [failures, running, vague].every(
    ({ entry, units }) => units === 0 || entry?.every((age) => age > 0),
  );
  if (allLate) {
    return `No unit was seen from age 0, so a fit may put ever more failures before the entry ages. ${detail}`;
  }
  return undefined;
}
