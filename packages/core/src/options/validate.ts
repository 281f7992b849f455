import * as v from "valibot";
import { InputError, unknownName } from "../errors.js";

type Issue = v.BaseIssue<unknown>;

function keysOf(issue: Issue): string[] {
  return (issue.path ?? []).map((item) => String(item.key));
}

/** The keys that an object schema allows, wherever it hides under wrappers and unions. */
function knownKeys(schema: unknown, path: readonly string[]): string[] {
  if (!schema) return [];
  const { entries, wrapped, options, item, value } = schema as Record<string, unknown>;
  if (wrapped) return knownKeys(wrapped, path);
  if (Array.isArray(options)) return options.flatMap((option) => knownKeys(option, path));
  const fields = entries as Record<string, unknown> | undefined;
  if (path.length === 0) return Object.keys(fields ?? {});
  return knownKeys(fields ? fields[path[0]] : (item ?? value), path.slice(1));
}

/** A union reports every branch; those that got furthest are the ones that the user meant. */
function deepest(issue: Issue, above: string[] = []): { issue: Issue; path: string[] }[] {
  const path = [...above, ...keysOf(issue)];
  const branches = (issue.issues ?? []).flatMap((branch) => deepest(branch, path));
  const further = branches.filter((branch) => branch.path.length > path.length);
  return further.length > 0 ? further : [{ issue, path }];
}

const PLAIN: Record<string, string> = {
  Array: "a list",
  Object: "an object",
  number: "a number",
  string: "text",
  boolean: "true or false",
};

/** Parses `input`, or throws an InputError that names the key at fault. `noun` is what a key is called. */
export function validate<S extends v.GenericSchema>(
  schema: S,
  input: unknown,
  noun: string,
): v.InferOutput<S> {
  const result = v.safeParse(schema, input);
  if (result.success) return result.output;

  const found = result.issues.flatMap((issue) => deepest(issue));
  // A misspelt key also shows up as a missing one, which is the less helpful of the two.
  const { issue, path } = found.find((each) => each.issue.expected === "never") ?? found[0];
  const dotted = (keys: string[]): string => keys.join(".").replace(/\.(\d+)(?=\.|$)/g, "[$1]");
  if (issue.expected === "never") {
    const parent = path.slice(0, -1);
    const { problem } = unknownName(noun, path[path.length - 1], knownKeys(schema, parent));
    throw new InputError(parent.length > 0 ? `${dotted(parent)}: ${problem}` : problem);
  }
  const subject = path.length > 0 ? `${noun} "${dotted(path)}"` : "the value";
  if (issue.input === undefined) throw new InputError(`${subject} is required`);
  const received = PLAIN[issue.received] ?? issue.received.slice(0, 60);
  if (!issue.message.startsWith("Invalid ")) {
    const shown = issue.received === "Array" ? "" : `, not ${received}`;
    throw new InputError(`${subject} ${issue.message}${shown}`);
  }
  const expected = (issue.expected ?? `a valid ${issue.type.replace("_", " ")}`)
    .replace(/^\((.*)\)$/, "$1")
    .split(" | ")
    .map((name) => PLAIN[name] ?? name)
    .join(" or ");
  throw new InputError(`${subject} must be ${expected}, not ${received}`);
}
