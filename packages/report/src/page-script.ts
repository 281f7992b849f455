// A report's script. Without it the page still holds everything, and a wide table scrolls.
import { splitWideTables } from "./wide-tables.js";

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

/** Where the words would push the opening's plot off a phone's first screen, the plot goes first. */
const LAYOUT = `
function layOut() {
  splitWideTables(document);
  const opening = document.querySelector(".opening");
  opening.classList.remove("long");
  const plot = opening.querySelector("svg + svg")?.getBoundingClientRect();
  if (plot?.height > 0 && plot.height < 420)
    opening.classList.toggle("long", plot.bottom + scrollY > innerHeight);
}
let width = innerWidth;
layOut();
addEventListener("resize", () => {
  if (width !== innerWidth) layOut();
  width = innerWidth;
});
let printing = false;
addEventListener("toggle", () => printing || splitWideTables(document), true);
addEventListener("beforeprint", () => {
  printing = true;
  for (const fold of document.querySelectorAll("details")) fold.open = true;
  splitWideTables(document, false);
});
addEventListener("afterprint", () => {
  printing = false;
  layOut();
});`;

export function pageScript(): string {
  return `${DOWNLOADS}\nconst splitWideTables = ${splitWideTables};${LAYOUT}`;
}
