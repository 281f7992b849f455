import * as Plot from "@observablehq/plot";
import { fitLines, LINE, pixels, textAt } from "./lettering.js";
import { type Drawing, markupOf } from "./panel.js";
import type { Style } from "./series.js";

/** One entry of a legend. It shows a line if it has a dash, and a marker if it has a symbol. */
export interface Key extends Partial<Style> {
  readonly label: string;
  readonly colour: string;
  /** The opacity of a filled patch. */
  readonly patch?: number;
  readonly outlined?: boolean;
  readonly thin?: boolean;
}

const SWATCH = 24;

function swatch({ colour, dash, symbol, patch, outlined, thin }: Key, document: Document): string {
  const outline = outlined ? ` stroke="${colour}" stroke-width="1.5"` : "";
  const paint = symbol === "triangle2" ? { stroke: colour, strokeWidth: 1 } : { fill: colour };
  const dot = symbol && Plot.dot([0], { symbol, ...paint, r: 3.5, frameAnchor: "middle" });
  return [
    patch !== undefined &&
      `<rect y="2" width="${SWATCH}" height="12" fill="${colour}" fill-opacity="${patch}"${outline}/>`,
    dash &&
      `<path d="M0,8h${SWATCH}" stroke="${colour}" stroke-width="${thin ? 1 : 2}" stroke-dasharray="${dash}"/>`,
    dot && markupOf(Plot.plot({ document, width: SWATCH, height: LINE, margin: 0, marks: [dot] })),
  ]
    .filter(Boolean)
    .join("");
}

/** The keys from left to right, on as many rows as they need. */
export function drawLegend(keys: readonly Key[], width: number, document: Document): Drawing {
  let [x, y, height] = [0, 0, 0];
  const entries = keys.map((key) => {
    const lines = fitLines(key.label, width - SWATCH - 6, 3);
    const size = SWATCH + 6 + Math.ceil(Math.max(...lines.map((line) => pixels(line))));
    if (x > 0 && x + size > width) [x, y] = [0, height];
    const entry = `<g transform="translate(${x},${y})">${swatch(key, document)}${textAt(SWATCH + 6, 12, lines)}</g>`;
    x += size + 8;
    height = Math.max(height, y + lines.length * LINE + 3);
    return entry;
  });
  return { markup: entries.join(""), height };
}
