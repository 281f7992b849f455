import { redisQueue, serveQueue } from "@hazely/cluster";
import { runStudy } from "@hazely/runner";
import { expect, test } from "vitest";
import { describeWithRedis, startRedis } from "../../../test/support/redis.js";
import { firstParty, inProcess } from "../../../test/support/studies.js";
import { parseAddress } from "../src/address.js";

test.each([
  ["redis://localhost", { host: "localhost", port: 6379, db: 0, tls: undefined }],
  [
    "rediss://me:a%2Fb@[::1]:7000/3",
    { host: "::1", port: 7000, db: 3, username: "me", password: "a/b", tls: {} },
  ],
  ["rediss://cache.example.:7000", { tls: { servername: "cache.example" } }],
  ["redis://secret@localhost/", { username: undefined, password: "secret", db: 0 }],
])("%s is read", (url, address) => {
  expect(parseAddress(url)).toMatchObject(address);
});

test.each([
  "localhost:6379",
  "http://:secret@localhost",
  "redis://me:123/secret@localhost",
  "redis://me:123#secret@localhost",
  "redis://:secret%@localhost",
  "redis://localhost?password=secret",
])("%s is refused without being quoted", (url) => {
  expect(() => parseAddress(url)).toThrow(/^the Redis URL must look like(?!.*secret)/);
});

describeWithRedis("@hazely/cluster", () => {
  test("one worker serves several studies at once, two of them the same", async () => {
    const { url } = await startRedis();
    const plugins = ["./packages/all"];
    const controller = new AbortController();
    const serving = serveQueue(url, { plugins, workers: 2, signal: controller.signal });
    // The last has more chunks than are submitted at a time.
    const many = { rate: Array.from({ length: 1100 }, (_, i) => i + 1) };
    const studies = [firstParty, firstParty, { ...firstParty, params: many, replications: 2 }];
    const running = studies.map((each) => runStudy(each, { plugins, executor: redisQueue(url) }));
    const results = await Promise.all(running).finally(() => controller.abort(new Error("closed")));
    await expect(serving).rejects.toThrow("closed");
    expect(results).toEqual(studies.map((each) => inProcess(each)));
  });
});
