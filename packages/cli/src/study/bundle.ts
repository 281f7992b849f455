import { plugins } from "@hazely/all";
import type { PluginOptions } from "@hazely/runner";

/** The first-party plugins and those that `--plugin` names, in the form that threads can load. */
export function pluginsOf(flags: { plugin?: string[] }): PluginOptions {
  // Once bundled, this file is in the same folder as the worker's entry.
  const worker = new URL("./worker.js", import.meta.url);
  return { plugins: flags.plugin, bundle: { plugins, worker } };
}
