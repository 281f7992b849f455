import type { SymbolName } from "@observablehq/plot";

/** How one series is told from the others: never by colour alone. */
export interface Style {
  readonly colour: string;
  readonly dash: string;
  readonly symbol: SymbolName;
}

/**
 * After Okabe and Ito's colours. Their yellow is lost on white, their blue is lightened for dark
 * pages, and their black follows the page.
 */
const COLOURS = [
  "#1480c2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "currentColor",
  "#8c8c8c",
];
const DASHES = ["none", "7 3", "2 3", "9 3 2 3", "4 4"];
const SYMBOLS: SymbolName[] = ["circle", "square", "triangle", "diamond", "cross", "star", "wye"];

/** The three lists have no common factor in their lengths, so 280 series all differ. */
export function styleOf(series: number): Style {
  return {
    colour: COLOURS[series % COLOURS.length],
    dash: DASHES[series % DASHES.length],
    symbol: SYMBOLS[series % SYMBOLS.length],
  };
}

/** The data, as against a model. */
export const INK = "currentColor";

export function stroke({ colour, dash }: Pick<Style, "colour" | "dash">, strokeWidth = 2) {
  return { stroke: colour, strokeDasharray: dash, strokeWidth };
}
