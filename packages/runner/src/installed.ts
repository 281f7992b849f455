import { Catalog, type Plugin } from "@hazely/core";
import { loadPlugins, overrideNotices } from "./load.js";
import type { Controls } from "./work.js";

/** The plugins that are built into a bundled program, where no thread could import them by name. */
export interface Bundle {
  readonly plugins: readonly Plugin[];
  /** The program's entry for worker threads, which passes the same plugins to `serveThread`. */
  readonly worker: URL;
}

export interface PluginOptions {
  /** Paths, file URLs or packages, looked up from the working folder. Every thread loads them. */
  readonly plugins?: readonly string[];
  readonly bundle?: Bundle;
}

/** Plugins as this thread has them, and what another thread needs to have the same. */
export interface Installed {
  readonly catalog: Catalog;
  readonly urls: readonly string[];
  readonly worker: URL;
}

/** `more` are further modules, looked up from `folder`. */
export async function install(
  { plugins = [], bundle, onNotice }: PluginOptions & Pick<Controls, "onNotice">,
  more: readonly string[] = [],
  folder?: string,
): Promise<Installed> {
  const urls: string[] = [];
  if (plugins.length + more.length > 0) {
    const { resolvePlugin } = await import("./plugins.js");
    urls.push(...plugins.map((module) => resolvePlugin(module)));
    urls.push(...more.map((module) => resolvePlugin(module, folder)));
  }
  const catalog = new Catalog([...(bundle?.plugins ?? []), ...(await loadPlugins(urls))]);
  for (const message of overrideNotices(catalog)) onNotice?.(message);
  // By way of the package's folder, so that the sources find the built entry too.
  const built = "../dist/worker.js";
  return { catalog, urls, worker: bundle?.worker ?? new URL(built, import.meta.url) };
}
