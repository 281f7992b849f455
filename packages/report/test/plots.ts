import { DOMParser } from "linkedom";

export const idsOf = (figures) => figures.map(({ id }) => id);
export const parse = ({ svg }) => new DOMParser().parseFromString(svg, "image/svg+xml");
export const textsOf = (figure) =>
  [...parse(figure).querySelectorAll("text")].map((each) => each.textContent);

/** Turns a figure's pixels back into values by its own ticks, as a reader does. */
export function reader(figure, scales = {}) {
  const svg = parse(figure);
  const place = (element) =>
    element
      .getAttribute("transform")
      .match(/-?[\d.]+/g)
      .map(Number);
  const [x, y] = ["x", "y"].map((axis, i) => {
    const labels = [...svg.querySelector(`[aria-label="${axis}-axis tick label"]`).children];
    const [[p0, v0], [p1, v1]] = [labels[0], labels.at(-1)].map((label) => [
      place(label)[i],
      (scales[axis] ?? Number)(Number(label.textContent)),
    ]);
    return (pixel) => v0 + ((v1 - v0) * (pixel - p0)) / (p1 - p0);
  });
  const paths = (kind) =>
    [...svg.querySelectorAll(`[aria-label="${kind}"] path`)].map((path) =>
      [...path.getAttribute("d").matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, i, j]) => [
        x(i),
        y(j),
      ]),
    );
  const dots = () =>
    [...svg.querySelectorAll("circle[r='2.5']")].map((dot) => [
      x(dot.getAttribute("cx")),
      y(dot.getAttribute("cy")),
    ]);
  const diamonds = () =>
    [...svg.querySelectorAll("g[aria-label='dot'] > path[transform]")]
      .filter((path) => /^M0,-[\d.]+L[\d.]+,0L0,/.test(path.getAttribute("d")))
      .filter((path) => path.closest("g[text-anchor]"))
      .map(place)
      .map(([i, j]) => [x(i), y(j)]);
  const shaded = () =>
    [...svg.querySelectorAll("[aria-label='rect'] rect")].map((rect) => {
      const [from, width] = ["x", "width"].map((name) => Number(rect.getAttribute(name)));
      return [x(from), x(from + width)];
    });
  return { paths, dots, diamonds, shaded };
}
