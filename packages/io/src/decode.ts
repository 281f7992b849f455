import { InputError } from "@hazely/core";

export interface Decoded {
  /** Without a byte-order mark, and with every line ending in "\n". */
  readonly text: string;
  /** Absent for UTF-8. */
  readonly encoding?: string;
  /** Whether letters outside ASCII may be wrong, since nothing shows the code page. */
  readonly doubtful?: boolean;
}

const WESTERN = "Windows-1252";
const CODE_PAGES = [
  ...[1252, 1250, 1251, 1256, 1253, 1254, 1255, 1257, 1258, 874].map((page) => `Windows-${page}`),
  ...["Shift_JIS", "GBK", "EUC-KR", "Big5"],
];

const SIGNATURES: readonly (readonly [start: string, what: string])[] = [
  ["\xd0\xcf\x11\xe0", "an old Excel workbook (XLS), or one with a password"],
  ["PK\x03\x04", "a ZIP archive"],
  ["\x1f\x8b", "compressed with gzip"],
  ["%PDF-", "a PDF document"],
  ["\xff\xfe\0\0", "in UTF-32"],
  ["\0\0\xfe\xff", "in UTF-32"],
];

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((byte, i) => bytes[i] === byte.charCodeAt(0));
}

/** Digits and line ends have a zero byte in UTF-16, always on the same side. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, "\xff\xfe")) return "UTF-16LE";
  if (startsWith(bytes, "\xfe\xff")) return "UTF-16BE";
  const pairs = Math.min(bytes.length >> 1, 2048);
  let [little, big] = [0, 0];
  for (let i = 0; i < 2 * pairs; i += 2) {
    if (bytes[i] !== 0 && bytes[i + 1] === 0) little++;
    if (bytes[i] === 0 && bytes[i + 1] !== 0) big++;
  }
  if (Math.max(little, big) <= Math.max(4 * Math.min(little, big), pairs / 32)) return undefined;
  return little > big ? "UTF-16LE" : "UTF-16BE";
}

/** As a stream, because Node 20 otherwise takes Windows-1252 for Latin-1. */
function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  const step = 1 << 24;
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += step) {
    pieces.push(decoder.decode(bytes.subarray(at, at + step), { stream: true }));
  }
  return pieces.join("") + decoder.decode();
}

function fromCodePage(bytes: Uint8Array, expected: readonly string[]): Decoded {
  const words = expected.filter((word) => /\P{ASCII}/u.test(word));
  const start = bytes.subarray(0, 1 << 20);
  const shows = (page: string): boolean => {
    const text = decodeAs(page, start).toLowerCase();
    return words.every((word) => text.includes(word.toLowerCase()));
  };
  const shown = words.length > 0 ? CODE_PAGES.find(shows) : undefined;
  if (shown) return { text: decodeAs(shown, bytes), encoding: shown };

  // Western accents stand among plain letters. Other scripts, and damaged UTF-8, come in runs.
  const text = decodeAs(WESTERN, bytes);
  return { text, encoding: WESTERN, doubtful: /\P{ASCII}{3}|[ÂÃ]\P{ASCII}/u.test(text) };
}

function fromBytes(bytes: Uint8Array, expected: readonly string[]): Decoded {
  const other = SIGNATURES.find(([start]) => startsWith(bytes, start));
  if (other) throw new InputError(`it is ${other[1]}. Save its contents as UTF-8 text`);
  const encoding = utf16Of(bytes);
  if (encoding) return { text: decodeAs(encoding, bytes), encoding };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    return fromCodePage(bytes.subarray(startsWith(bytes, "\xef\xbb\xbf") ? 3 : 0), expected);
  }
}

/** In pieces, since one replacement over millions of lines takes many times the text's memory. */
function withLineFeeds(text: string): string {
  if (!text.includes("\r")) return text;
  const pieces: string[] = [];
  for (let at = 0, end = 0; at < text.length; at = end) {
    end = at + (1 << 16);
    if (text[end] === "\n") end++;
    pieces.push(text.slice(at, end).split(/\r\n?/).join("\n"));
  }
  return pieces.join("");
}

/** Bytes as text. Words that are `expected` in it, such as a column's name, can show its code page. */
export function decode(input: Uint8Array | string, expected: readonly string[] = []): Decoded {
  const decoded = typeof input === "string" ? { text: input } : fromBytes(input, expected);
  let { text } = decoded;
  if (text.startsWith("\ufeff")) text = text.slice(1);
  // The end-of-file mark of DOS, which `copy` still appends.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);

  const start = text.slice(0, 4096);
  const controls = start.match(/(?![\t\n\r\f\x80-\x9f])\p{Cc}/gu)?.length ?? 0;
  if (controls > 2 + start.length / 20) throw new InputError("it holds binary data, not text");
  if (!/\S/.test(text)) throw new InputError("it is empty");
  return { ...decoded, text: withLineFeeds(text) };
}

/** Blanks the fence around text copied from Markdown, leaving the line numbers as they were. */
export function unfenced(text: string): string {
  if (!text.trimStart().startsWith("```")) return text;
  const body = text.replace(/```.*/, "").trimEnd();
  return body.endsWith("```") ? body.slice(0, -3) : body;
}
