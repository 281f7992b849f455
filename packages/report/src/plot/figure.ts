import { InputError } from "@hazely/core";
import { escapeMarkup } from "../formats/html.js";
import { drawLegend, type Key } from "./legend.js";
import { FONT_SIZE, fitLines, LINE, textAt } from "./lettering.js";
import { type Drawing, drawPanel, type Panel, titleOf } from "./panel.js";

export interface Figure {
  /** Unique among its fellows, and safe as a file name. */
  readonly id: string;
  readonly title: string;
  /** How to read it. */
  readonly caption: string;
  /** A whole SVG document with its title and legend. It can be put in a page or saved as it is. */
  readonly svg: string;
}

export interface FigureOptions {
  /** In pixels, from 280. Panels stack when it is small. Default: 720. */
  readonly width?: number;
  /** Black on white wherever it is shown. Without it, text takes the colour of the page's. */
  readonly opaque?: boolean;
  /** Default: the page's. */
  readonly document?: Document;
}

/** A figure before it is laid out. */
export interface Sketch extends Omit<Figure, "svg"> {
  readonly legend: readonly Key[];
  readonly panels: readonly Panel[];
  /** The least width of a panel that shares a row. Default: 290. */
  readonly panelWidth?: number;
  /** The most panels in a row. Default: 3. */
  readonly perRow?: number;
}

export function captionOf(...sentences: (string | false | undefined)[]): string {
  return sentences.filter(Boolean).join(" ");
}

const MARGIN = 8;
const TITLE_SIZE = 14;

function drawPanels(sketch: Sketch, width: number, document: Document): Drawing[] {
  const { panels, panelWidth = 290, perRow: most = 3 } = sketch;
  const room = Math.max(1, Math.min(most, Math.floor(width / panelWidth)));
  // As even as the rows can be: four panels go two and two.
  const perRow = Math.ceil(panels.length / Math.ceil(panels.length / room));
  const each = Math.floor(width / perRow);
  return Array.from({ length: Math.ceil(panels.length / perRow) }, (_, r) => {
    const row = panels.slice(r * perRow, (r + 1) * perRow);
    const titleLines = Math.max(...row.map((panel) => titleOf(panel, each).length));
    const drawn = row.map((panel) => drawPanel(panel, each, titleLines, document));
    const groups = drawn.map(
      ({ markup }, i) => `<g transform="translate(${i * each})">${markup}</g>`,
    );
    return {
      markup: `<g text-anchor="middle">${groups.join("")}</g>`,
      height: Math.max(...drawn.map(({ height }) => height)),
    };
  });
}

function svgOf(sketch: Sketch, width: number, opaque: boolean, document: Document): string {
  const inner = width - 2 * MARGIN;
  const title = fitLines(sketch.title, inner, 3, TITLE_SIZE * 1.12);
  const parts = [
    {
      markup: textAt(0, TITLE_SIZE, title, ` font-size="${TITLE_SIZE}" font-weight="600"`),
      height: title.length * LINE + 2,
    },
    drawLegend(sketch.legend, inner, document),
    ...drawPanels(sketch, inner, document),
  ];
  let height = MARGIN;
  const stacked = parts.map((part) => {
    const group = `<g transform="translate(${MARGIN},${height})">${part.markup}</g>`;
    height += part.height + 6;
    return group;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ` role="img" fill="currentColor" font-family="system-ui, sans-serif" font-size="${FONT_SIZE}"`,
    opaque ? ' color="#1b1f24">' : ">",
    `<title>${escapeMarkup(sketch.title)}</title><desc>${escapeMarkup(sketch.caption)}</desc>`,
    opaque ? `<rect width="${width}" height="${height}" rx="6" fill="#fff"/>` : "",
    ...stacked,
    "</svg>",
  ].join("");
}

/** Lays out each sketch that has something to show. */
export function drawFigures(
  sketches: readonly (Sketch | undefined)[],
  options: FigureOptions,
): Figure[] {
  const { width = 720, opaque = false, document = globalThis.document } = options;
  if (!document) {
    throw new InputError(
      "figures need a document; outside a browser, import them from @hazely/report",
    );
  }
  if (!Number.isFinite(width)) throw new InputError(`the width must be a number, not ${width}`);
  const seen = new Map<string, number>();
  return sketches
    .filter((sketch): sketch is Sketch => !!sketch?.panels.length)
    .map((sketch) => {
      const stem =
        sketch.id
          .toLowerCase()
          .match(/[a-z\d]+/g)
          ?.join("-") ?? "figure";
      const count = (seen.get(stem) ?? 0) + 1;
      seen.set(stem, count);
      const svg = svgOf(sketch, Math.max(280, Math.floor(width)), opaque, document);
      const { title, caption } = sketch;
      return { id: count > 1 ? `${stem}_${count}` : stem, title, caption, svg };
    });
}
