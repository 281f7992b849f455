import { InputError, isInputError, parseStudy, type StudySpec } from "@hazely/core";
import { placed } from "./advice.js";
import { decode, unfenced } from "./decode.js";
import { FILE_LIMITS, tooMany } from "./limits.js";
import { printable } from "./messages.js";
import type { Locator, Path } from "./tree.js";

/** As core's messages write it: `methods[0].label`. */
function dotted(path: Path): string {
  return path
    .map((key, i) => (typeof key === "number" ? `[${key}]` : i > 0 ? `.${key}` : key))
    .join("");
}

/** The line of the key that one of core's messages names, or of the nearest thing around it. */
function lineOf(problem: string, lines: ReadonlyMap<string, number>): number | undefined {
  const unknown = /^(?:(\S+): )?unknown key "(.*?)"\. /.exec(problem);
  let key = unknown
    ? [unknown[1], unknown[2]].filter(Boolean).join(".")
    : /^key "(.*?)" /.exec(problem)?.[1];
  if (problem.startsWith("this study has format")) key = "format";
  while (key && !lines.has(key))
    key = key.slice(0, Math.max(key.lastIndexOf("."), key.lastIndexOf("["), 0));
  return key ? lines.get(key) : undefined;
}

/** YAML may start with a brace too, but seldom quotes the key after it. */
function isJson(text: string, file = ""): boolean {
  if (/\.(ya?ml|json)$/i.test(file)) return /\.json$/i.test(file);
  return /^\s*(\{\s*["}/]|\/[/*])/.test(text);
}

async function parsed(text: string, file: string | undefined, locate: Locator): Promise<unknown> {
  if (isJson(text, file)) return (await import("./json/parse.js")).parseJson(text, locate);
  // Text copied from a web page has no-break spaces, which YAML would take for letters.
  return (await import("./yaml.js")).parseYaml(text.replaceAll("\xa0", " "), locate);
}

async function read(input: Uint8Array | string, file: string | undefined): Promise<StudySpec> {
  if (input.length > FILE_LIMITS.studyBytes)
    throw tooMany("bytes in a study", FILE_LIMITS.studyBytes);
  const decoded = decode(input);
  const text = unfenced(decoded.text);
  const lines = new Map<string, number>();
  const locate = (path: Path, line: number): void => {
    if (path.every((key) => String(key).length <= 100)) lines.set(dotted(path), line);
  };
  const json = await parsed(text, file, locate).catch((error: unknown) => {
    // In Shift JIS, the second byte of a letter may be a backslash.
    if (decoded.doubtful && isInputError(error) && /\P{ASCII}\\/u.test(text)) return text;
    throw error;
  });

  if (decoded.doubtful && /\P{ASCII}/u.test(JSON.stringify(json))) {
    const line = text.split("\n").findIndex((each) => /^[^#]*\P{ASCII}/u.test(each)) + 1;
    throw new InputError(
      "this text is not UTF-8, and nothing shows its code page. Save the file as UTF-8",
      { line: line || undefined },
    );
  }
  try {
    return parseStudy(json);
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new InputError(printable(error.problem, 1000), { line: lineOf(error.problem, lines) });
  }
}

/** Reads a study in JSON or YAML and checks its form. A mistake throws an InputError with its line. */
export async function readStudy(
  input: Uint8Array | string,
  { file }: { readonly file?: string } = {},
): Promise<StudySpec> {
  try {
    return await read(input, file);
  } catch (error) {
    throw placed(error, { file });
  }
}
