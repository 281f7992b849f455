// A report's script. Without it the page still holds everything, and a wide table scrolls.

/** Each figure is saved from the page, so that the file needs no further copy of it. */
const DOWNLOADS = `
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

/** Only the browser knows the font and the screen, so it deals a wide table's columns out to several. */
const TABLES = `
const tables = [...document.querySelectorAll(".table")].map((box) => [box, box.querySelector("table")]);
const tooWide = (box) => box.scrollWidth > box.clientWidth;
function restore() {
  for (const [box, whole] of tables) box.replaceChildren(whole);
}
function split(box, whole) {
  const keys = whole.tBodies[0].rows[0].querySelectorAll("th").length;
  const count = whole.rows[0].cells.length;
  const shown = (from, to) => {
    const part = whole.cloneNode(true);
    if (from > keys) part.deleteCaption();
    if (from > keys) part.style.marginTop = ".8rem";
    for (const row of part.rows)
      [...row.cells].forEach((cell, i) => i < keys || (i >= from && i < to) || cell.remove());
    box.replaceChildren(part);
    return part;
  };
  const parts = [];
  for (let from = keys, to; from < count; from = to) {
    for (to = from + 1; to < count && shown(from, to + 1) && !tooWide(box); ) to++;
    parts.push(shown(from, to));
    if (tooWide(box)) parts.at(-1).className = "squeezed";
  }
  box.replaceChildren(...parts);
}
function fitTables() {
  restore();
  const wide = tables.filter(([box, whole]) => tooWide(box) && !whole.querySelector("[colspan]"));
  for (const [box, whole] of wide) split(box, whole);
}
let fitted = innerWidth;
fitTables();
addEventListener("resize", () => {
  if (fitted !== innerWidth) fitTables();
  fitted = innerWidth;
});
addEventListener("beforeprint", restore);
addEventListener("afterprint", fitTables);`;

export const SCRIPT = DOWNLOADS + TABLES;
