import { blocks, heading, paragraph } from "./content.js";
import { escapeMarkup, toHtml } from "./formats/html.js";

/** What made a report. */
export interface Provenance {
  /** Hazely's. */
  readonly version?: string;
  /** Word by word. The report hides any password in it. */
  readonly command?: readonly string[];
}

const SECRET = "[\\w-]*(?:password|passwd|secret|token|api[_-]?key)[\\w-]*";

/** A report gets passed around, so it keeps no secret from a URL, a JSON option or a flag. */
function withoutSecrets(word: string, before = ""): string {
  if (new RegExp(`^--${SECRET}$`, "i").test(before)) return "***";
  return word
    .replace(/(:\/\/).*@/s, "$1***@")
    .replace(new RegExp(`("${SECRET}"\\s*:\\s*)(?:"(?:[^"\\\\]|\\\\.)*"|\\d+)`, "gi"), '$1"***"')
    .replace(new RegExp(`((?:^--|[?&])${SECRET}=)[^&"]*`, "gi"), "$1***");
}

/** As a POSIX shell needs it. */
function quoted(word: string): string {
  return /^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function commandHtml(command: readonly string[]): string {
  const line = command.map((word, i) => quoted(withoutSecrets(word, command[i - 1]))).join(" ");
  return `<pre class="command">${escapeMarkup(line)}</pre>\n`;
}

/** A report's last section. */
export function provenanceHtml({ version, command }: Provenance, seed: number): string {
  const made = paragraph(`Made by Hazely${version ? ` ${version}` : ""}, with seed ${seed}.`);
  return toHtml(blocks(heading("To run it again"), made)) + (command ? commandHtml(command) : "");
}
