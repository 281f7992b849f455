// Writes every package's types/ folder. One compilation takes seconds; one a package takes a minute.
import { rmSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { packagesIn, root } from "./workspace.mjs";

const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const libraries = packagesIn("packages", "plugins").filter((folder) => folder !== "packages/cli");
const include = libraries.map((folder) => `${folder}/src`);
const { options, fileNames } = ts.parseJsonConfigFileContent({ ...config, include }, ts.sys, root);

for (const folder of libraries)
  rmSync(join(root, folder, "types"), { recursive: true, force: true });
const emitOnly = { noEmit: false, declaration: true, emitDeclarationOnly: true, noCheck: true };
const { diagnostics } = ts
  .createProgram(fileNames, { ...options, ...emitOnly })
  .emit(undefined, (path, text) => {
    ts.sys.writeFile(path.replace(/(.*\/(?:packages|plugins)\/[^/]+)\/src\//, "$1/types/"), text);
  });

if (diagnostics.length > 0) {
  const host = { ...ts.sys, getCanonicalFileName: String, getNewLine: () => "\n" };
  console.error(ts.formatDiagnostics(diagnostics, host));
  process.exitCode = 1;
}
