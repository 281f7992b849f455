import { InputError } from "@hazely/core";
import { FILE_LIMITS, tooMany } from "../limits.js";
import { quote } from "../messages.js";

export type Path = readonly (string | number)[];

/** Told the line on which each key or item starts. The path is valid only during the call. */
export type Locator = (path: Path, line: number) => void;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function tooDeep(line: number): InputError {
  return tooMany("levels of nesting", FILE_LIMITS.nesting, "", line);
}

export function repeatedKey(key: string, line: number): InputError {
  return new InputError(`the key ${quote(key)} appears twice. Remove one`, { line });
}

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;
const WORD = /[\w.+-]{1,400}/y;

/** Python writes the last three, and a later check can say more about them than a syntax error would. */
const WORDS: Readonly<Record<string, unknown>> = {
  true: true,
  false: false,
  null: null,
  NaN,
  Infinity,
  "-Infinity": -Infinity,
};

/** JSON.parse knows no lines, and lets a repeated key overwrite the first in silence. */
class Parser {
  private at = 0;
  private line = 1;
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly text: string,
    private readonly locate: Locator,
  ) {}

  document(): unknown {
    const value = this.value();
    if (this.peek() !== undefined) this.expected("the end of the file");
    return value;
  }

  /** The next character that is neither a space nor in a comment. */
  private peek(): string | undefined {
    const { text } = this;
    for (let end = this.at; ; this.at++) {
      const character = text[this.at];
      if (character === "\n") this.line++;
      else if (this.at < end || character === " " || character === "\t" || character === "\xa0")
        continue;
      else if (text.startsWith("//", this.at)) end = text.indexOf("\n", this.at) + 1 || text.length;
      else if (text.startsWith("/*", this.at)) end = text.indexOf("*/", this.at + 2) + 2;
      else return character;
      if (end === 1 && character === "/") this.expected("the end of this comment");
    }
  }

  private expected(what: string): never {
    const rest = this.text.slice(this.at, this.at + 20).split("\n")[0];
    const found = rest ? quote(rest) : "the end of the file";
    const advice = /^['‘’“”]/.test(rest) ? '. JSON takes only straight double quotes (")' : "";
    throw new InputError(`this is not valid JSON: expected ${what}, but found ${found}${advice}`, {
      line: this.line,
    });
  }

  private value(): unknown {
    const first = this.peek();
    if (first === '"') return this.string();
    if (first === "[") return this.array();
    if (first === "{") return this.object();
    WORD.lastIndex = this.at;
    const word = WORD.exec(this.text)?.[0] ?? "";
    const isNumber = NUMBER.test(word);
    if (!isNumber && !Object.hasOwn(WORDS, word)) this.expected("a value");
    this.at += word.length;
    if (!isNumber) return WORDS[word];
    if (Number.isFinite(Number(word))) return Number(word);
    throw new InputError(`${quote(word)} is too large a number`, { line: this.line });
  }

  private string(): string {
    const { text } = this;
    let end = this.at + 1;
    let plain = true;
    for (; end < text.length && text[end] !== '"' && text[end] !== "\n"; end++) {
      plain &&= text[end] !== "\\";
      if (text[end] === "\\") end++;
    }
    if (text[end] !== '"') this.expected("a closing quotation mark on this line");
    try {
      const value: string = plain
        ? text.slice(this.at + 1, end)
        : JSON.parse(text.slice(this.at, end + 1));
      this.at = end + 1;
      return value;
    } catch {
      return this.expected("text with each backslash doubled");
    }
  }

  /** Calls `read` at each member, up to `close`. A comma may follow the last. */
  private members(close: string, read: () => void): void {
    if (this.path.length >= FILE_LIMITS.nesting) throw tooDeep(this.line);
    this.at++;
    while (this.peek() !== close) {
      read();
      if (this.peek() === ",") this.at++;
      else if (this.peek() !== close) this.expected(`a comma or ${close}`);
    }
    this.at++;
  }

  private member(key: string | number, line: number): unknown {
    this.path.push(key);
    this.locate(this.path, line);
    const value = this.value();
    this.path.pop();
    return value;
  }

  private array(): unknown[] {
    const items: unknown[] = [];
    this.members("]", () => items.push(this.member(items.length, this.line)));
    return items;
  }

  private object(): Record<string, unknown> {
    const entries = new Map<string, unknown>();
    this.members("}", () => {
      if (this.peek() !== '"') this.expected("a key in double quotes");
      const { line } = this;
      const key = this.string();
      if (entries.has(key)) throw repeatedKey(key, line);
      if (this.peek() !== ":") this.expected("a colon");
      this.at++;
      entries.set(key, this.member(key, line));
    });
    return Object.fromEntries(entries);
  }
}

/** Parses JSON, allowing the comments and last commas that people type. */
export function parseJson(text: string, locate: Locator): unknown {
  return new Parser(text, locate).document();
}
