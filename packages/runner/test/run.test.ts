import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { chunksOf, runChunk } from "@hazely/core/runner";
import { loadStudy, runStudy } from "@hazely/runner";
import { fromStored, toStored } from "@hazely/runner/executor";
import { expect, test, vi } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import { inProcess, linesIn, study, wayward } from "../../../test/support/studies.js";
import { Board } from "../src/board.js";

const plugins = ["./packages/all", wayward];

test.each([1, 2, undefined])("%s workers give core's results to the last bit", async (workers) => {
  expect(await runStudy(study, { plugins, workers })).toEqual(inProcess(study));
});

test("progress rises from 0 to the total, and moves within a chunk", async () => {
  vi.stubEnv("WAYWARD_SLEEP", "10");
  const seen = [];
  const short = { ...study, params: [{ rate: 1 }], sizes: [4], replications: 64 };
  await runStudy(short, { plugins, workers: 2, onProgress: (progress) => seen.push(progress) });
  vi.unstubAllEnvs();
  const done = seen.map((progress) => progress.done);
  expect([seen[0], seen.at(-1)]).toEqual([0, 64].map((done) => ({ done, total: 64 })));
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  expect(done.some((count) => count % 32 !== 0)).toBe(true);
});

test.each([1, 2])("a signal stops %s workers, and leaves no estimates file", async (workers) => {
  const controller = new AbortController();
  const estimates = join(scratch(), "estimates.csv");
  const running = runStudy(
    { ...study, replications: 1e8 },
    {
      ...{ plugins, workers, estimates, signal: controller.signal },
      onProgress: ({ done }) => done > 0 && controller.abort(new Error("enough")),
    },
  );
  await expect(running).rejects.toThrow("enough");
  expect(readdirSync(dirname(estimates))).toEqual([]);
});

test("a signal that is aborted already leaves no folder", async () => {
  const out = join(scratch(), "out");
  const signal = AbortSignal.abort(new Error("never"));
  await expect(runStudy(study, { plugins, out, signal })).rejects.toThrow("never");
  expect(existsSync(out)).toBe(false);
});

test.each([0, 1.5, 5000])("%s workers are refused", async (workers) => {
  await expect(runStudy(study, { plugins, workers })).rejects.toThrow(/from 1 to 1024/);
});

test("an executor may hand in chunks backwards and twice", async () => {
  const seen = [];
  const executor = async ({ plan, report }) => {
    for (const chunk of [...chunksOf(plan)].reverse()) {
      const finished = { chunk, summary: runChunk(plan, chunk) };
      report([finished, finished]);
      report([finished]);
    }
  };
  const onProgress = ({ done }) => seen.push(done);
  expect(await runStudy(study, { plugins, executor, onProgress })).toEqual(inProcess(study));
  expect(seen.at(-1)).toBe(4 * study.replications);
});

test("estimates are core's own, complete and in order, on threads and after a resume", async () => {
  const { methods, cells } = await loadStudy(study, { plugins });
  const expected = [];
  inProcess(study, {
    onEstimate({ cell, replication, method, target, value, interval = ["", ""], reason = "" }) {
      const { params, n, targets } = cells[cell];
      const where = [cell + 1, replication + 1, params.rate, n, methods[method].label];
      const what = [targets[target].name, targets[target].truth, reason ? "" : value];
      expected.push([...where, ...what, ...interval, reason].join());
    },
  });
  const out = scratch();
  for (const options of [{ workers: 1 }, { workers: 3, out }, { workers: 2, out }]) {
    const estimates = join(scratch(), "estimates.csv");
    expect(await runStudy(study, { plugins, estimates, ...options })).toEqual(inProcess(study));
    expect(linesIn(estimates)).toEqual([
      "cell,replication,params.rate,n,method,target,truth,estimate,lower,upper,failure",
      ...expected,
    ]);
  }
});

test("the estimates of a chunk that ends before its turn are not lost", async () => {
  // The second chunk is shorter, and each replication outlasts the time between reports.
  vi.stubEnv("WAYWARD_SLEEP", "25");
  const short = { ...study, params: [{ rate: 1 }], sizes: [4], replications: 34 };
  const estimates = join(scratch(), "estimates.csv");
  const written = [];
  const onProgress = ({ done }) =>
    done === 34 && written.push(linesIn(`${estimates}.partial`).length);
  await runStudy(short, { plugins, workers: 2, estimates, onProgress });
  vi.unstubAllEnvs();
  expect([written[0], linesIn(estimates).length]).toEqual([1 + 34 * 4, 1 + 34 * 4]);
});

test("a label stays text in the estimates", async () => {
  const estimates = join(scratch(), "estimates.csv");
  const methods = [{ estimator: "mle", label: '=SUM(A1,"x")\nnext' }];
  await runStudy({ ...study, methods, replications: 1 }, { plugins, estimates });
  expect(linesIn(estimates)[1]).toContain(`,"'=SUM(A1,""x"") next",`);
});

test("stored sums keep every double", () => {
  const sums = Float64Array.of(Infinity, -Infinity, Number.NaN, -0, 5e-324, 0.1 + 0.2);
  const finished = { chunk: { cell: 1, from: 0, to: 32 }, summary: { sums, failures: [] } };
  const back = fromStored(JSON.parse(JSON.stringify(toStored(finished))));
  expect([...back.summary.sums]).toEqual([...sums]);
  expect(back.chunk).toEqual(finished.chunk);
});

test("the board gives out each chunk once, also when they are more than it holds", () => {
  const chunks = Array.from({ length: 10_000 }, (_, i) => ({ cell: i % 7, from: i, to: i + 1 }));
  const [board, supply, claimed] = [new Board(), chunks.values(), []];
  while (claimed.length < chunks.length) {
    board.fill(supply);
    for (let i = 0; i < 1000; i++) claimed.push(board.claim().chunk);
  }
  expect(claimed).toEqual(chunks);
  expect([board.closed, board.claim()]).toEqual([true, undefined]);
});

test("a second run cannot write the estimates file of a live one", async () => {
  const estimates = join(scratch(), "estimates.csv");
  const run = (seed) =>
    runStudy({ ...study, seed, replications: 400 }, { plugins, workers: 1, estimates });
  const outcomes = await Promise.allSettled([run(1), run(2)]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(outcomes.find(({ reason }) => reason).reason.message).toContain(
    "another run is using this file",
  );
  expect(linesIn(estimates)).toHaveLength(1 + 4 * 400 * 4);
  expect(readdirSync(dirname(estimates))).toEqual(["estimates.csv"]);
});
