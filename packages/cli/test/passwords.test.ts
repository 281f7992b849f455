import { expect, test } from "vitest";
import { hazely } from "../../../test/support/cli.js";
import { withoutPassword } from "../src/passwords.js";

test.each([
  ["redis://:horse@host:6379/2", "redis://…@host:6379/2"],
  ["--reddis=rediss://me:ho@r/s,e@host", "--reddis=rediss://…@host"],
  ["reddis://horse@host", "reddis://…@host"],
  ["redis:/:horse@host", "redis:/…@host"],
  ["redis//me:horse@host", "redis//…@host"],
  [":horse@host", ":…@host"],
  ["--seed=me:horse@host:6379", "--seed=…@host:6379"],
  ["redis://host?password=horse", "redis://host?password=…"],
  ["HAZELY_REDIS_PASSWORD=horse", "HAZELY_REDIS_PASSWORD=…"],
])("%s is masked", (argument, masked) => {
  expect(withoutPassword(argument)).toBe(masked);
});

test.each([
  "redis://host:6379",
  "@hazely/all",
  "--plugin=@scope/plugin",
  "file:///srv/node_modules/@scope/plugin/index.js",
  "/srv/redis/node_modules/@scope/plugin",
  "C:\\data\\fans@2024.csv",
  "run@12:30",
  "pass=2",
])("%s holds no password", (argument) => {
  expect(withoutPassword(argument)).toBe(argument);
});

const url = "redis://:horse@127.0.0.1:1";

test.each([
  [["simulate", "studies/tour.yaml", `--reddis=${url}`], "unknown option '--reddis'"],
  [["simulate", "studies/tour.yaml", "--auth=horse"], "unknown option '--auth'"],
  [["simulate", "studies/tour.yaml", "--seed", `--redis=${url}`], "is not a number"],
  [["simulate", url], "…@127.0.0.1:1"],
  [[url], "unknown command 'redis://…@127.0.0.1:1'"],
])("hazely %j echoes no password", (args, message) => {
  const { status, stdout, stderr } = hazely(args);
  expect(stderr).toContain(message);
  expect(stdout + stderr).not.toContain("horse");
  expect(status).toBe(2);
});
