import { join } from "node:path";
import { FILE_LIMITS, readSample, readStudy } from "@hazely/io";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { root } from "../../../test/support/reference.js";
import { refusal, workbook } from "./support.js";

test("reads ten million rows", async () => {
  const { sample } = await readSample(`time,status\n${"12.5,1\n12.5,0\n".repeat(5_000_000)}`);
  expect([sample.failures.units, sample.running.units]).toEqual([5_000_000, 5_000_000]);
});

/** The workbook with another unpacked size in its directory for the sheet. */
function declaring(size, bytes) {
  const file = Buffer.from(bytes);
  file.writeUInt32LE(size, file.lastIndexOf("xl/worksheets/sheet1.xml") - 22);
  return file;
}

/** Text that packs too poorly to rule out any size. */
const noise = () => Array.from({ length: 50_000 }, (_, i) => Math.sin(i)).join();

const withSheet = (xml) =>
  workbook({ Data: [] }, { "xl/worksheets/sheet1.xml": `<worksheet>${xml}</worksheet>` });

test.each([
  ["bytes", () => new Uint8Array(FILE_LIMITS.bytes + 1)],
  ["lines", () => "5\n".repeat(FILE_LIMITS.lines + 1)],
  ["characters in one line", () => `time\n${"5".repeat(FILE_LIMITS.lineLength + 1)}`],
  ["columns", () => "5,".repeat(FILE_LIMITS.columns + 1)],
  ["characters of JSON", () => `[${" ".repeat(FILE_LIMITS.jsonLength)}5]`],
  ["bytes of XML", () => declaring(FILE_LIMITS.unpackedBytes, withSheet(noise()))],
  ["cells", () => withSheet('<row><c r="XFD1"><v>1</v></c></row>'.repeat(1300))],
])("refuses too many %s", async (what, make) => {
  expect((await refusal(readSample(make()))).message).toMatch(
    new RegExp(`more than [\\d,]+ ${what}`),
  );
});

test("a workbook cannot unpack to more than it declares", async () => {
  const bytes = declaring(1000, withSheet(" ".repeat(5_000_000)));
  expect((await refusal(readSample(bytes))).message).toContain("damaged");
});

test("refuses too long a study", async () => {
  const error = await refusal(readStudy("#".repeat(FILE_LIMITS.studyBytes + 1)));
  expect(error.message).toContain("2,000,000 bytes");
});

test("bundles for a browser, and loads no library until a file needs it", async () => {
  const { metafile } = await build({
    entryPoints: ["packages/io/src/index.ts"],
    absWorkingDir: root,
    tsconfig: join(root, "tsconfig.json"),
    outdir: "unwritten",
    ...{
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "browser",
      write: false,
      metafile: true,
    },
  });
  const loaded = new Set(["unwritten/index.js"]);
  for (const chunk of loaded) {
    for (const { path, kind } of metafile.outputs[chunk].imports) {
      if (kind === "import-statement") loaded.add(path);
    }
  }
  const sources = [...loaded]
    .flatMap((chunk) => Object.keys(metafile.outputs[chunk].inputs))
    .join();
  expect(sources).toContain("read-table.ts");
  expect(sources).not.toMatch(/yaml|fflate|saxen|jsonc|date-fns/);
});
