// An entry of its own, so that a command or a thread with no module to find does not load the resolver.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "@hazely/core";
import { messageOf } from "@hazely/core/plugin";
import { moduleResolve } from "import-meta-resolve";

export { loadPlugins, overrideNotices } from "./load.js";

/** The entry of a package that is given as a folder. A package can import itself by name. */
function entryOf(folder: string): URL {
  const manifest = join(folder, "package.json");
  const { name, exports, main = "index.js" } = JSON.parse(readFileSync(manifest, "utf8"));
  return moduleResolve(exports ? name : `./${main}`, pathToFileURL(manifest));
}

/** The URL of a plugin module: a file, a package's folder, or a package installed at or above `from`. */
export function resolvePlugin(specifier: string, from: string = process.cwd()): string {
  const path = resolve(from, specifier);
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) return pathToFileURL(path).href;
    if (existsSync(join(path, "package.json"))) return entryOf(path).href;
    const url = moduleResolve(specifier, pathToFileURL(join(resolve(from), "/")));
    if (url.protocol === "file:") return url.href;
    throw new Error("a plugin must be a file on this machine");
  } catch (error) {
    throw new InputError(
      `cannot find the plugin ${specifier} from ${from}. Give the path of its built module, or install it with npm. (${messageOf(error)})`,
    );
  }
}
