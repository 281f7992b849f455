import * as Plot from "@observablehq/plot";
import { type Axis, along, fittingTicks, type Tick } from "./axis.js";
import { FONT_SIZE, fitLines, LINE, pixels, textAt } from "./lettering.js";

/** One pair of axes and what is drawn on them. */
export interface Panel {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  /** Default: true. */
  readonly grid?: boolean;
  /** Of the area inside the axes. Default: in proportion to the width. */
  readonly height?: number;
  readonly marks: readonly Plot.Markish[];
}

/** Markup, and how far down it reaches. */
export interface Drawing {
  readonly markup: string;
  readonly height: number;
}

const BOTTOM = 42;

function scaleOf({ type, domain }: Axis, ticks: readonly Tick[], grid: boolean): Plot.ScaleOptions {
  const texts = new Map(ticks.map(({ at, text }) => [at, text]));
  return {
    ...{ type, domain, grid, label: null, tickSize: grid ? 4 : 0, tickPadding: grid ? 3 : 7 },
    ticks: [...texts.keys()],
    tickFormat: (at: number) => texts.get(at),
  };
}

/** Plot's marks without its style sheet, and with no digits finer than a tenth of a pixel. */
export function markupOf(plot: Element): string {
  plot.querySelector("style")?.remove();
  return plot.innerHTML
    .replaceAll("&nbsp;", "&#160;")
    .replace(/<[^>]+>/g, (tag) =>
      tag.replace(/ (?:d|c?[xy][12]?|width|height|transform)="[^"]*"/g, (attribute) =>
        attribute.replace(/(\.\d)\d+/g, "$1"),
      ),
    );
}

/** `titleLines` is the room to leave for a title, so that panels in a row line up. */
export function drawPanel(
  panel: Panel,
  width: number,
  titleLines: number,
  document: Document,
): Drawing {
  const { x, y, grid = true, marks } = panel;
  const inner = panel.height ?? Math.round(Math.min(320, Math.max(150, 0.5 * width)));
  const yTicks = fittingTicks(y, inner, Math.max(4, inner / 45), () => FONT_SIZE + 3).map(
    ({ at, text }) => ({ at, text: fitLines(text, 0.42 * width, 1)[0] }),
  );
  const left = Math.ceil(
    (y.label ? 30 : 10) + Math.max(20, ...yTicks.map(({ text }) => pixels(text))),
  );
  const across = width - left - 14;
  const count = Math.max(3, across / 80);
  const xTicks = fittingTicks(x, across, count, ({ text }) => pixels(text) + 8).filter(
    ({ at, text }) => left + across * along(x, at) + pixels(text) / 2 <= width,
  );
  const top = 8 + titleLines * LINE;
  const height = top + inner + BOTTOM;

  const plot = Plot.plot({
    ...{ document, width, height },
    ...{ marginTop: top, marginRight: 14, marginBottom: BOTTOM, marginLeft: left },
    x: scaleOf(x, xTicks, grid),
    y: scaleOf(y, yTicks, grid),
    marks: [grid ? Plot.frame({ strokeOpacity: 0.35 }) : null, ...marks],
  });
  const centre = Math.round(left + across / 2);
  const [xLabel, yLabel] = [
    fitLines(x.label ?? "", across, 1),
    fitLines(y.label ?? "", inner + 40, 1),
  ];
  const markup = [
    markupOf(plot),
    panel.title ? textAt(width / 2, FONT_SIZE, titleOf(panel, width), ' font-weight="600"') : "",
    x.label ? textAt(centre, height - 8, xLabel) : "",
    y.label ? textAt(-(top + inner / 2), 14, yLabel, ' transform="rotate(-90)"') : "",
  ];
  return { markup: markup.join(""), height };
}

export function titleOf({ title }: Panel, width: number): string[] {
  return title ? fitLines(title, width - 8, 3, FONT_SIZE * 1.12) : [];
}
