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

/** These drive Chromium, Redis or long runs of a command. They take minutes, and so have a command of their own. */
const SYSTEM = [
  "{apps/playground,packages/cluster}/test/*.test.ts",
  "packages/cli/test/{queue,resume,simulate}.test.ts",
  "{packages/report/test/browser,apps/papers/test/command}.test.ts",
];

/** Node loads the sources itself, and only once: afresh for each file, that would outlast most files' tests. */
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
