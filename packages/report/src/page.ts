import { escapeMarkup } from "./formats/html.js";
import { pageScript } from "./page-script.js";
import { STYLE } from "./page-style.js";
import { drawFigures, type Sketch } from "./plot/figure.js";

/** Of a report's figures, in pixels: across the page, beside the opening words, and on a phone. */
const WIDTHS = { whole: 860, beside: 560, phone: 364 };

/**
 * Each sketch as a `<figure>`, drawn for a wide screen and for a phone. Give a page's sketches
 * together, so that their ids differ. With `lead`, the first is sized for `openingHtml`.
 */
export function figuresHtml(
  sketches: readonly (Sketch | undefined)[],
  document: Document,
  { lead = false } = {},
): string[] {
  const shown = sketches.filter((sketch) => sketch?.panels.length);
  const drawn = (some: typeof shown, width: number) => drawFigures(some, { width, document });
  const first = lead ? 1 : 0;
  const wide = [
    ...drawn(shown.slice(0, first), WIDTHS.beside),
    ...drawn(shown.slice(first), WIDTHS.whole),
  ];
  const button = '<button type="button" hidden>Download SVG</button>';
  return drawn(shown, WIDTHS.phone).map(
    ({ id, svg, caption }, i) =>
      `<figure id="${id}">${wide[i].svg}${svg}<figcaption>${escapeMarkup(caption)} ${button}</figcaption></figure>\n`,
  );
}

/** The first screen: words, a figure that stands beside them where there is room, and small print. */
export function openingHtml(words: string, figure = "", notes = ""): string {
  return `<section class="opening"><div class="words">${words}</div>${figure}<div class="quiet">${notes}</div></section>\n`;
}

/** What only some readers want. It opens on a click, and for printing. */
export function foldHtml(title: string, content: string): string {
  return `<details><summary>${escapeMarkup(title)}</summary>${content}</details>\n`;
}

/** A whole page that needs nothing else, and is allowed to fetch nothing. */
export function pageHtml(title: string, parts: readonly string[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${escapeMarkup(title)}</title>
<style>${STYLE}
</style>
</head>
<body>
<main>
<h1>${escapeMarkup(title)}</h1>
${parts.join("")}</main>
<script>${pageScript()}
</script>
</body>
</html>
`;
}
