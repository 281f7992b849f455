/** A report's style sheet. A figure is drawn twice, and the screen's width picks one. */
export const STYLE = `
:root { color-scheme: light dark; --ink: #1b1f24; --paper: #fff; --quiet: #57606a; --rule: #c9cfd6; }
@media screen and (prefers-color-scheme: dark) {
  :root { --ink: #e6e9ed; --paper: #15181c; --quiet: #a3acb7; --rule: #444b54; }
  svg { filter: brightness(1.2); }
}
body { max-width: 1060px; margin: 1.2rem auto 3rem; padding: 0 1rem; color: var(--ink);
  background: var(--paper); font: 15px/1.5 system-ui, sans-serif; }
h1, h2, h3, p, li, caption, figcaption, summary { overflow-wrap: anywhere; }
h1 { margin: 0 0 .6rem; font-size: 1.45rem; line-height: 1.25; }
h2 { margin-top: 2.2rem; border-bottom: 1px solid var(--rule); font-size: 1.2rem; }
p, figcaption { max-width: 56rem; }
.opening p, .answer ul { margin: .4rem 0; }
.answer ul { padding: 0; list-style: none; }
.answer li { margin: .25rem 0; line-height: 1.35; }
.answer li ul { margin: 0 0 .5rem 1rem; font-weight: 400; }
.answer li:has(ul) { font-weight: 600; }
.answer span { display: inline-block; }
.answer h2 { margin-top: .6rem; }
.quiet { color: var(--quiet); font-size: 13px; }
.warnings { margin: .7rem 0; padding: 0 0 0 .7rem; border-left: 4px solid #e69f00; list-style: none;
  font-size: 13.5px; line-height: 1.35; }
.warnings li + li { margin-top: .4rem; }
.opening figure { margin: .4rem 0; }
@media screen and (min-width: 960px) {
  .opening:has(figure) { display: grid; grid-template: auto 1fr / 4fr 5fr; gap: 0 1.5rem; }
  .opening figure { grid-area: 1 / 2 / 3; margin: 0; }
  .tables { display: flex; flex-wrap: wrap; align-items: start; gap: 1.3rem 2.5rem; }
  .tables > * { width: 100%; max-width: 100%; margin-bottom: 0; }
  .tables > p, .tables > .table { margin: 0; }
  .tables > .table { width: auto; }
}
.table { margin: 1.2rem 0; overflow-x: auto; }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
table + table { margin-top: .8rem; }
caption { width: max-content; max-width: min(56rem, 100vw - 3rem); padding-bottom: .3rem;
  font-size: 14px; font-weight: 600; text-align: left; }
th, td { padding: .15rem .6rem; font-weight: 400; text-align: left; vertical-align: top; }
thead th { border-top: 2px solid; border-bottom: 1px solid; font-weight: 600; vertical-align: bottom; }
tbody { border-bottom: 2px solid; }
tbody .number { white-space: nowrap; }
.number { text-align: right; }
.tight table { font-size: 11.5px; }
.tight :is(th, td) { padding-inline: .3rem; }
.table .squeezed :is(th, td):not(.number), .squeezed thead th { min-width: 0; overflow-wrap: anywhere; }
sup { display: inline-block; width: 0; line-height: 0; }
figure { margin: 1.6rem 0; }
svg { display: block; width: 100%; max-width: 960px; height: auto; }
.opening svg { max-width: 620px; }
figure > svg + svg { display: none; }
figcaption { color: var(--quiet); font-size: 13px; }
button { margin-left: .4rem; font: inherit; cursor: pointer; }
summary { margin-top: 1.2rem; font-weight: 600; cursor: pointer; }
pre { padding: .8rem; border: 1px solid var(--rule); font-size: 12px; white-space: pre-wrap; overflow-wrap: anywhere; }
@media screen and (max-width: 700px) {
  body { margin-top: .7rem; padding: 0 .8rem; font-size: 14px; }
  h1 { font-size: 1.15rem; }
  th, td { padding: .15rem .4rem; }
  td.phrase { min-width: 40vw; }
  .long, .long .words { display: flex; flex-direction: column; }
  .long figure { display: contents; }
  .long svg, .long .warnings { order: -1; }
  .long .warnings { margin: .2rem 0; }
  .long figcaption::before { content: "The plot: "; }
  .quiet, .warnings { font-size: 12.5px; }
  figure > svg:has(+ svg) { display: none; }
  figure > svg + svg { display: block; max-width: 460px; }
}
@page { margin: 15mm; }
@media print {
  body { max-width: none; margin: 0; padding: 0; font-size: 10pt; }
  table { font-size: 7.5pt; }
  th, td { padding: 1pt 4pt; overflow-wrap: break-word; }
  .table { overflow: visible; }
  .table:not(:has(tr:nth-child(25))), figure, tr { break-inside: avoid; }
  h2, caption { break-after: avoid; }
  svg { max-height: 235mm; }
  button { display: none; }
}`;
