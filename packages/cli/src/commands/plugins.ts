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
  /** Of a family: whether the default fit leaves it out. */
  readonly onRequest?: boolean;
  /** Of a combinator: how many families it takes. */
  readonly arity?: number;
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
          onRequest: plugin.onRequest === true,
        };
      }),
    ),
    combinators: plugins.flatMap((plugin) =>
      (plugin.combinators ?? []).map(({ name, description, arity, parameters }) => {
        return {
          name,
          description,
          plugin: plugin.name,
          arity,
          parameters: Object.keys(parameters),
        };
      }),
    ),
    estimators: configurable("estimators"),
    defuzzifiers: configurable("defuzzifiers"),
    schemes: configurable("schemes"),
  };
}

/** Without what a loaded plugin has taken over. */
function inUse(catalog: Catalog): Record<string, Entry[]> {
  const lists = inventory(catalog);
  for (const { kind, name, replaces } of catalog.overrides) {
    const list = `${kind}s`;
    lists[list] = lists[list].filter((entry) => entry.name !== name || entry.plugin !== replaces);
  }
  return lists;
}

function lines(entry: Entry): string[] {
  const {
    name,
    description,
    onRequest,
    arity,
    parameters = [],
    derived = [],
    options = [],
  } = entry;
  const details = options.map((option) => {
    const fallback =
      option.default === undefined ? "" : `, default ${JSON.stringify(option.default)}`;
    return `${option.name} (${option.type}${option.required ? ", required" : fallback}): ${option.description}`;
  });
  if (arity) details.push(`written ${name}(${Array(arity).fill("FAMILY")})`);
  if (parameters.length > 0)
    details.push(`${arity ? "adds" : "parameters"}: ${parameters.join(", ")}`);
  if (derived.length > 0) details.push(`derived: ${derived.join(", ")}`);
  if (onRequest) details.push("fitted when named, or with --dist every");
  return [`  ${name.padEnd(17)} ${description}`, ...details.map((detail) => `      ${detail}`)];
}

export function addPlugins(program: Command): void {
  program
    .command("plugins")
    .description(
      "list distributions, combinators, estimators, defuzzifiers and schemes, with their options",
    )
    .addOption(pluginOption())
    .option("--json", "print JSON")
    .action(async ({ plugin, json }: { plugin?: string[]; json?: boolean }) => {
      const lists = inUse(await loadCatalog(plugin));
      const sections = Object.entries(lists).map(([title, entries]) =>
        [title[0].toUpperCase() + title.slice(1), ...entries.flatMap(lines)].join("\n"),
      );
      console.log(json ? JSON.stringify({ format: 1, ...lists }, null, 2) : sections.join("\n\n"));
    });
}
