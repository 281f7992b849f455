import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path/posix";
import ts from "typescript";
import { expect, test } from "vitest";
import { manifestOf, packagesIn, root } from "../scripts/workspace.mjs";

const folders = packagesIn("packages", "plugins", "apps", "examples");
const manifests = Object.fromEntries(folders.map((folder) => [folder, manifestOf(folder)]));
const folderOf = (name) => folders.find((folder) => manifests[folder].name === name);
const packageOf = (specifier) => specifier.match(/^(@[^/]+\/)?[^/]+/)[0];

const ON_NODE = ["packages/runner", "packages/cluster", "packages/cli", "apps/papers"];
const isPlugin = (folder) => /^(plugins|examples)\//.test(folder);
const isProgram = (folder) => folder === "packages/cli" || folder.startsWith("apps/");
const layerOf = (folder) =>
  ({ "packages/numerics": 0, "packages/core": 1 })[folder] ?? (isProgram(folder) ? 3 : 2);

/** The rule that an import of `specifier` by `file` breaks, if any. */
function faultOf(file, specifier) {
  const from = file.split("/", 2).join("/");
  if (specifier.startsWith(".")) {
    const target = join(dirname(file), specifier);
    const data = isProgram(from) && !/\.[jt]sx?$/.test(target);
    return target.startsWith(`${from}/`) || data ? undefined : "leaves its package";
  }
  if (isBuiltin(specifier)) return ON_NODE.includes(from) ? undefined : "needs Node";
  const name = packageOf(specifier);
  const to = folderOf(name);
  if (to) {
    if (layerOf(to) > layerOf(from) || isProgram(to)) return "points up";
    if (isPlugin(from) && (isPlugin(to) || to === "packages/all")) return "joins two plugins";
    if (ON_NODE.includes(to) && !ON_NODE.includes(from)) return "needs Node";
    if (!manifests[to].exports[`.${specifier.slice(name.length)}`]) return "is not exported";
  }
  // A program is bundled, so what it needs only for the build is enough.
  const { dependencies, peerDependencies, devDependencies } = manifests[from];
  const declared = {
    ...dependencies,
    ...peerDependencies,
    ...(isProgram(from) && devDependencies),
  };
  return name in declared ? undefined : "is not declared";
}

const imports = folders.flatMap((folder) =>
  readdirSync(join(root, folder, "src"), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .flatMap((name) => {
      const file = `${folder}/src/${name}`;
      const { importedFiles } = ts.preProcessFile(readFileSync(join(root, file), "utf8"));
      return importedFiles.map(({ fileName: specifier }) => ({ folder, file, specifier }));
    }),
);

test("imports point one way, and only Node's packages use Node", () => {
  const faults = imports.flatMap(({ file, specifier }) => {
    const fault = faultOf(file, specifier);
    return fault ? `${file}: ${specifier} ${fault}` : [];
  });
  expect(imports.length).toBeGreaterThan(folders.length);
  expect(faults).toEqual([]);
});

test.each([
  ["packages/numerics", "@hazely/core", "points up"],
  ["packages/core", "@hazely/mle", "points up"],
  ["packages/io", "@hazely/cli", "points up"],
  ["plugins/mps", "@hazely/mle", "joins two plugins"],
  ["plugins/mle", "../../../packages/core/src/errors.js", "leaves its package"],
  ["plugins/mle", "@hazely/core/errors", "is not exported"],
  ["packages/report", "node:fs", "needs Node"],
  ["packages/io", "buffer", "needs Node"],
  ["apps/playground", "@hazely/runner", "needs Node"],
  ["plugins/centroid", "yaml", "is not declared"],
])("%s may not import %s", (folder, specifier, fault) => {
  expect(faultOf(`${folder}/src/index.ts`, specifier)).toBe(fault);
});

test("no package depends on itself, however indirectly", () => {
  const visit = (folder, path) => {
    expect(path).not.toContain(folder);
    const needs = Object.keys(manifests[folder].dependencies ?? {}).map(folderOf);
    for (const next of needs.filter(Boolean)) visit(next, [...path, folder]);
  };
  for (const folder of folders) visit(folder, []);
});

test("every library uses each of its dependencies", () => {
  for (const folder of folders.filter((each) => !isProgram(each))) {
    const used = imports.filter((each) => each.folder === folder).map((each) => each.specifier);
    const declared = Object.keys(manifests[folder].dependencies ?? {});
    expect(used.map(packageOf), folder).toEqual(expect.arrayContaining(declared));
  }
});

test("the command's dependencies stay in step with those of the packages bundled into it", () => {
  const cli = manifests["packages/cli"];
  const offered = { ...cli.devDependencies, ...cli.dependencies };
  for (const folder of packagesIn("packages", "plugins")) {
    const needs = Object.entries(manifests[folder].dependencies ?? {});
    const external = needs.filter(([name]) => !folderOf(name));
    expect(offered, folder).toMatchObject(Object.fromEntries(external));
  }
});

test("the root, which an install from git builds, has the command's dependencies", () => {
  const { dependencies, devDependencies } = manifestOf(".");
  const cli = manifests["packages/cli"];
  const bundled = Object.entries(cli.devDependencies).filter(([name]) => !folderOf(name));
  expect(dependencies).toEqual(cli.dependencies);
  expect(devDependencies).toMatchObject(Object.fromEntries(bundled));
  expect(Object.values(devDependencies).join()).not.toContain("workspace:");
});

const FLOORS =
  "errors options fuzzy data defuzzify distribution likelihood model scheme estimate search family interval fit joint resample catalog compare answer study".split(
    " ",
  );

test("each folder of core imports only from those below it", () => {
  const floorOf = (path) => FLOORS.indexOf(path.split("/")[3].replace(/\.[jt]s$/, ""));
  const inCore = imports.filter(
    ({ file, specifier }) =>
      /^packages\/core\/src\/.+\//.test(file) && /^\..*\.js$/.test(specifier),
  );
  const faults = inCore.filter(({ file, specifier }) => {
    const to = floorOf(join(dirname(file), specifier));
    return to < 0 || to > floorOf(file);
  });
  expect(inCore.length).toBeGreaterThan(FLOORS.length);
  expect(faults).toEqual([]);
});
