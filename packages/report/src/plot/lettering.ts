import { escapeMarkup } from "../formats/html.js";
import { printable, widthOf, wrap } from "../formats/layout.js";

export const FONT_SIZE = 12;
export const LINE = 16;

/** There is no font to measure outside a browser, so this errs wide, as DejaVu Sans does. */
export function pixels(text: string, size = FONT_SIZE): number {
  const narrow = text.match(/[ijlrft .,:;'()|-]/g)?.length ?? 0;
  const wide = text.match(/[A-Zmw%=@&<>#]/g)?.length ?? 0;
  const widest = text.match(/[MWmw%@]/g)?.length ?? 0;
  return size * (0.64 * widthOf(text) - 0.27 * narrow + 0.15 * wide + 0.22 * widest);
}

/** Lines at most `width` pixels wide. Past `most` lines, the last ends in an ellipsis. */
export function fitLines(given: string, width: number, most: number, size = FONT_SIZE): string[] {
  const text = printable(given);
  if (pixels(text, size) <= width) return [text];
  for (let columns = Math.ceil(width / (0.45 * size)); ; columns--) {
    const all = wrap(text, columns);
    const lines = all.slice(0, most);
    if (all.length > most)
      lines[most - 1] =
        `${wrap(all.slice(most - 1).join("\u00a0"), columns - 1)[0].replaceAll("\u00a0", " ")}…`;
    if (columns <= 2 || lines.every((line) => pixels(line, size) <= width)) return lines;
  }
}

/** Lines of text, the first with its baseline at `y`. */
export function textAt(x: number, y: number, lines: readonly string[], attributes = ""): string {
  return lines
    .map(
      (line, i) => `<text x="${x}" y="${y + i * LINE}"${attributes}>${escapeMarkup(line)}</text>`,
    )
    .join("");
}
