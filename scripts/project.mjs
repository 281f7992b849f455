import { mkdirSync, mkdtempSync, readdirSync } from "node:fs";
import { symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { manifestOf, packagesIn, root } from "./workspace.mjs";

const COMPILER = { module: "Node16", target: "ES2023", strict: true, skipLibCheck: true };

/** A project outside the checkout that has every package, and the command, installed. */
export async function makeProject() {
  const project = mkdtempSync(join(tmpdir(), "hazely-project-"));
  mkdirSync(join(project, "node_modules/@hazely"), { recursive: true });
  const link = (from, name) => symlink(join(root, from), join(project, "node_modules", name));
  for (const folder of packagesIn("packages", "plugins"))
    await link(folder, manifestOf(folder).name);
  for (const name of readdirSync(join(root, "node_modules"))) {
    if (!/^\.|^@hazely$/.test(name)) await link(`node_modules/${name}`, name);
  }
  const shim = `#!/bin/sh\nexec node "${join(root, "packages/cli/dist/main.js")}" "$@"\n`;
  await writeFile(join(project, "hazely"), shim, { mode: 0o755 });
  return project;
}

/** The settings with which a user would compile in that project. */
export function compilerOptionsIn(project) {
  const settings = { ...COMPILER, types: ["node"], typeRoots: ["node_modules/@types"] };
  return ts.convertCompilerOptionsFromJson(settings, project).options;
}
