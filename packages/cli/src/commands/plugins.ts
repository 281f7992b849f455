import { type Catalog, describeOptions, type OptionInfo } from "@hazely/core";
import type { Command } from "commander";
import { pluginOption } from "../arguments.js";
import { loadCatalog } from "../catalog.js";

interface Entry {
  readonly name: string;
  readonly description: string;
  readonly plugin: string;
  readonly parameters?: readonly string[];
  readonly derived?: readonly string[];
  readonly options?: readonly OptionInfo[];
}

function inventory({ plugins }: Catalog): Record<string, Entry[]> {
  const configurable = (list: "estimators" | "defuzzifiers" | "schemes"): Entry[] =>
    plugins.flatMap((plugin) =>
      plugin[list].map((offer) => {
        const { name, description } = offer;
        return { name, description, plugin: plugin.name, options: describeOptions(offer) };
      }),
    );
  return {
    distributions: plugins.flatMap((plugin) =>
      plugin.distributions.map(({ name, description, parameterNames, derivedNames }) => {
        return {
          name,
          description,
          plugin: plugin.name,
          parameters: parameterNames,
          derived: derivedNames,
        };
      }),
    ),
    estimators: configurable("estimators"),
    defuzzifiers: configurable("defuzzifiers"),
    schemes: configurable("schemes"),
  };
}

function lines({ name, description, parameters, derived = [], options = [] }: Entry): string[] {
  const details = options.map((option) => {
    const fallback =
      option.default === undefined ? "" : `, default ${JSON.stringify(option.default)}`;
    return `${option.name} (${option.type}${option.required ? ", required" : fallback}): ${option.description}`;
  });
  if (parameters) details.push(`parameters: ${parameters.join(", ")}`);
  if (derived.length > 0) details.push(`derived: ${derived.join(", ")}`);
  return [`  ${name.padEnd(16)} ${description}`, ...details.map((detail) => `      ${detail}`)];
}

export function addPlugins(program: Command): void {
  program
    .command("plugins")
    .description("list distributions, estimators, defuzzifiers and schemes, with their options")
    .addOption(pluginOption())
    .option("--json", "print JSON")
    .action(async ({ plugin, json }: { plugin?: string[]; json?: boolean }) => {
      const lists = inventory(await loadCatalog(plugin));
      const sections = Object.entries(lists).map(([title, entries]) =>
        [title[0].toUpperCase() + title.slice(1), ...entries.flatMap(lines)].join("\n"),
      );
      console.log(json ? JSON.stringify({ format: 1, ...lists }, null, 2) : sections.join("\n\n"));
    });
}
