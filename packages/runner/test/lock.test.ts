import { readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runStudy } from "@hazely/runner";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import { firstParty, snapshot } from "../../../test/support/studies.js";
import { Lock } from "../src/lock.js";

function lockedElsewhere(secondsAgo = 0) {
  const folder = scratch();
  const path = join(folder, "lock.4321.99.abcdef.node17");
  const touch = (time) => utimesSync(path, time, time);
  writeFileSync(path, "");
  touch(Date.now() / 1000 - secondsAgo);
  return { folder, touch };
}

async function expectTaken(folder, options = {}) {
  const lock = await Lock.take(folder, options);
  expect(readdirSync(folder)).toEqual([expect.stringContaining(`lock.${process.pid}.`)]);
  lock.release();
  expect(readdirSync(folder)).toEqual([]);
}

test("of runs that come at once, one gets the folder", async () => {
  const { folder } = lockedElsewhere(3600);
  const tries = await Promise.allSettled([1, 2, 3].map(() => Lock.take(folder)));
  const winners = tries.filter(({ status }) => status === "fulfilled");
  expect(winners).toHaveLength(1);
  const before = snapshot(folder);
  await expect(Lock.take(folder)).rejects.toThrow(`using this folder (process ${process.pid} on`);
  expect(snapshot(folder)).toEqual(before);
  winners[0].value.release();
});

test.runIf(process.platform === "linux")("a reused process id holds no lock", async () => {
  const folder = scratch();
  const lock = await Lock.take(folder);
  const [name] = readdirSync(folder);
  lock.release();
  writeFileSync(join(folder, name.replace(/^(lock\.\d+)\.\d+/, "$1.1")), "");
  await expectTaken(folder);
});

test("another machine's lock holds while it is touched, though its clock is slow", async () => {
  const { folder, touch } = lockedElsewhere(300);
  const onNotice = () => touch(Date.now() / 1000 - 298);
  await expect(Lock.take(folder, { onNotice })).rejects.toThrow("process 4321 on node17");
});

test("another machine's lock is taken after 30 s without a touch", async () => {
  const { folder } = lockedElsewhere();
  vi.useFakeTimers({ toFake: ["performance"] });
  const clock = setInterval(() => vi.advanceTimersByTime(1000), 10);
  onTestFinished(() => {
    clearInterval(clock);
    vi.useRealTimers();
  });
  const started = performance.now();
  await expectTaken(folder);
  expect(performance.now() - started).toBeGreaterThanOrEqual(30_000);
});

test("another machine's lock from long ago is taken without a wait", async () => {
  const onNotice = vi.fn();
  await expectTaken(lockedElsewhere(3600).folder, { onNotice });
  expect(onNotice).not.toHaveBeenCalled();
});

test("a run whose lock was taken from it writes no more", async () => {
  const out = scratch();
  let before = null;
  const onProgress = () => {
    for (const name of readdirSync(out)) if (name.startsWith("lock.")) rmSync(join(out, name));
    before ??= snapshot(out);
  };
  const running = runStudy(firstParty, {
    plugins: ["./packages/all"],
    out,
    workers: 1,
    onProgress,
  });
  await expect(running).rejects.toThrow("lock is gone");
  expect(snapshot(out)).toEqual(before);
});
