import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import {
  behindTls,
  closedPort,
  describeWithRedis,
  startRedis,
} from "../../../test/support/redis.js";
import {
  inProcess,
  linesIn,
  start,
  study,
  studyFile,
  until,
  wayward,
} from "../../../test/support/studies.js";

/** A worker first computes one replication, to compare its numbers with the submitter's. */
const PROBE = 1;

async function worker({ url }, env = {}, flags = ["--plugin", wayward, "--stall-seconds", "2"]) {
  const log = join(scratch(), "log");
  const args = ["worker", "--redis", url, "--workers", "1", ...flags];
  const run = start(args, { WAYWARD_LOG: log, ...env });
  await run.said(/is listening/);
  return Object.assign(run, { fits: () => linesIn(log).length });
}

function submit({ url }, spec = study, ...flags) {
  return start([
    "simulate",
    studyFile(spec),
    "--plugin",
    wayward,
    "--redis",
    url,
    "--json",
    ...flags,
  ]);
}

/** Keys of a study or of one of its jobs, as against the queue's own few. */
function studyKeys(redis) {
  return redis.ask("keys", "*").filter((key) => /[0-9a-f]{24}/.test(key));
}

describeWithRedis("hazely worker and hazely simulate --redis", () => {
  test("three workers give the same bits while one is killed in a chunk", async () => {
    const redis = await startRedis();
    const envs = [{ WAYWARD_SLEEP: "1000" }, { WAYWARD_SLEEP: "0.2" }, { WAYWARD_SLEEP: "0.2" }];
    const [doomed, ...others] = await Promise.all(envs.map((env) => worker(redis, env)));
    const run = submit(redis);
    await until(() => doomed.fits() > 0);
    await doomed.kill();
    expect((await run.ended).json()).toEqual(inProcess(study));
    expect(others[0].fits() + others[1].fits()).toBeGreaterThanOrEqual(4 * study.replications);
    await until(() => studyKeys(redis).length === 0);
    for (const each of others) expect((await each.kill("SIGTERM")).status).toBe(0);
  });

  test("a job that lasts several stall times runs once", async () => {
    const redis = await startRedis();
    const workers = await Promise.all([1, 2].map(() => worker(redis, { WAYWARD_SLEEP: "3000" })));
    const single = { ...study, params: [{ rate: 1 }], sizes: [4], replications: 1 };
    expect((await submit(redis, single).ended).json()).toEqual(inProcess(single));
    expect(workers[0].fits() + workers[1].fits()).toBe(PROBE + 1);
  });

  test.each(["SIGKILL", "SIGINT"])(
    "a submitter ended by %s finds its chunks again",
    async (signal) => {
      const redis = await startRedis();
      const hand = await worker(redis, { WAYWARD_SLEEP: "0.3" }, ["--plugin", wayward]);
      const first = submit(redis);
      await until(() => hand.fits() > 2000);
      await first.kill(signal);
      expect(first.stdout).toBe("");
      const second = await submit(redis).ended;
      expect(second.stderr).toContain("chunks from an earlier run");
      expect(second.json()).toEqual(inProcess(study));
      // Chunks that finish during the restart may run twice, but not the 2000 fits before it.
      expect(hand.fits()).toBeLessThan(4 * study.replications + 1000);
    },
  );

  test.each([
    ["forgets everything", []],
    ["keeps its data", ["--appendonly", "yes"]],
  ])("a study outlasts a Redis that is killed and %s", async (_, settings) => {
    const redis = await startRedis(...settings);
    const hand = await worker(redis, { WAYWARD_SLEEP: "0.3" });
    const run = submit(redis);
    await until(() => hand.fits() > 1000);
    await redis.kill();
    await run.said(/Lost the connection/);
    await setTimeout(1000);
    await redis.start();
    expect((await run.ended).json()).toEqual(inProcess(study));
    expect(run.stderr).toContain("is back");
    await until(() => studyKeys(redis).length === 0);
  });

  test("Ctrl-C keeps chunks that the submitter has not read yet", async () => {
    const redis = await startRedis();
    const first = submit(redis);
    await first.said(/No worker is listening/);
    process.kill(first.pid, "SIGSTOP");
    const hand = await worker(redis, { WAYWARD_SLEEP: "5" });
    await until(() => hand.fits() > 2 * 32);
    await hand.kill();
    process.kill(first.pid, "SIGINT");
    await first.kill("SIGCONT");
    await submit(redis).said(/chunks from an earlier run/);
    expect(first.status).toBe(130);
  });

  test("an idle worker outlasts an outage longer than its blocking read", async () => {
    const redis = await startRedis();
    await worker(redis);
    await redis.kill();
    await setTimeout(7000);
    await redis.start();
    expect((await submit(redis).ended).json()).toEqual(inProcess(study));
  });

  test("a checkpoint is topped up through the queue, once a worker comes", async () => {
    const redis = await startRedis();
    const out = scratch();
    await start([
      "simulate",
      studyFile(),
      "--plugin",
      wayward,
      "--out",
      out,
      "--replications",
      "1001",
    ]).ended;
    const run = submit(redis, study, "--out", out);
    await run.said(/No worker is listening/);
    const hand = await worker(redis, {}, ["--plugin", wayward]);
    expect((await run.ended).json()).toEqual(inProcess(study));
    expect(hand.fits()).toBe(PROBE + 4 * 499);
  });

  test("a worker loads no module that a study names", async () => {
    const redis = await startRedis();
    const hand = await worker(redis, {}, []);
    const { status, stderr } = await submit(redis, { ...study, plugins: [wayward] }).ended;
    expect(stderr).toContain(
      "every worker refuses: the study needs wayward 1.0.0, which is not loaded",
    );
    expect([status, hand.fits()]).toEqual([2, 0]);
    await until(() => studyKeys(redis).length === 0);
  });

  test("a worker with another version refuses, and the others do its part", async () => {
    const redis = await startRedis();
    const envs = [{ WAYWARD_VERSION: "2.0.0" }, { WAYWARD_SLEEP: "0.2" }];
    const [newer] = await Promise.all(envs.map((env) => worker(redis, env)));
    const run = await submit(redis).ended;
    expect(run.stderr).toContain("refuses: the study needs wayward 1.0.0, not 2.0.0");
    expect(run.json()).toEqual(inProcess(study));
    expect(newer.fits()).toBe(0);
  });

  test("a plugin that ends its thread fails the study and not the worker", async () => {
    const redis = await startRedis();
    const hand = await worker(redis, { WAYWARD_ACT: "exit" });
    const { status, stderr } = await submit(redis).ended;
    expect(stderr).toMatch(/on worker .*, a worker thread exited/);
    expect(status).toBe(2);
    const harmless = { ...study, methods: ["mle"], replications: 50 };
    expect((await submit(redis, harmless).ended).json()).toEqual(inProcess(harmless));
    expect(hand.status).toBeUndefined();
  });

  test("Ctrl-C ends a submitter and a worker while Redis is away", async () => {
    const redis = await startRedis();
    const hand = await worker(redis, { WAYWARD_SLEEP: "50" });
    const run = submit(redis);
    await until(() => hand.fits() > 0);
    await redis.kill();
    await Promise.all([run, hand].map((each) => each.said(/Lost the connection/)));
    expect((await run.kill("SIGINT")).status).toBe(130);
    expect((await hand.kill("SIGINT")).status).toBe(0);
  });

  test("a worker ends although Redis goes away while it is stopping", async () => {
    const redis = await startRedis();
    const hand = await worker(redis, {}, []);
    await until(() => redis.ask("client", "list").some((line) => line.includes("cmd=bzpopmin")));
    redis.ask("client", "pause", "60000");
    const ended = hand.kill("SIGTERM");
    await setTimeout(1000);
    await redis.kill();
    expect((await ended).status).toBe(0);
    expect(hand.stderr).not.toContain("ECONNREFUSED");
  });

  test("rediss:// names the host in every handshake", async () => {
    const { url, certificate, names } = await behindTls(await startRedis());
    await worker({ url }, { NODE_EXTRA_CA_CERTS: certificate });
    // BullMQ opens a second connection, for its blocking read.
    await until(() => names.length >= 2);
    expect(new Set(names)).toEqual(new Set(["localhost"]));
  });

  test("a password is used and never printed", async () => {
    const { port } = await startRedis("--requirepass", "right@horse");
    const at = (password, where = port) => ({ url: `redis://:${password}@127.0.0.1:${where}` });
    const hand = await worker(at("right%40horse"));
    const good = await submit(at("right%40horse")).ended;
    expect(good.json()).toEqual(inProcess(study));
    expect(good.stdout + good.stderr + hand.stderr).not.toContain("horse");

    for (const [{ url }, message] of [
      [at("wrong-horse"), `Redis at 127.0.0.1:${port} refused the login`],
      [at("horse", await closedPort()), "cannot reach Redis at 127.0.0.1"],
      [at("horse/battery"), "the Redis URL must look like"],
    ]) {
      for (const run of [submit({ url }), start(["worker", "--redis", url])]) {
        const { status, stderr } = await run.ended;
        expect(stderr).toContain(message);
        expect(stderr).not.toMatch(/horse|^\s+at /m);
        expect(status).toBe(2);
      }
    }
  });
});
