// A third-party plugin for the tests of long studies, with a copy of core of its own. It fails, throws
// and overflows on some samples. The environment makes it misbehave further, which changes no estimate.
import { appendFileSync } from "node:fs";
import { isMainThread, threadId } from "node:worker_threads";
import { defineEstimator, definePlugin, failure } from "../../packages/core/dist/index.js";

const { WAYWARD_SLEEP, WAYWARD_LOG, WAYWARD_ACT, WAYWARD_VERSION = "1.0.0" } = process.env;
const cell = new Int32Array(new SharedArrayBuffer(4));

if (WAYWARD_ACT === "main-only" && !isMainThread) throw new Error("no threads, please");

function misbehave() {
  if (WAYWARD_LOG) appendFileSync(WAYWARD_LOG, `${threadId}\n`);
  if (WAYWARD_SLEEP) Atomics.wait(cell, 0, 0, Number(WAYWARD_SLEEP));
  if (WAYWARD_ACT === "exit") process.exit(0);
  if (WAYWARD_ACT === "crash") process.nextTick(() => JSON.parse("boom"));
}

const wayward = defineEstimator({
  name: "wayward",
  prepare: () => (sample, random) => {
    misbehave();
    const luck = random.uniform();
    if (luck < 0.02) throw new Error("bad luck");
    if (luck < 0.04) return failure("not-converged", "It gave up.");
    const { time } = sample.failures;
    const rate = time.length / time.reduce((sum, t) => sum + t);
    return { ok: true, params: { rate: luck < 0.05 && time.length > 5 ? 1e200 : rate } };
  },
});

export default definePlugin({ name: "wayward", version: WAYWARD_VERSION, estimators: [wayward] });
