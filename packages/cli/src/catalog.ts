import { plugins } from "@hazely/all";
import { Catalog } from "@hazely/core";

/** The first-party plugins, and those that `--plugin` names. */
export async function loadCatalog(modules: readonly string[] = []): Promise<Catalog> {
  if (modules.length === 0) return new Catalog(plugins);
  const { loadPlugins, overrideNotices, resolvePlugin } = await import("@hazely/runner/plugins");
  const extra = await loadPlugins(modules.map((module) => resolvePlugin(module)));
  const catalog = new Catalog([...plugins, ...extra]);
  const { notice } = await import("./study/progress.js");
  for (const message of overrideNotices(catalog)) notice(message);
  return catalog;
}
