import { plugins } from "@hazely/all";
import { testPlugin } from "@hazely/testkit/vitest";

const seed = Number(process.env.FC_SEED ?? 1);
const families = plugins.flatMap((plugin) => plugin.distributions);
const OPTIONS = {};

for (const plugin of plugins) {
  if (plugin.estimators.length + plugin.distributions.length + plugin.defuzzifiers.length === 0) continue;
  testPlugin(plugin, { plugins, distributions: families, seed, options: OPTIONS[plugin.name] });
}
