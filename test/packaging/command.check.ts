import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../../scripts/workspace.mjs";
import { commandIn, outside, projectWith, run, tarball } from "./project.js";

/** A repository whose one commit is the working tree, so that uncommitted changes are checked too. */
function snapshot() {
  const repository = outside("repository.git");
  run(outside(), "git", "init", "--quiet", "--bare", repository);
  const git = (...args) => run(root, "git", "--git-dir", repository, "--work-tree", root, ...args);
  git("add", "--all");
  const author = ["-c", "user.name=Hazely", "-c", "user.email=hazely@example.invalid"];
  git(...author, "commit", "--quiet", "--no-gpg-sign", "--message", "Snapshot");
  return `git+${pathToFileURL(repository)}`;
}

describe.each([
  ["git", snapshot],
  ["tarball", () => tarball("cli")],
])("the command, installed from %s", (source, specifier) => {
  let project = "";
  const hazely = (...args) => commandIn(project)(...args);
  beforeAll(() => {
    project = projectWith(`command-${source}`, specifier());
  });

  test("fits data", () => {
    const [{ params, logLikelihood }] = hazely("fit", "bearings.csv", "--dist", "gie").fits;
    expect(params.shape).toBeCloseTo(5.30878, 5);
    expect(logLikelihood).toBeCloseTo(-113.5493, 4);
  });

  test("simulates on two threads, with the rows of one", () => {
    cpSync(join(root, "studies/bench-gie-mle.json"), join(project, "study.json"));
    const rowsOn = (workers) =>
      hazely("simulate", "study.json", "--replications", "2000", "--workers", workers).rows;
    const rows = rowsOn("2");
    expect(rows[0].replications + rows[0].failures).toBe(2000);
    expect(rows).toEqual(rowsOn("1"));
  });

  test("finds the libraries that it loads only when they are needed", () => {
    hazely("fit", "bearings.csv", "--dist", "weibull", "--report", "report.html");
    expect(readFileSync(join(project, "report.html"), "utf8")).toContain("<svg");
    const study =
      "{ distribution: exponential, params: { rate: [1] }, sizes: [5], methods: [mle] }";
    writeFileSync(join(project, "study.yaml"), study);
    expect(hazely("simulate", "study.yaml", "--replications", "10").rows).toHaveLength(1);
  });
});
