import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandsOf, parsePage } from "../../../scripts/markdown.mjs";
import { hazely, scratch } from "../../../test/support/cli.js";
import { hasLatex, pdflatex } from "../../../test/support/latex.js";
import { root } from "../../../test/support/reference.js";

const read = (path) => readFileSync(join(root, path), "utf8");
const { blocks } = parsePage(read("docs/paper.md"));
const blocksOf = (info) => blocks.filter((block) => block.info === info);

test("the page on a paper's tables shows the study file as it is", () => {
  expect(blocksOf("yaml")[0].code).toBe(read("studies/paper.yaml"));
});

test.skipIf(!hasLatex)("its commands give tables that pdflatex sets within the page", () => {
  const cwd = scratch();
  for (const folder of ["studies", "data"]) symlinkSync(join(root, folder), join(cwd, folder));
  const tables = blocksOf("sh fragment")
    .flatMap(commandsOf)
    .map(({ command }) => {
      const [, line, file] = /^hazely (.*) > (\S+)$/.exec(command);
      const args = line.replaceAll('"', "").split(" ");
      if (args[0] === "simulate") args.push("--replications", "8");
      const { status, stdout, stderr } = hazely(args, { cwd });
      expect(status, stderr).toBe(0);
      expect(stdout).toMatch(/^% Needs/);
      writeFileSync(join(cwd, file), stdout);
      return stdout;
    });
  expect(tables[0]).toMatch(/Mean estimate and MSE of power.*Sum of ranks over 6 cells/s);
  expect(tables[1]).toMatch(/AIC.*KS.*exponentiated/s);
  expect(pdflatex(cwd, blocksOf("latex")[0].code)).not.toMatch(/Overfull|Float too large/);
});

test("a misspelt table is refused before the study runs", () => {
  const { status, stderr } = hazely(["simulate", "studies/paper.yaml", "--show", "mean"]);
  expect(status).toBe(2);
  expect(stderr).toContain("Choose from mse, means");
});
