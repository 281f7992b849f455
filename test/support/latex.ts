import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";

export const hasLatex = spawnSync("kpsewhich", ["booktabs.sty"]).status === 0;
if (!hasLatex)
  console.warn("There is no LaTeX with booktabs here, so the tables are not compiled.");

/** Compiles a document in `cwd`, and returns the log. */
export function pdflatex(cwd, document) {
  writeFileSync(join(cwd, "paper.tex"), document);
  const settings = { cwd, encoding: "utf8" };
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "paper"], settings);
  expect(status, stdout).toBe(0);
  return stdout;
}

/** A document that holds only these tables. */
export const article = (tables) =>
  `\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n${tables}\\end{document}`;
