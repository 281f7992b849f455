import { escapeMarkup } from "./formats/html.js";
import type { Figure } from "./plot/figure.js";

/** Of a report's figures, in pixels. */
export const FIGURE_WIDTH = 860;

const STYLE = `
:root { color-scheme: light dark; --ink: #1b1f24; --paper: #fff; --quiet: #57606a; --rule: #c9cfd6; }
@media screen and (prefers-color-scheme: dark) {
  :root { --ink: #e6e9ed; --paper: #15181c; --quiet: #a3acb7; --rule: #444b54; }
}
body { max-width: ${FIGURE_WIDTH}px; margin: 2rem auto; padding: 0 1rem; color: var(--ink);
  background: var(--paper); font: 15px/1.5 system-ui, sans-serif; }
h1, h2, p, li, caption { overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; line-height: 1.25; }
h2 { margin-top: 2.2rem; border-bottom: 1px solid var(--rule); font-size: 1.2rem; }
.table { margin: 1.2rem 0; overflow-x: auto; }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
caption { width: max-content; max-width: 85vw; padding-bottom: .3rem;
  font-size: 14px; font-weight: 600; text-align: left; }
th, td { padding: .15rem .6rem; font-weight: 400; text-align: left; vertical-align: top; }
thead th { border-top: 2px solid; border-bottom: 1px solid; font-weight: 600; vertical-align: bottom; }
tbody { border-bottom: 2px solid; }
tbody .number { white-space: nowrap; }
.number { text-align: right; }
sup { display: inline-block; width: 0; line-height: 0; }
figure { margin: 1.6rem 0; overflow-x: auto; }
svg { display: block; width: 100%; min-width: 640px; height: auto; }
figcaption { color: var(--quiet); font-size: 13px; }
button { margin-left: .4rem; font: inherit; cursor: pointer; }
.warnings { padding: .5rem 1rem .5rem 2rem; border-left: 4px solid #e69f00; }
pre { padding: .8rem; border: 1px solid var(--rule); font-size: 12px; white-space: pre-wrap; overflow-wrap: anywhere; }
@page { margin: 15mm; }
@media print {
  body { max-width: none; margin: 0; padding: 0; font-size: 10pt; }
  table { font-size: 7.5pt; }
  th, td { padding: 1pt 4pt; overflow-wrap: break-word; }
  .table, figure { overflow: visible; }
  .table:not(:has(tr:nth-child(25))), figure, tr { break-inside: avoid; }
  h2, caption { break-after: avoid; }
  svg { min-width: 0; max-height: 235mm; }
  button { display: none; }
}`;

// Each figure is saved from the page, so that the file holds it only once.
const SCRIPT = `
for (const button of document.querySelectorAll("figure button")) {
  button.hidden = false;
  button.onclick = () => {
    const figure = button.closest("figure");
    const svg = new XMLSerializer().serializeToString(figure.querySelector("svg"));
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    link.download = figure.id + ".svg";
    link.click();
  };
}`;

export function figureHtml({ id, svg, caption }: Figure): string {
  const button = '<button type="button" hidden>Download SVG</button>';
  return `<figure id="${id}">${svg}<figcaption>${escapeMarkup(caption)} ${button}</figcaption></figure>\n`;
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
<script>${SCRIPT}
</script>
</body>
</html>
`;
}
