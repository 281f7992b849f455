import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { redisQueue, serveQueue } from "@hazely/cluster";
import { runChunk } from "@hazely/core/runner";
import { loadStudy, runStudy } from "@hazely/runner";
import { Worker } from "bullmq";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import {
  closedPort,
  describeWithRedis,
  disguised,
  startRedis,
} from "../../../test/support/redis.js";
import { firstParty, inProcess, until } from "../../../test/support/studies.js";
import { disagreement, probeOf } from "../src/probe.js";

const plugins = ["./plugins/weibull", "./plugins/mle"];
const small = { ...firstParty, params: [{ rate: 1 }], sizes: [4], replications: 40 };
/** 120 chunks of over 43 kB, for each pair of methods has sums of its own. */
const bulky = {
  ...{ ...small, sizes: [2, 3, 4, 5, 6, 7, 8, 9], replications: 480, targets: ["rate"] },
  methods: Array.from({ length: 50 }, (_, i) => ({ estimator: "mle", label: `mle ${i}` })),
};

/** Starts `action`, and stops it with the test. `ended` gives its result or its error. */
function begin(action) {
  const controller = new AbortController();
  const notices = [];
  const onNotice = (text) => notices.push(text);
  const ended = action({ signal: controller.signal, onNotice }).catch((error) => error);
  const stop = async () => {
    controller.abort();
    await ended;
  };
  onTestFinished(stop);
  const said = (text) => until(() => notices.some((notice) => notice.includes(text)));
  return { ended, stop, notices, said };
}

function serve({ url }, options = {}) {
  return begin((controls) => serveQueue(url, { plugins, workers: 1, ...controls, ...options }));
}

function submit({ url }, study = small, options = {}) {
  const executor = redisQueue(url);
  return begin((controls) => runStudy(study, { plugins, executor, ...controls, ...options }));
}

/** Takes a chunk, as a worker does, and dies with it. */
async function dieWithChunk({ port }) {
  const connection = { host: "127.0.0.1", port };
  const doomed = new Worker("chunks", null, { connection, prefix: "hazely", lockDuration: 200 });
  await until(() => doomed.getNextJob("doomed"));
  await doomed.close(true);
}

test("a worker's sums must have the submitter's layout", async () => {
  const plan = await loadStudy(small, { plugins });
  const probe = probeOf(plan);
  const own = runChunk(plan, probe);
  const longer = { ...own, sums: Float64Array.of(...own.sums, 0) };
  expect(disagreement(plan, probe, own)).toBeUndefined();
  expect(disagreement(plan, probe, longer)).toContain("another layout");
  expect(disagreement(plan, { ...probe, format: probe.format + 1 }, own)).toContain(
    "another layout",
  );
});

describeWithRedis("a small Redis", () => {
  test("carries a study that is larger than its memory, with a checkpoint or without", async () => {
    const redis = await startRedis("--maxmemory", "4mb");
    serve(redis);
    const expected = inProcess(bulky);
    const bare = submit(redis, bulky);
    expect(await bare.ended).toEqual(expected);
    expect(bare.notices.join()).toContain("cannot keep every finished chunk");
    const saved = submit(redis, bulky, { out: scratch() });
    expect(await saved.ended).toEqual(expected);
    expect(saved.notices.join()).not.toContain("cannot keep");
    expect(redis.ask("info", "errorstats").join()).not.toContain("OOM");
  });

  test("keeps no chunk that a checkpoint has, and only so many jobs as it has room for", async () => {
    const redis = await startRedis("--maxmemory", "4mb");
    let done = 0;
    const run = submit(redis, bulky, { out: scratch(), onProgress: (now) => (done = now.done) });
    await run.said("No worker is listening");
    expect(43e3 * Number(redis.ask("llen", "hazely:chunks:wait"))).toBeLessThan(2 ** 20);
    const worker = serve(redis);
    await until(() => done > 0);
    await worker.stop();
    const [stream] = redis.ask("keys", "*:outcomes");
    await until(() => redis.ask("xlen", stream)[0] === "0");
    expect(done).toBeLessThan(8 * 480);
  });

  test("says when it is full", async () => {
    const redis = await startRedis("--maxmemory", "100kb");
    expect((await submit(redis).ended).message).toMatch(/is full\. .*maxmemory/);
    redis.ask("config", "set", "maxmemory", "4mb");
    const run = submit(redis);
    await run.said("No worker is listening");
    redis.ask("config", "set", "maxmemory", "100kb");
    await run.said("is full. Waiting for room");
  });
});

describeWithRedis("a Redis that loses things", () => {
  test("jobs that are on no list are queued again, under a policy that evicts", async () => {
    const redis = await startRedis("--maxmemory", "4mb", "--maxmemory-policy", "volatile-lru");
    const run = submit(redis);
    await until(() => redis.ask("del", "hazely:chunks:wait")[0] === "1");
    redis.ask("del", ...redis.ask("keys", "hazely:study:*"));
    serve(redis);
    expect(await run.ended).toEqual(inProcess(small));
  });

  test("a dead worker's chunk does not wait for another worker's stall time", async () => {
    const redis = await startRedis();
    const bar = "hazely:chunks:stalled-check";
    const patient = serve(redis, { stallSeconds: 3600 });
    await until(() => redis.ask("exists", bar)[0] === "1");
    await patient.stop();
    expect(Number(redis.ask("pttl", bar))).toBeLessThan(1000);
    // What such a worker of version 0.1.0 leaves behind.
    redis.ask("set", bar, "1", "ex", "900");
    const run = submit(redis);
    await dieWithChunk(redis);
    serve(redis);
    expect(await run.ended).toEqual(inProcess(small));
  });
});

describeWithRedis("both ends refuse", () => {
  const old = (reply) => reply.replace(/redis_version:\d\.\d/, "redis_version:6.0");
  test.each([
    ["maxmemory-policy allkeys-lru", ["--maxmemory", "4mb", "--maxmemory-policy", "allkeys-lru"]],
    ["is part of a Redis Cluster", ["--cluster-enabled", "yes", "--cluster-port", closedPort]],
    ["is a read-only replica", ["--replicaof", "127.0.0.1", closedPort]],
    ["the queue needs 6.2 or later", [], old],
  ])("a server at once: %s", async (message, settings, rewrite) => {
    const given = await Promise.all(settings.map((each) => (each === closedPort ? each() : each)));
    const real = await startRedis(...given);
    const redis = rewrite ? await disguised(real, rewrite) : real;
    for (const { ended, notices } of [serve(redis), submit(redis)]) {
      expect(await ended).toMatchObject({
        name: "InputError",
        message: expect.stringContaining(message),
      });
      expect(notices).toEqual([]);
    }
  });

  test("to wait for a server whose password has changed", async () => {
    const redis = await startRedis("--requirepass", "old-horse");
    const url = `redis://:old-horse@127.0.0.1:${redis.port}`;
    const worker = serve({ url: `${url}/1` });
    const run = submit({ url });
    await Promise.all([worker.said("is listening"), run.said("No worker is listening")]);
    const as = (password) => ["--no-auth-warning", "-a", password];
    redis.ask(...as("old-horse"), "config", "set", "requirepass", "new-horse");
    redis.ask(...as("new-horse"), "client", "kill", "type", "normal");
    for (const { ended } of [worker, run]) {
      expect((await ended).message).toMatch(/^Redis at \S+ refused the password(?!.*horse)/);
    }
  });
});

describeWithRedis("a worker with the same versions and other numbers", () => {
  function guessing(rate) {
    const path = join(scratch(), "guess.mjs");
    const core = new URL("../../core/dist/index.js", import.meta.url);
    const source = `import { defineEstimator, definePlugin } from "${core}";
      const prepare = () => () => ({ ok: true, params: { rate: ${rate} } });
      const estimators = [defineEstimator({ name: "guess", prepare })];
      export default definePlugin({ name: "guess", version: "1.0.0", estimators });`;
    writeFileSync(path, source);
    return { plugins: [...plugins, path] };
  }

  test("refuses the study", async () => {
    const redis = await startRedis();
    serve(redis, guessing(2.001));
    const { message } = await submit(redis, { ...small, methods: ["guess"] }, guessing(2)).ended;
    expect(message).toMatch(/every worker refuses: .* other numbers for guess/);
  });
});
