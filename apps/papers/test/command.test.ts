import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import { root } from "../../../test/support/reference.js";

describe("the command", () => {
  const papers = (...args) =>
    spawnSync(process.execPath, [join(root, "apps/papers/dist/main.js"), ...args], {
      encoding: "utf8",
    });

  test("gives verdicts on each paper, and a report of each study", () => {
    const out = scratch();
    const { status, stdout } = papers("--replications", "4", "--workers", "1", "--out", out);
    expect(status).toBe(0);
    const lines = stdout.split("\n");
    const verdict = /^ {2}(HOLDS|HOLDS IN PART|DOES NOT HOLD|UNDECIDED):/;
    expect(lines[1]).toMatch(verdict);
    expect(lines.filter((line) => verdict.test(line))).toHaveLength(16);
    expect(lines.length).toBeLessThan(60);
    expect(stdout).not.toMatch(/NaN|undefined/);
    expect(readdirSync(out).filter((name) => name.endsWith(".html"))).toHaveLength(6);
    const page = readFileSync(join(out, "al-kazaz-al-saadi-gamma.html"), "utf8");
    expect(page).toMatch(/<\/h1>\s*(<[^>]+>)+[A-Z ]+: The MLE beats Bayes/);
    for (const curve of ["density", "reliability", "hazard"])
      expect(page).toContain(`<figure id="${curve}">`);
    expect(page).toContain("Mean estimate and MSE of shape");
  });

  test("refuses bad usage without a stack trace", () => {
    const folder = scratch();
    writeFileSync(join(folder, "file"), "");
    for (const [args, message] of [
      [["mezal"], 'Did you mean "mezaal"'],
      [["--replications", "many"], "whole number"],
      [["--replications", "0", "--out", folder], "replications"],
      [["--out", join(folder, "file")], "Choose another --out"],
    ]) {
      const { status, stderr } = papers(...args);
      expect(status).toBe(2);
      expect(stderr).toContain(message);
      expect(stderr).not.toMatch(/^\s+at /m);
    }
  });
});
