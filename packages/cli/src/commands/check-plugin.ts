import { plugins as firstParty } from "@hazely/all";
import { Catalog, type Plugin } from "@hazely/core";
import { printable } from "@hazely/report/tables";
import type { CheckOptions, LawResult } from "@hazely/testkit";
import type { Command } from "commander";
import { integer, jsonObject, pluginOption, positiveInteger } from "../arguments.js";

interface Flags extends Omit<CheckOptions, "plugins"> {
  readonly plugin?: string[];
  readonly json?: boolean;
}

function report(results: readonly LawResult[]): string[] {
  const titles = results.map(({ kind, subject }) => `${kind} ${subject}`);
  const lines = results.flatMap(({ law, ok, message, example }, i) => [
    ...(titles[i] === titles[i - 1] ? [] : [titles[i]]),
    `  ${ok ? "ok  " : "FAIL"}  ${law}`,
    ...(message ? [`        ${message}`] : []),
    ...(example ? [`        Example: ${example}`] : []),
  ]);
  const broken = results.filter(({ ok }) => !ok).length;
  const total = results.length;
  return [
    ...lines,
    "",
    broken > 0 ? `Broken: ${broken} of ${total} laws.` : `All ${total} laws hold.`,
  ];
}

const LISTS = ["distributions", "combinators", "estimators", "defuzzifiers", "schemes"] as const;

/** A plugin that comes with the command: a package, or one thing that a package offers. */
function bundled(wanted: string): Plugin | undefined {
  const { plugins } = new Catalog(firstParty);
  const whole = plugins.find(({ name }) => name === wanted || name === `@hazely/${wanted}`);
  if (whole) return whole;
  for (const plugin of plugins) {
    const lists = LISTS.map(
      (list) => [list, [...(plugin[list] ?? [])].filter(({ name }) => name === wanted)] as const,
    );
    if (lists.some(([, offers]) => offers.length > 0))
      return { ...plugin, forms: [], ...Object.fromEntries(lists) };
  }
  return undefined;
}

/** A module's URL. Only where there is no such module does the name mean a bundled plugin. */
function locate(module: string, resolve: (module: string) => string): string | Plugin {
  try {
    return resolve(module);
  } catch (error) {
    const plugin = bundled(module);
    if (plugin) return plugin;
    throw error;
  }
}

async function run(module: string, { plugin: more = [], json, ...settings }: Flags): Promise<void> {
  const [{ loadPlugins, resolvePlugin }, { checkPlugin }] = await Promise.all([
    import("@hazely/runner/plugins"),
    import("@hazely/testkit"),
  ]);
  const found = locate(module, resolvePlugin);
  const checked = typeof found === "string" ? await loadPlugins([found]) : [found];
  const loaded = [...checked, ...(await loadPlugins(more.map((each) => resolvePlugin(each))))];
  // Beside our own plugins, so that a name which would clash with them in use clashes here.
  const ours = firstParty.filter(({ name }) => !loaded.some((plugin) => plugin.name === name));
  const results = checkPlugin(checked, { ...settings, plugins: [...ours, ...loaded] });

  const ok = results.every((result) => result.ok);
  if (json) console.log(JSON.stringify({ format: 1, ok, results }, null, 2));
  else console.log(report(results).map(printable).join("\n"));
  if (!ok) process.exitCode = 1;
}

export function addCheckPlugin(program: Command): void {
  program
    .command("check-plugin")
    .description("run the conformance checks on a plugin")
    .argument("<module>", "a path, an installed package, or the name of something bundled")
    .option("--options <json>", 'options by name, such as {"mine": {"trim": 0.1}}', jsonObject)
    .option("--seed <n>", "for the random cases (default: 1)", integer)
    .option("--runs <n>", "random cases for each law (default: 100)", positiveInteger)
    .addOption(pluginOption())
    .option("--json", "print JSON")
    .action(run);
}
