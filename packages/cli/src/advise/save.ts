import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { StudySpec } from "@hazely/core";
import { resolvePlugin } from "@hazely/runner/plugins";

/** A module as a study in `folder` must name it: as given if that finds it, and otherwise by its path. */
function namedFrom(folder: string, module: string): string {
  const url = resolvePlugin(module);
  try {
    if (resolvePlugin(module, folder) === url) return module;
  } catch {
    // It cannot be found from there by that name.
  }
  return `./${relative(folder, fileURLToPath(url)).replaceAll(sep, "/")}`;
}

/** The study with the modules that it needs, so that it runs from `file` with no flag. */
export function withPlugins(
  study: StudySpec,
  modules: readonly string[],
  file = "study",
): StudySpec {
  if (modules.length === 0) return study;
  return { ...study, plugins: modules.map((each) => namedFrom(dirname(resolve(file)), each)) };
}

/** JSON with a line for each method and each observation. */
export function studyText({ observe: { rows, ...scheme }, methods, ...rest }: StudySpec): string {
  const list = (items: unknown): string =>
    `[\n${(items as unknown[]).map((item) => `    ${JSON.stringify(item)}`).join(",\n")}\n  ]`;
  const lines = [
    ...Object.entries(rest).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`),
    `"methods": ${list(methods)}`,
    `"observe": ${JSON.stringify(scheme).slice(0, -1)},"rows":${list(rows)}}`,
  ];
  return `{\n  ${lines.join(",\n  ")}\n}\n`;
}
