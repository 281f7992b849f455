import type { Sample } from "@hazely/core";
import {
  defineEstimator,
  type EstimatorFactory,
  failure,
  fromPoint,
  type Model,
  type ProbabilityPaper,
} from "@hazely/core/plugin";
import * as v from "valibot";
import { meanOverUnits } from "./ties.js";

type Line = ReturnType<ProbabilityPaper["toLine"]>;

/** The failures of one row on probability paper: they share an x, and each has a y of its own. */
interface Column {
  readonly units: number;
  readonly x: number;
  readonly meanY: number;
  readonly varianceY: number;
}

/** Bernard's median ranks, with Johnson's adjustment for the units that left still running. */
function plot({ failures, running, units: n }: Sample, paper: ProbabilityPaper): Column[] {
  const columns: Column[] = [];
  let rank = 0;
  let atRisk = n;
  for (let i = 0, left = 0; i < failures.time.length; i++) {
    const time = failures.time[i];
    const units = failures.count[i];
    // A unit still running at the time of a failure has outlived it.
    while (left < running.time.length && running.time[left] < time) atRisk -= running.count[left++];
    const step = (n + 1 - rank) / (atRisk + 1);
    const first = rank + step;
    const y = (unit: number): number => paper.y((first + unit * step - 0.3) / (n + 0.4));
    const meanY = meanOverUnits(y, units);
    const varianceY = units > 1 ? meanOverUnits((unit) => (y(unit) - meanY) ** 2, units) : 0;
    columns.push({ units, x: paper.logTime ? Math.log(time) : time, meanY, varianceY });
    rank += units * step;
    atRisk -= units;
  }
  return columns;
}

/** The least-squares line, with whichever of its intercept and slope is held. */
function regression(columns: readonly Column[], held: Partial<Line>, regress: "x" | "y"): Line {
  const sum = (term: (column: Column) => number): number =>
    columns.reduce((total, column) => total + column.units * term(column), 0);
  const units = sum(() => 1);
  // The line goes through this point.
  const x0 = held.intercept ?? sum(({ x }) => x) / units;
  const y0 = held.intercept === undefined ? sum(({ meanY }) => meanY) / units : 0;
  const product = sum(({ x, meanY }) => (x - x0) * (meanY - y0));
  const slope =
    held.slope ??
    (regress === "x"
      ? product / sum(({ meanY, varianceY }) => (meanY - y0) ** 2 + varianceY)
      : sum(({ x }) => (x - x0) ** 2) / product);
  return { intercept: x0 - slope * y0, slope };
}

/** What the free parameters cannot move, such as the exponential's intercept of 0. */
function heldPart(model: Model, paper: ProbabilityPaper): Partial<Line> {
  const [one, other] = [0.3, 0.8].map((u) =>
    paper.toLine(
      fromPoint(
        model,
        model.free.map((_, i) => u ** (i + 1)),
      ),
    ),
  );
  return {
    ...(one.intercept === other.intercept && { intercept: one.intercept }),
    ...(one.slope === other.slope && { slope: one.slope }),
  };
}

const options = {
  regress: v.optional(
    v.pipe(
      v.picklist(["x", "y"]),
      v.description("Whose errors are minimised: x, the times, or y, the ranks"),
    ),
    "x",
  ),
};

/** The straight line through the failures on the family's probability paper. */
export const rankRegression: EstimatorFactory<typeof options> = /* @__PURE__ */ defineEstimator({
  name: "rank-regression",
  description: "The straight line through the median ranks on probability paper",
  accepts: ["running"],
  options,
  prepare(model, { regress }) {
    const { distribution, fixed, free } = model;
    const { paper, name } = distribution;
    if (!paper) {
      return failure(
        "unsupported",
        `The ${name} has no probability paper on which it is a straight line. Use mle or least-squares.`,
      );
    }
    const held = heldPart(model, paper);
    if (Object.keys(held).length + free.length !== 2) {
      return failure(
        "unsupported",
        `The free parameters of this ${name} are not the intercept or the slope of its line. Use mle or least-squares.`,
      );
    }
    return (sample) => {
      const { time } = sample.failures;
      if (free.length === 2 && time[0] === time[time.length - 1]) {
        return failure(
          "no-maximum",
          `Every failure is at ${time[0]}, and a line needs two different times. Hold a parameter, or fit a family with fewer.`,
        );
      }
      const line = regression(plot(sample, paper), held, regress);
      if (line.slope > 0 && line.slope < Infinity) {
        return { ok: true, params: { ...paper.fromLine(line), ...fixed } };
      }
      return failure(
        "no-maximum",
        `No rising line fits these failures on ${name} paper. Check any parameter that is held, or use mle.`,
      );
    };
  },
});
