import { plugins } from "@hazely/all";
import { Catalog, fit, logLikelihood, Random, SampleBuilder } from "@hazely/core";
import { mle } from "@hazely/mle";
import { expect, test } from "vitest";

// The full sweep is SWEEP=20000.
const SAMPLES = Number(process.env.SWEEP ?? 1400);
const families = new Catalog(plugins).families();

function randomCase(index) {
  const random = new Random(`sweep ${index}`);
  const logUniform = (from, to) => from * (to / from) ** random.uniform();
  const family = families[index % families.length];
  const kind = ["exact", "interval", "fuzzy"][random.integer(3)];
  const n = Math.round(logUniform(3, 500));
  const censored = random.uniform() < 0.25 ? 0 : 0.95 * random.uniform();
  const unit = logUniform(1e-9, 1e9);
  const shape = logUniform(0.3, 20);
  const all = {
    shape,
    scale: unit,
    rate: 1 / unit,
    location: 3 * random.uniform() * unit,
    meanlog: Math.log(unit),
    sdlog: 1 / shape,
  };
  const truth = Object.fromEntries(family.parameterNames.map((name) => [name, all[name]]));

  const oneEnd = random.uniform() < 0.5;
  const width = logUniform(1e-3, 0.9);
  const builder = new SampleBuilder();
  for (let i = 0; i < n; i++) {
    const t = family.draw(random, truth);
    // Either way, the expected share of running units is `censored`.
    const hazard = oneEnd
      ? -Math.log(censored)
      : (random.exponential() * (1 - censored)) / censored;
    const end = censored > 0 ? family.inverseCumulativeHazard(hazard, truth) : Infinity;
    const [low, high] = [1 - width * random.uniform(), 1 + width * random.uniform()].map(
      (k) => k * t,
    );
    if (t > end) builder.running(end);
    else if (kind === "exact") builder.failed(t);
    else if (kind === "fuzzy") builder.add(low, t, t, high);
    else if (random.uniform() < 0.1) builder.add(0, 0, high, high);
    else builder.add(low, low, high, high);
  }
  return { family, truth, lives: builder.build(), label: `${index} ${family.name} ${kind} n=${n}` };
}

/** Whether one instant lies in every observation's support. If none does, a maximum exists. */
function overlapping(lives) {
  const rows = [...lives.rows()];
  return Math.max(...rows.map((row) => row.a)) <= Math.min(...rows.map((row) => row.d));
}

const onlyBounds = (lives) => [...lives.rows()].every(({ a, d }) => a === 0 || d === Infinity);

test(`mle settles every one of ${SAMPLES} random samples`, { timeout: 3_600_000 }, () => {
  const outcomes = {};
  const faults = [];
  for (let index = 0; index < SAMPLES; index++) {
    const { family, truth, lives, label } = randomCase(index);
    const result = fit(lives, { distribution: family, estimator: mle() });
    const outcome = result.ok ? "ok" : result.reason;
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    if (result.ok) {
      const errors = family.parameterNames.map((name) => result.standardErrors[name]);
      const bounds = [
        ...Object.values(result.intervals).flat(),
        result.quantile(0.1),
        result.mean(),
      ];
      if (!errors.every((error) => error > 0) || bounds.some(Number.isNaN))
        faults.push(`${label}: NaN`);
      if (!(result.logLikelihood >= logLikelihood(lives, family, truth) - 1e-9))
        faults.push(`${label}: below the truth`);
    } else {
      // Only the GIE's shape can pass what a double holds: it grows as e^(1/spread).
      const justified =
        outcome === "no-maximum"
          ? overlapping(lives) || onlyBounds(lives)
          : outcome === "out-of-range" && family.name === "gie";
      if (!justified) faults.push(`${label}: ${outcome}: ${result.message}`);
    }
  }
  if (process.env.SWEEP) console.log(outcomes);
  expect(faults).toEqual([]);
  expect(outcomes.ok).toBeGreaterThan(0.8 * SAMPLES);
});
