/**
 * Fits each `.table` under `root` to its room, which only a browser knows: by the class `tight`, and
 * then by dealing its columns out to several tables. Call it again when the width changes. With
 * `split` false, every table is made whole.
 */
export function splitWideTables(root: ParentNode, split = true): void {
  // A report embeds this function's source. So it uses nothing outside itself, and names no inner
  // function, which some bundlers would wrap in a helper of theirs.
  const boxes = Array.from(root.querySelectorAll<Element & { whole?: HTMLTableElement }>(".table"));
  for (const box of boxes) {
    if (box.whole) box.replaceChildren(box.whole);
    box.classList.remove("tight");
  }
  if (!split) return;
  // All are measured before any changes, since each change would lay the page out again.
  const wide = boxes.filter((box) => box.scrollWidth > box.clientWidth);
  for (const box of wide) box.classList.add("tight");
  const measured = wide.flatMap((box) => {
    const whole = box.querySelector("table");
    if (!whole || box.scrollWidth <= box.clientWidth || whole.querySelector("[colspan]")) return [];
    const cells = Array.from(whole.rows[0].cells, (cell) => cell.getBoundingClientRect());
    const edges = [cells[0].left, ...cells.map(({ right }) => right)];
    const keys = whole.tBodies[0].rows[0].querySelectorAll("th").length;
    return { box, whole, edges, keys, room: box.clientWidth - (edges[keys] - edges[0]) };
  });
  for (const { box, whole, edges, keys, room } of measured) {
    const last = edges.length - 1;
    const parts: HTMLTableElement[] = [];
    for (let from = keys, to = from; from < last; from = to) {
      to = from + 1;
      while (to < last && edges[to + 1] - edges[from] < room) to++;
      // A last column, often an upper limit, is not left alone.
      if (to === last - 1 && to - from > 2 && edges[last] - edges[to - 1] < room) to--;
      const part = whole.cloneNode(true) as HTMLTableElement;
      if (from > keys) part.deleteCaption();
      if (edges[to] - edges[from] >= room) part.classList.add("squeezed");
      for (const row of Array.from(part.rows))
        for (const [i, cell] of Array.from(row.cells).entries())
          if (i >= to || (i >= keys && i < from)) cell.remove();
      parts.push(part);
    }
    box.whole = whole;
    box.replaceChildren(...parts);
  }
}
