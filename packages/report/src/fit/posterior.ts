import type { Posterior, PosteriorSummary } from "@hazely/core";
import { sortedQuantile } from "@hazely/numerics";
import * as Plot from "@observablehq/plot";
import { decimals, percent } from "../numbers.js";
import { extent, linear, logarithmic, steps } from "../plot/axis.js";
import type { Sketch } from "../plot/figure.js";
import type { Panel } from "../plot/panel.js";
import { INK, stroke, styleOf } from "../plot/series.js";
import type { Curve } from "./traces.js";

const TRACE_POINTS = 250;
const CHAINS = 8;
const BINS = 40;
const MEAN = { colour: INK, dash: "4 4" };

function tracePanel(
  name: string,
  chains: readonly Float64Array[],
  { rHat }: PosteriorSummary,
): Panel {
  const { length } = chains[0];
  const kept = steps(0, length - 1, Math.max(2, Math.min(length, TRACE_POINTS))).map(Math.round);
  const lines = chains.slice(0, CHAINS).map((draws) => kept.map((i) => [i + 1, draws[i]]));
  const [least, most] = extent(lines.flat().map(([, value]) => value));
  return {
    title: `R-hat ${decimals(rHat, 3)}`,
    x: linear("draw after burn-in", [0, length]),
    y: (least > 0 && most > 50 * least ? logarithmic : linear)(name, [least, most], 0.04),
    marks: lines.map((points, i) =>
      Plot.line(points, { ...stroke(styleOf(i), 0.8), strokeOpacity: 0.85 }),
    ),
  };
}

function histogramPanel(
  name: string,
  chains: readonly Float64Array[],
  summary: PosteriorSummary,
): Panel {
  const { mean, hpd, essBulk, essTail } = summary;
  const draws = Float64Array.from(chains.flatMap((chain) => [...chain])).sort();
  const [first, last] = [0.002, 0.99].map((p) => sortedQuantile(draws, p));
  const x = linear(name, extent([first, last, ...hpd]), 0.02);
  const edges = steps(...x.domain, BINS + 1);
  const width = edges[1] - edges[0];
  const counts = new Float64Array(BINS);
  for (const draw of draws) {
    const bin = Math.floor((draw - edges[0]) / width);
    if (bin >= 0 && bin < BINS) counts[bin]++;
  }
  const outline = edges.map((edge, i) => [
    edge,
    counts[Math.min(i, BINS - 1)] / draws.length / width,
  ]);
  const top = Math.max(...outline.map(([, density]) => density));
  return {
    title: `ESS ${decimals(essBulk, 0)} bulk, ${decimals(essTail, 0)} tail`,
    x,
    y: linear("density", [0, 1.08 * top]),
    marks: [
      Plot.areaY(outline, { x: "0", y: "1", curve: "step-after", fill: INK, fillOpacity: 0.25 }),
      Plot.ruleX([mean], { ...stroke(MEAN, 1.5), clip: true }),
      Plot.ruleY([0], { x1: hpd[0], x2: hpd[1], stroke: INK, strokeWidth: 4, dy: -2 }),
    ],
  };
}

function panelsOf({ draws, summaries }: Posterior): Panel[] {
  return Object.entries(draws).flatMap(([name, chains]) => [
    tracePanel(name, chains, summaries[name]),
    histogramPanel(name, chains, summaries[name]),
  ]);
}

export function posteriorSketch({ fit: { posterior, level }, label }: Curve): Sketch | undefined {
  if (!posterior) return undefined;
  const [chains = []] = Object.values(posterior.draws);
  const chainKeys = chains.slice(0, CHAINS).map((_, i) => {
    const { colour, dash } = styleOf(i);
    return { label: `chain ${i + 1}`, colour, dash };
  });
  return {
    id: "posterior",
    title: `Traces and posteriors of ${label}`,
    caption: `Chains that have mixed overlap and do not drift. Traces show at most ${TRACE_POINTS} evenly spaced draws of at most ${CHAINS} chains; histograms use every draw, and leave the far tails off the axis.`,
    legend: [
      ...chainKeys,
      { label: "mean", ...MEAN },
      { label: `${percent(level)} HPD interval`, colour: INK, dash: "none" },
    ],
    panels: panelsOf(posterior),
    perRow: 2,
  };
}
