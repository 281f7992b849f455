import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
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

describe("a program that fits one family by mle", () => {
  let withFamilies = "";
  beforeAll(() => {
    withFamilies = projectWith("bundle", ...[...SMALLEST, "weibull", "lognormal"].map(tarball));
  });

  test.each(["rayleigh", "weibull", "lognormal"])("bundles to 28 kB at most: %s", (family) => {
    const contents = `
      import { fit, sample } from "@hazely/core";
      import { mle } from "@hazely/mle";
      import { ${family} } from "@hazely/${family}";
      console.log(fit(sample([1, 2, 3]), { distribution: ${family}, estimator: mle() }));`;
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: withFamilies },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
    console.log(`A fit of the ${family} by mle: ${size} bytes gzipped`);
    expect(size).toBeLessThanOrEqual(28_000);
  });
});
