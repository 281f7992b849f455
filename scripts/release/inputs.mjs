// What users can type: every plugin with its options, and every command with its flags. Each has a
// name of several words, all but the last of which name its owner.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { build } from "esbuild";
import { manifestOf } from "../workspace.mjs";

/** A range has no type to compare, so the snapshot records which of these an option takes. */
const VALUES = [
  -1000,
  -1,
  0,
  0.001,
  0.5,
  1,
  2,
  10,
  1000,
  1e6,
  true,
  "text",
  [1, 2],
  [0, 1, 2],
  [[1], [2]],
];
/** The kind of flag or argument that takes all that another does. */
const WIDER = { switch: "optional value", value: "values" };

const load = (root, path) => import(pathToFileURL(join(root, path)).href);

async function* pluginInputs(root) {
  const { Catalog, describeOptions } = await load(root, "packages/core/dist/index.js");
  const { plugins } = new Catalog((await load(root, "packages/all/dist/index.js")).plugins);
  for (const { name, parameterNames, derivedNames } of plugins.flatMap(
    (each) => each.distributions,
  )) {
    yield [`distribution ${name}`, {}];
    for (const each of parameterNames) yield [`distribution ${name} ${each}`, { required: true }];
    for (const each of derivedNames) yield [`distribution ${name} ${each}`, {}];
  }
  for (const kind of ["estimator", "defuzzifier", "scheme"]) {
    for (const offer of plugins.flatMap((each) => each[`${kind}s`])) {
      yield [`${kind} ${offer.name}`, {}];
      for (const { name, type, required, choices, default: fallback } of describeOptions(offer)) {
        const takes = (value) => !offer.schemas[name]["~standard"].validate(value).issues;
        const tried = choices ?? VALUES;
        yield [
          `${kind} ${offer.name} ${name}`,
          { type, required, default: fallback, tried, takes },
        ];
      }
    }
  }
}

/** The command's program, caught as it is about to parse. The real build has commander inside it. */
async function programOf(root) {
  const main = "packages/cli/node_modules/.cache/inputs/main.mjs";
  await build({
    absWorkingDir: root,
    entryPoints: ["packages/cli/src/main.ts"],
    outdir: dirname(main),
    outExtension: { ".js": ".mjs" },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    external: ["commander", ...Object.keys(manifestOf("packages/cli").dependencies)],
  });
  const { Command } = createRequire(join(root, "packages/cli/"))("commander");
  const { parseAsync } = Command.prototype;
  let program;
  Command.prototype.parseAsync = async function () {
    program = this;
  };
  await load(root, main);
  Command.prototype.parseAsync = parseAsync;
  return program;
}

function kindOf(input) {
  if (input.argChoices) return "choice";
  if (input.variadic) return "values";
  if (input.flags === undefined || input.required) return "value";
  return input.optional ? "optional value" : "switch";
}

/** A flag or an argument. Its parser judges a choice, since it may take more than its help lists. */
function typedInput(input, required) {
  const takes = (text) => {
    try {
      input.parseArg?.(text, input.defaultValue);
      return kindOf(input) !== "switch";
    } catch {
      return false;
    }
  };
  return {
    type: kindOf(input),
    required,
    default: input.defaultValue,
    tried: input.argChoices,
    takes,
  };
}

function* commandInputs(command, owner) {
  for (const word of [command.name(), ...command.aliases()]) {
    const name = owner ? `${owner} ${word}` : word;
    yield [name, {}];
    for (const [i, each] of command.registeredArguments.entries()) {
      yield [`${name} <${i + 1}>`, typedInput(each, each.required)];
    }
    for (const each of command.options) {
      for (const flag of [each.long, each.short].filter(Boolean)) {
        yield [`${name} ${flag}`, typedInput(each, each.mandatory)];
      }
    }
    for (const each of command.commands) yield* commandInputs(each, name);
  }
}

/** The inputs of the built checkout at `root`, by name. */
export async function inputsOf(root) {
  const inputs = new Map(commandInputs(await programOf(root)));
  for await (const [name, input] of pluginInputs(root)) inputs.set(name, input);
  return inputs;
}

/** An input as JSON holds it. */
export function frozenInput({ type, required, default: fallback, tried, takes }) {
  return { type, required: required || undefined, default: fallback, takes: tried?.filter(takes) };
}

function* changesOf(old, now) {
  const show = JSON.stringify;
  if (now.required && !old.required) yield "has become required";
  if (old.default !== undefined && !isDeepStrictEqual(old.default, now.default)) {
    yield `had the default ${show(old.default)}, and has ${show(now.default) ?? "none"}`;
  }
  if (now.takes && old.takes?.length > 0) {
    const refused = old.takes.filter((value) => !now.takes(value));
    if (refused.length > 0) yield `no longer takes ${refused.map((each) => show(each)).join(", ")}`;
  } else if (now.type !== old.type && now.type !== WIDER[old.type]) {
    yield `was of type ${old.type}, and is ${now.type}`;
  }
}

/** How `inputs` fall short of the `frozen` ones. */
export function brokenInputs(frozen, inputs) {
  const faults = Object.entries(frozen).flatMap(([name, old]) => {
    const changes = inputs.has(name) ? [...changesOf(old, inputs.get(name))] : ["is gone"];
    return changes.map((change) => `${name} ${change}`);
  });
  for (const [name, { required }] of inputs) {
    const isNew = !(name in frozen) && name.replace(/ \S+$/, "") in frozen;
    if (isNew && required) faults.push(`${name} is new and required`);
  }
  return faults;
}
