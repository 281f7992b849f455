import { InputError } from "@hazely/core";
import {
  isAlias,
  isMap,
  isScalar,
  LineCounter,
  type ParsedNode,
  parseDocument,
  type YAMLError,
  type YAMLMap,
} from "yaml";
import { FILE_LIMITS, tooMany } from "./limits.js";
import { printable, quote } from "./messages.js";
import { isObject, type Locator, repeatedKey, tooDeep } from "./tree.js";

function syntaxError({ code, message }: YAMLError, line: number): InputError {
  if (code === "RESOURCE_EXHAUSTION") return tooDeep(line);
  if (code === "MULTIPLE_DOCS") {
    return new InputError("a second document starts here. Keep one study in each file", { line });
  }
  const advice =
    code === "BLOCK_AS_IMPLICIT_KEY"
      ? ". Check the indentation, and put quotes around text that holds a colon"
      : "";
  return new InputError(`this is not valid YAML: ${printable(message, 200)}${advice}`, { line });
}

/** Turns nodes into plain values. An alias is copied, so that the limits see the study at its full size. */
class Builder {
  private readonly anchors = new Map<string, ParsedNode>();
  /** An anchor may be defined again, so an alias keeps what it meant when it was first met. */
  private readonly targets = new Map<ParsedNode, ParsedNode | undefined>();
  private readonly seen = new Set<ParsedNode>();
  private values = 0;

  constructor(
    private readonly lines: LineCounter,
    private readonly locate: Locator,
  ) {}

  private lineOf(node: ParsedNode | null): number {
    return this.lines.linePos(node?.range[0] ?? 0).line;
  }

  build(node: ParsedNode | null, path: (string | number)[], depth = 0): unknown {
    if (node === null) return null;
    const line = this.lineOf(node);
    if (++this.values > FILE_LIMITS.studyValues) {
      throw tooMany("values once its aliases are expanded", FILE_LIMITS.studyValues, "", line);
    }
    if (isAlias(node)) {
      if (!this.targets.has(node)) this.targets.set(node, this.anchors.get(node.source));
      const target = this.targets.get(node);
      if (target) return this.build(target, path, depth);
      throw new InputError(`the alias ${quote(`*${node.source}`)} has no anchor before it`, {
        line,
      });
    }
    if (node.anchor && !this.seen.has(node)) this.anchors.set(node.anchor, node);
    if (node.anchor) this.seen.add(node);
    if (isScalar(node)) return node.value;
    if (depth >= FILE_LIMITS.nesting) throw tooDeep(line);
    if (isMap(node)) return this.object(node, path, depth + 1);
    return node.items.map((item, i) => {
      this.locate([...path, i], this.lineOf(item));
      return this.build(item, [...path, i], depth + 1);
    });
  }

  private object(
    node: YAMLMap.Parsed,
    path: (string | number)[],
    depth: number,
  ): Record<string, unknown> {
    const entries = new Map<string, unknown>();
    for (const pair of node.items) {
      const line = this.lineOf(pair.key);
      if (!isScalar(pair.key)) throw new InputError("a key must be a plain name", { line });
      const key = String(pair.key.value);
      if (entries.has(key)) throw repeatedKey(key, line);
      this.locate([...path, key], line);
      entries.set(key, this.build(pair.value, [...path, key], depth));
    }
    // The merge key brings in other objects' keys. The object's own come first, then the earlier.
    const merged = entries.has("<<") ? [entries.get("<<")].flat() : [];
    if (merged.every(isObject)) {
      entries.delete("<<");
      for (const [key, value] of merged.flatMap(Object.entries))
        if (!entries.has(key)) entries.set(key, value);
    }
    return Object.fromEntries(entries);
  }
}

export function parseYaml(text: string, locate: Locator): unknown {
  const lines = new LineCounter();
  // The library's own check for repeated keys takes quadratic time.
  const options = {
    lineCounter: lines,
    uniqueKeys: false,
    prettyErrors: false,
    schema: "core",
    resolveKnownTags: false,
  };
  const { contents, errors } = parseDocument(text, options);
  if (errors.length > 0) throw syntaxError(errors[0], lines.linePos(errors[0].pos[0]).line);
  return new Builder(lines, locate).build(contents, []);
}
