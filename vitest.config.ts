import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

const root = import.meta.dirname;

// Tests import the sources, so that an edit needs no build. Tests of the command run the built one.
const sources = ["packages", "plugins"].flatMap((group) =>
  readdirSync(join(root, group))
    .map((name) => ({ name, source: join(root, group, name, "src") }))
    .filter(({ source }) => existsSync(join(source, "index.ts")))
    .flatMap(({ name, source }) => [
      { find: new RegExp(`^@hazely/${name}$`), replacement: join(source, "index.ts") },
      { find: new RegExp(`^@hazely/${name}/(.+)$`), replacement: join(source, "$1.ts") },
    ]),
);

const ALL = ["{packages,plugins,apps,examples}/*/test/**/*.test.ts", "test/**/*.test.ts"];
/** These replace a module, the clock or the environment, and so need a process of their own. */
const MOCKING = ["packages/runner/test/{releases,lock,run}.test.ts"];

/** These drive Chromium or a real Redis. They take minutes, and so have a command of their own. */
const SYSTEM = [
  "{apps/playground,packages/cluster}/test/*.test.ts",
  "packages/{cli/test/queue,report/test/browser}.test.ts",
];

/** Loading every package afresh for each file would take longer than most files' tests. */
const NATIVE = {
  isolate: false,
  execArgv: ["--import", join(root, "test/support/sources.mjs")],
  server: { deps: { external: [/\/(packages|plugins)\/[^/]+\/src\//] } },
};

export default defineConfig({
  resolve: { alias: sources },
  test: {
    projects: [
      {
        extends: true,
        test: { name: "shared", include: ALL, exclude: [...MOCKING, ...SYSTEM], ...NATIVE },
      },
      { extends: true, test: { name: "isolated", include: MOCKING } },
      { extends: true, test: { name: "system", include: SYSTEM, ...NATIVE } },
    ],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
  },
});
