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
  /** Places along x to rule, and to name above the frame where there is room. */
  readonly signposts?: readonly Tick[];
  readonly marks: readonly Plot.Markish[];
}

/** Markup, and how far down it reaches. */
export interface Drawing {
  readonly markup: string;
  readonly height: number;
}

const BOTTOM = 42;

function scaleOf({ type, domain }: Axis, ticks: readonly Tick[], grid: boolean): Plot.ScaleOptions {
  return { type, domain, grid, label: null, ticks: ticks.map(({ at }) => at) };
}

/** By `text`, since on a logarithmic scale Plot would blank some of what a `tickFormat` gives. */
function axisOf(
  ticks: readonly Tick[],
  grid: boolean,
  line = 0,
): Plot.AxisXOptions & Plot.AxisYOptions {
  const texts = new Map(ticks.map(({ at, text }) => [at, text]));
  return {
    ...{ label: null, tickSize: grid ? 4 : 0, tickPadding: (grid ? 3 : 7) + line * LINE },
    ticks: [...texts.keys()],
    text: (at: number) => texts.get(at),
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

/** The signposts whose names fit, placed in pixels. The earlier in the list wins a place. */
function named(signposts: readonly Tick[], place: (at: number) => number, width: number): Tick[] {
  const kept: Tick[] = [];
  for (const signpost of signposts) {
    const [text] = fitLines(signpost.text, width / 2, 1);
    const half = pixels(text) / 2 + 2;
    const at = Math.round(Math.min(Math.max(place(signpost.at), half), width - half));
    if (kept.every((other) => Math.abs(other.at - at) > half + pixels(other.text) / 2))
      kept.push({ at, text });
  }
  return kept;
}

/** `titleLines` is the room to leave for a title, so that panels in a row line up. */
export function drawPanel(
  panel: Panel,
  width: number,
  titleLines: number,
  document: Document,
): Drawing {
  const { x, y, grid = true, signposts = [], marks } = panel;
  const inner =
    panel.height ??
    Math.round(Math.min(320, Math.max(150, 0.5 * width, Math.min(200, 0.6 * width))));
  const yTicks = fittingTicks(y, inner, Math.max(4, inner / 45), () => FONT_SIZE + 3).map(
    ({ at, text }) => ({ at, text: fitLines(text, (y.named ? 0.55 : 0.42) * width, 1)[0] }),
  );
  const left = Math.ceil(
    (y.label ? 30 : 10) + Math.max(20, ...yTicks.map(({ text }) => pixels(text))),
  );
  const across = width - left - 14;
  const count = Math.max(4, across / 80);
  const brief = (tick: Tick): Tick => ({ ...tick, text: fitLines(tick.text, 0.6 * across, 1)[0] });
  const fitting = (ticks: readonly Tick[]): Tick[] =>
    fittingTicks({ ...x, ticks: () => ticks }, across, count, (tick) => pixels(tick.text) + 8);
  const wanted = x.ticks(count).map(brief);
  // Names that are too close for one line take turns on two.
  const lines = x.named && fitting(wanted).length < wanted.length ? [0, 1] : [0];
  const xLines = lines.map((line) =>
    fitting(wanted.filter((_, i) => i % lines.length === line)).filter(({ at, text }) => {
      const [middle, half] = [left + across * along(x, at), pixels(text) / 2];
      return middle - half >= (y.label ? LINE + 2 : 0) && middle + half <= width;
    }),
  );
  const top = 8 + titleLines * LINE + (signposts.length > 0 ? FONT_SIZE : 0);
  const bottom = BOTTOM + (lines.length - 1) * LINE;
  const height = top + inner + bottom;

  const posted = signposts.filter(({ at }) => along(x, at) >= 0 && along(x, at) <= 1);
  const rules = posted.length > 0 ? Plot.ruleX(posted, { x: "at", strokeDasharray: "1 3" }) : null;
  const plot = Plot.plot({
    ...{ document, width, height },
    ...{ marginTop: top, marginRight: 14, marginBottom: bottom, marginLeft: left },
    x: scaleOf(x, xLines.flat(), grid),
    y: scaleOf(y, yTicks, grid),
    marks: [
      ...xLines.map((ticks, line) => Plot.axisX(axisOf(ticks, grid, line))),
      Plot.axisY(axisOf(yTicks, grid)),
      grid ? Plot.frame({ strokeOpacity: 0.35 }) : null,
      rules,
      ...marks,
    ],
  });
  const centre = Math.round(left + across / 2);
  const [xLabel, yLabel] = [
    fitLines(x.label ?? "", across, 1),
    fitLines(y.label ?? "", inner + 40, 1),
  ];
  const markup = [
    markupOf(plot),
    ...named(posted, (at) => left + across * along(x, at), width).map(({ at, text }) =>
      textAt(at, top - 5, [text]),
    ),
    panel.title ? textAt(width / 2, FONT_SIZE, titleOf(panel, width), ' font-weight="600"') : "",
    x.label ? textAt(centre, height - 8, xLabel) : "",
    y.label ? textAt(-(top + inner / 2), 14, yLabel, ' transform="rotate(-90)"') : "",
  ];
  return { markup: markup.join(""), height };
}

export function titleOf({ title }: Panel, width: number): string[] {
  return title ? fitLines(title, width - 8, 3, FONT_SIZE * 1.12) : [];
}
