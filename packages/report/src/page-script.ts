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
function restore() {
  for (const [box, whole] of tables) box.replaceChildren(whole);
}
function split(whole, widths, room) {
  const keys = whole.tBodies[0].rows[0].querySelectorAll("th").length;
  const span = (from, to) => widths.slice(from, to).reduce((sum, width) => sum + width, 0);
  const fits = (from, to) => span(0, keys) + span(from, to) < room;
  const parts = [];
  for (let from = keys, to; from < widths.length; from = to) {
    for (to = from + 1; to < widths.length && fits(from, to + 1); ) to++;
    // A last column, often an upper limit, is not left alone.
    if (to === widths.length - 1 && to - from > 2 && fits(to - 1, to + 1)) to--;
    const part = whole.cloneNode(true);
    if (from > keys) part.deleteCaption();
    if (!fits(from, to)) part.classList.add("squeezed");
    for (const row of part.rows)
      [...row.cells].forEach((cell, i) => i < keys || (i >= from && i < to) || cell.remove());
    parts.push(part);
  }
  return parts;
}
function fitTables() {
  restore();
  // All are measured before any changes, since each change would lay the page out again.
  const wide = tables
    .filter(([box, whole]) => box.scrollWidth > box.clientWidth && !whole.querySelector("[colspan]"))
    .map(([box, whole]) => {
      const widths = [...whole.rows[0].cells].map((cell) => cell.getBoundingClientRect().width);
      return [box, split(whole, widths, box.clientWidth)];
    });
  for (const [box, parts] of wide) box.replaceChildren(...parts);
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
