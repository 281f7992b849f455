import type { Figure } from "@hazely/report";
import { splitWideTables } from "@hazely/report/tables";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Download } from "./download.js";
import { useWidth } from "./hooks.js";

/** Only for what @hazely/report has written, since it escapes all of a user's text. */
export function Markup({ html, class: name }: { html: string; class: string }) {
  return <div class={name} dangerouslySetInnerHTML={{ __html: html }} />;
}

/** The same for markup with tables, which are split to fit the page. */
export function Tables({ html }: { html: string }) {
  const box = useRef<HTMLDivElement>(null);
  const width = useWidth(box);
  useLayoutEffect(() => {
    if (box.current) splitWideTables(box.current);
  }, [html, width]);
  return <div ref={box} class="tables" dangerouslySetInnerHTML={{ __html: html }} />;
}

interface FigureProps {
  readonly figure: Figure;
  readonly stale: boolean;
  /** Whether it is in a card already. */
  readonly bare?: boolean;
  /** Controls, above the picture. */
  readonly children?: ComponentChildren;
}

export function FigureCard({ figure: { id, svg, caption }, stale, bare, children }: FigureProps) {
  return (
    <figure class={bare ? undefined : "card"} data-figure={id}>
      {children}
      <div aria-busy={stale}>
        <Markup class="picture" html={svg} />
      </div>

      <figcaption aria-busy={stale}>
        <small>{caption}</small>
        <Download name={`${id}.svg`} label="SVG" content={stale ? undefined : svg} />
      </figcaption>
    </figure>
  );
}
