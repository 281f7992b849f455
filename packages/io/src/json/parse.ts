import { InputError } from "@hazely/core";
import { printParseErrorCode, visit } from "jsonc-parser";
import { FILE_LIMITS } from "../limits.js";
import { quote } from "../messages.js";
import { type Locator, repeatedKey, tooDeep } from "../tree.js";

/** Text, comments, and what JSON lacks: Python's words for numbers, and the spaces of a web page. */
const STRAYS = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\/\/.*|(NaN|-?Infinity)|(\xa0)/g;
/** Starts the text that stands in for such a word. */
const WORD = "\ufdd0";

const EXPECTED: Readonly<Record<string, string>> = {
  PropertyNameExpected: "a key in double quotes",
  ColonExpected: "a colon",
  CommaExpected: "a comma",
  CloseBraceExpected: "a comma or }",
  CloseBracketExpected: "a comma or ]",
  EndOfFileExpected: "the end of the file",
  UnexpectedEndOfComment: "the end of this comment",
  UnexpectedEndOfString: "a closing quotation mark on this line",
  InvalidUnicode: "text with each backslash doubled",
  InvalidEscapeCharacter: "text with each backslash doubled",
};

function syntaxError(code: string, rest: string, line: number): InputError {
  const found = rest ? quote(rest) : "the end of the file";
  const advice = /^['‘’“”]/.test(rest) ? '. JSON takes only straight double quotes (")' : "";
  return new InputError(
    `this is not valid JSON: expected ${EXPECTED[code] ?? "a value"}, but found ${found}${advice}`,
    { line },
  );
}

/**
 * Parses JSON, allowing the comments and last commas that people type. Unlike JSON.parse, it knows
 * lines, and does not let a repeated key overwrite the first in silence.
 */
export function parseJson(source: string, locate: Locator): unknown {
  const text = /NaN|Infinity|\xa0/.test(source)
    ? source.replace(STRAYS, (whole, word, space) =>
        word ? `"${WORD}${word}"` : space ? " " : whole,
      )
    : source;
  const root: unknown[] = [];
  const open: (unknown[] | Map<string, unknown>)[] = [root];
  const path: (string | number)[] = [];

  const arrive = (line: number): void => {
    const parent = open[open.length - 1];
    if (parent === root || !Array.isArray(parent)) return;
    path[path.length - 1] = parent.length;
    locate(path, line + 1);
  };
  const store = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent.set(path[path.length - 1] as string, value);
  };
  const begin = (container: (typeof open)[number], line: number): void => {
    arrive(line);
    if (path.length >= FILE_LIMITS.nesting) throw tooDeep(line + 1);
    open.push(container);
    path.push(0);
  };
  const end = (): void => {
    const container = open.pop();
    path.pop();
    store(container instanceof Map ? Object.fromEntries(container) : container);
  };

  visit(
    text,
    {
      onArrayBegin: (_, __, line) => begin([], line),
      onObjectBegin: (_, __, line) => begin(new Map(), line),
      onArrayEnd: end,
      onObjectEnd: end,
      onObjectProperty(key, _, __, line) {
        if ((open[open.length - 1] as Map<string, unknown>).has(key))
          throw repeatedKey(key, line + 1);
        path[path.length - 1] = key;
        locate(path, line + 1);
      },
      onLiteralValue(value: unknown, offset, length, line) {
        if (value === Infinity || value === -Infinity)
          throw new InputError(
            `${quote(text.slice(offset, offset + length))} is too large a number`,
            { line: line + 1 },
          );
        arrive(line);
        store(typeof value === "string" && value.startsWith(WORD) ? Number(value.slice(1)) : value);
      },
      onError(code, offset, _, line) {
        const name = printParseErrorCode(code);
        // A tab inside text does no harm.
        if (name !== "InvalidCharacter")
          throw syntaxError(name, text.slice(offset, offset + 20).split("\n")[0], line + 1);
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
}
