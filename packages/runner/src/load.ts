import { type Catalog, InputError, type Plugin } from "@hazely/core";
import { messageOf } from "@hazely/core/plugin";

/** Imports modules whose default export is a plugin, or a list of them. This runs their code. */
export async function loadPlugins(urls: readonly string[]): Promise<Plugin[]> {
  const plugins: Plugin[] = [];
  for (const url of urls) {
    const module = await import(url).catch((error: unknown) => {
      throw new InputError(
        `the plugin ${url} failed to load: ${messageOf(error)}. Check that it is built and that its dependencies are installed.`,
      );
    });
    const offered: Plugin[] = [module.default].flat();
    if (!offered.every((plugin) => plugin?.apiVersion !== undefined)) {
      throw new InputError(
        `${url} is not a Hazely plugin: it needs "export default definePlugin({ … })".`,
      );
    }
    plugins.push(...offered);
  }
  return plugins;
}

/** A sentence for each first-party name that a loaded plugin has taken over. */
export function overrideNotices({ overrides }: Catalog): string[] {
  return overrides.map(
    ({ kind, name, plugin, replaces }) =>
      `The ${kind} "${name}" is that of the plugin ${plugin}, not the built-in one of ${replaces}.`,
  );
}
