import { defineConfig } from "vitest/config";

// These checks install from npm and take minutes, so `npm test` leaves them out.
export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["*.check.ts"],
    globalSetup: "setup.ts",
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: "100%",
    reporters: "verbose",
  },
});
