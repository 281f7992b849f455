import { InputError } from "@hazely/core";
import { flagOf, placed } from "./advice.js";
import { decode, startsWith, unfenced } from "./decode.js";
import { FILE_LIMITS, tooMany } from "./limits.js";
import { list, quote } from "./messages.js";
import type { Reading, ReadOptions } from "./options.js";
import { readTable } from "./read-table.js";
import { UNITS } from "./rows/values.js";
import { textTable } from "./text/table.js";

const CHOICES: Readonly<Record<"dates" | "unit" | "layout", readonly string[]>> = {
  dates: ["dmy", "mdy"],
  unit: UNITS,
  layout: ["inspected", "readout", "nevada", "counted"],
};

/** A title or a name may start with a bracket too, but then more follows it. */
function isJson(text: string, file = ""): boolean {
  const start = text.slice(0, 10_000).replace(/^(\s*\/\/.*\n)*\s*/, "");
  if (start.startsWith("{") || start.startsWith("/*")) return true;
  return start.startsWith("[") && (/\.json$/i.test(file) || !/^\[[^[\]{"\n]*\]\s*\S/.test(start));
}

async function read(input: Uint8Array | string, options: ReadOptions): Promise<Reading> {
  const { file, ...hints } = options;
  const { sheet, decimal } = hints;
  if (input.length > FILE_LIMITS.bytes) throw tooMany("bytes", FILE_LIMITS.bytes);
  if (decimal !== undefined && decimal !== "." && decimal !== ",") {
    throw new InputError(`the decimal mark must be "." or ",", not ${quote(decimal)}`);
  }
  for (const [option, known] of Object.entries(CHOICES)) {
    const value = options[option as keyof typeof CHOICES];
    if (value !== undefined && !known.includes(value))
      throw new InputError(`${flagOf(option)} takes one of ${list(known)}, not ${quote(value)}`);
  }
  if (typeof input !== "string" && startsWith(input, "PK\x03\x04")) {
    return (await import("./xlsx/read.js")).readWorkbook(input, options);
  }
  if (sheet !== undefined)
    throw new InputError("--sheet is for XLSX workbooks, and this is not one");

  const decoded = decode(
    input,
    Object.values(hints)
      .flat()
      .filter((hint) => typeof hint === "string" && /[^ -~]/.test(hint)),
  );
  const text = unfenced(decoded.text);
  if (/^\s*<(\?xml|!doctype|html|table)\b/i.test(text.slice(0, 1000))) {
    throw new InputError(
      "it is a web page or XML. Open it in a spreadsheet and save it as CSV or XLSX",
    );
  }
  const { table, format } = isJson(text, file)
    ? { table: (await import("./json/table.js")).jsonTable(text), format: "JSON" }
    : textTable(text, options);
  const reading = await readTable(table, format, options);
  if (!decoded.encoding) return reading;
  const doubt = decoded.doubtful
    ? " Names may look wrong, but numbers are the same in every code page."
    : "";
  return {
    ...reading,
    notes: [...reading.notes, `Decoded the text as ${decoded.encoding}.${doubt}`],
  };
}

/**
 * Reads lifetimes from delimited text, JSON or an XLSX workbook, whichever the content is. A file that
 * is wrong, or could be read in two ways, throws an InputError with the place and the remedy; see `questionOf`.
 */
export async function readSample(
  input: Uint8Array | string,
  options: ReadOptions = {},
): Promise<Reading> {
  try {
    return await read(input, options);
  } catch (error) {
    throw placed(error, { file: options.file });
  }
}
