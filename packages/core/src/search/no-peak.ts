import type { Maximum } from "@hazely/numerics";
import { fromWorking } from "../distribution/parameter.js";
import { type Failure, failure } from "../estimate/estimate.js";
import { REACH } from "./axis.js";
import { FAR } from "./climb.js";
import type { Space } from "./space.js";

/** What it means that a search from `start` stopped where it did. */
export function whyNoPeak(
  { model: { distribution, free }, family, axes, ceilings }: Space,
  start: readonly number[],
  { x, value, ending }: Maximum,
  objective: string | undefined,
  remedy = "Hold it lower.",
): Failure {
  const { name } = distribution;
  if (!Number.isFinite(value))
    return failure("not-converged", `No ${name} could be found that fits these data at all.`);
  const moves = x.map((each, i) => Math.abs(each - start[i]));
  const furthest = Math.max(...moves);
  const subject = `The ${objective ?? "fit"} of the ${name}`;
  const advice = "Fix a parameter or try another family.";

  const threshold = free.find(
    (each, i) => each in ceilings && !axes[i].range.closed && x[i] > start[i] + 2 * FAR,
  );
  if (threshold) {
    return failure(
      "no-maximum",
      `${subject} keeps rising as the ${threshold} nears the first failure, at ${ceilings[threshold]}. ${remedy}`,
    );
  }
  if (ending === "edge" && family.unbounded)
    return failure("no-maximum", `${subject} peaks only on a spike at a few failures. ${advice}`);
  // With more parameters, a ridge can run past the largest double on its way to another family.
  const overflows = (each: number, i: number): boolean =>
    Math.abs(each) > REACH - 10 && Number.isNaN(axes[i].from(2 * each));
  if (x.length < 3 && ending === "edge" && x.some(overflows)) {
    return failure(
      "out-of-range",
      `The best ${name} for these data has a ${free[moves.indexOf(furthest)]} beyond what a double can hold. Try another family.`,
    );
  }
  if (furthest < FAR && ending !== "plateau") {
    return failure(
      "not-converged",
      `The search stopped at a kink, or where the support of the ${name} meets the data. Fix a parameter, or give a start.`,
    );
  }
  const runaways = free.flatMap((each, i) => {
    const limit = fromWorking(axes[i].range, (x[i] - start[i]) * axes[i].slope(x[i]) * Infinity);
    const run = Number.isNaN(limit) ? "does not matter" : `runs to ${limit}`;
    return moves[i] >= Math.min(FAR, furthest) ? `the ${each} ${run}` : [];
  });
  // Doubles can give out before a slow ridge is quite level.
  const level = objective ? `, at ${value.toFixed(3)} or a little above,` : "";
  return failure(
    "no-maximum",
    `${subject} levels off${level} as ${runaways.join(" and ")}, so the data do not settle it. ${advice}`,
  );
}
