// Draws reliability.svg beside this file. It needs the packages built.
import { readFileSync, writeFileSync } from "node:fs";
import { plugins } from "../../packages/all/dist/index.js";
import { Catalog, compareFits, recordFits } from "../../packages/core/dist/index.js";
import { readSample } from "../../packages/io/dist/index.js";
import { fitFigures } from "../../packages/report/dist/index.js";

const { sample } = await readSample(
  readFileSync(new URL("../../data/bearings.csv", import.meta.url)),
);
const comparison = compareFits(sample, new Catalog(plugins), {
  distributions: ["lognormal", "weibull", "exponential"],
  methods: ["mle"],
});
const record = recordFits(comparison, { unit: "millions of revolutions" });
const [{ svg }] = fitFigures(comparison, { record, opaque: true });
writeFileSync(new URL("reliability.svg", import.meta.url), `${svg}\n`);
