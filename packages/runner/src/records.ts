import { readSync } from "node:fs";
import { crc32 } from "node:zlib";

// A file of records has one on each line, as the JSON array ["CRC-32 of the value's text", value].

const NEWLINE = 10;
const OPEN_BRACE = 123;
const VALUE_STARTS = '["00000000",'.length;

/** One line of a file. `bytes` has no line end, and is only good until the next line is read. */
export interface Line {
  readonly offset: number;
  readonly bytes: Buffer;
}

function opening(value: string | Buffer): string {
  return `["${crc32(value).toString(16).padStart(8, "0")}",`;
}

export function toRecord(value: object): string {
  const json = JSON.stringify(value);
  return `${opening(json)}${json}]\n`;
}

/** Undefined if the line is damaged. */
export function fromRecord(line: Buffer): object | undefined {
  // Git and file transfers may have given the file Windows line ends.
  const json = line.subarray(VALUE_STARTS, line.at(-1) === 13 ? -2 : -1);
  if (json.length === 0 || line.toString("latin1", 0, VALUE_STARTS) !== opening(json)) {
    return undefined;
  }
  try {
    return json[0] === OPEN_BRACE ? JSON.parse(json.toString()) : undefined;
  } catch {
    return undefined;
  }
}

/** The whole lines of a file. What follows the last line end is a torn write, and is left out. */
export function* linesOf(fd: number): Generator<Line> {
  let buffer = Buffer.allocUnsafe(2 ** 16);
  let offset = 0;
  for (;;) {
    const filled = buffer.subarray(0, readSync(fd, buffer, 0, buffer.length, offset));
    let start = 0;
    for (let end = filled.indexOf(NEWLINE); end >= 0; end = filled.indexOf(NEWLINE, start)) {
      yield { offset: offset + start, bytes: filled.subarray(start, end) };
      start = end + 1;
    }
    if (start === 0 && filled.length < buffer.length) return;
    if (start === 0) buffer = Buffer.allocUnsafe(2 * buffer.length);
    offset += start;
  }
}
