import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { root } from "../../scripts/workspace.mjs";
import { projectWith, run, tarball } from "./project.js";

const SMALLEST = ["core", "mle", "numerics", "rayleigh"];
let project = "";

beforeAll(() => {
  project = projectWith("library", ...SMALLEST.map(tarball));
  cpSync(join(import.meta.dirname, "fixtures/consumer.ts"), join(project, "consumer.ts"));
});

test("the four smallest packages bring only valibot along", () => {
  const installed = readdirSync(join(project, "node_modules")).filter((name) => name[0] !== ".");
  expect(installed).toEqual(["@hazely", "valibot"]);
  expect(readdirSync(join(project, "node_modules/@hazely"))).toEqual(SMALLEST);
});

test.each([
  ["node16", "node16"],
  ["bundler", "esnext"],
])("they fit data, with types inferred under %s resolution", (resolution, module) => {
  const flags = `--strict --skipDefaultLibCheck --declaration --target es2023 --module ${module} --moduleResolution ${resolution}`;
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  run(project, "node", tsc, "consumer.ts", ...flags.split(" "), "--outDir", resolution);
  // With the location known, θ is Σt² over the failures: (9 + 16 + 25)/2.
  const { theta } = JSON.parse(run(project, "node", `${resolution}/consumer.js`));
  expect(theta).toBeCloseTo(25, 10);
});

test("a program that fits one family by mle has the size that the docs give", () => {
  const contents = `
    import { fit, sample } from "@hazely/core";
    import { mle } from "@hazely/mle";
    import { rayleigh } from "@hazely/rayleigh";
    console.log(fit(sample([1, 2, 3]), { distribution: rayleigh, estimator: mle() }));`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: project },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
  console.log(`A fit of the Rayleigh by mle: ${size.toFixed(1)} kB gzipped`);
  const [, stated] = readFileSync(join(root, "docs/packages.md"), "utf8").match(
    /([\d.]+) kB gzipped/,
  );
  expect(Math.abs(size - Number(stated))).toBeLessThan(0.3);
});
