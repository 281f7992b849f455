import { isInputError, sample } from "@hazely/core";
import { questionOf, readSample } from "@hazely/io";
import { strToU8, zipSync } from "fflate";
import { expect } from "vitest";

export const rowsOf = (lives) => [...lives.rows()];

/** Expects `input` to give exactly these observations, and returns the notes and warnings as one text. */
export async function expectRead(input, observations, options = {}) {
  const reading = await readSample(input, options);
  expect(rowsOf(reading.sample)).toEqual(rowsOf(sample(observations)));
  return [...reading.notes, ...reading.warnings.map(({ message }) => message)].join("\n");
}

const rounded = (time) => Number(time.toPrecision(8));

function lifeText({ a, b, c, d }) {
  if (a === d) return rounded(a);
  if (a < b || c < d) return [a, b, c, d].map(rounded).join("/");
  return d === Infinity
    ? `${rounded(a)}+`
    : a === 0
      ? `<${rounded(d)}`
      : `${rounded(a)}..${rounded(d)}`;
}

/** A sample in brief, as in "5 7x2 9+@3": a count follows x, and an entry age @. */
export const briefly = (lives) =>
  rowsOf(lives)
    .map(
      (row) =>
        `${lifeText(row)}${row.count > 1 ? `x${row.count}` : ""}${row.entry ? `@${row.entry}` : ""}`,
    )
    .join(" ");

/** The options that flags give. */
export function optionsOf(flags = []) {
  const options = {};
  for (let i = 0; i < flags.length; i += 2) {
    const key = flags[i]
      .slice(2)
      .replace(/-./g, (pair) => pair[1].toUpperCase())
      .replace("covariate", "covariates");
    const repeatable = ["failed", "running", "before", "ignore", "covariates"].includes(key);
    options[key] = repeatable ? [...(options[key] ?? []), flags[i + 1]] : flags[i + 1];
  }
  return options;
}

/** A file's sample in brief, unless it is refused, and its doubts or its question. In text, | breaks the line. */
export async function outcomeOf(file, options) {
  try {
    const reading = await readSample(
      typeof file === "string" ? file.replaceAll("|", "\n") : file,
      options,
    );
    return { read: briefly(reading.sample), doubts: reading.warnings, unit: reading.unit };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { doubts: [{ ...questionOf(error), message: error.message }] };
  }
}

/** The InputError with which a promise is rejected. */
export async function refusal(promise) {
  const error = await promise.then(
    (result) => expect.unreachable(`it was read: ${JSON.stringify(result.notes ?? result)}`),
    (thrown) => thrown,
  );
  if (!isInputError(error)) throw error;
  return error;
}

export const utf16 = (text) => Buffer.from(text, "utf16le");

/** Text in a single-byte code page. */
export function inCodePage(text, page) {
  const all = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const characters = new TextDecoder(page).decode(all, { stream: true });
  return Uint8Array.from(text, (character) => characters.indexOf(character));
}

const escaped = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const links = (targets) =>
  `<Relationships>${targets
    .map(
      ([kind, path], i) =>
        `<Relationship Id="r${i}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
    )
    .join("")}</Relationships>`;

/** Cell styles of `workbook`, by the way in which they show a number. */
export const STYLES = { date: 1, customDate: 2, elapsed: 3, withUnit: 4 };

/**
 * An XLSX file from sheets of rows. A cell is a number, text, a boolean, null, or a pair of raw
 * attributes and content. A sheet whose name starts with "." is hidden.
 */
export function workbook(sheets, parts = {}) {
  const strings = [];
  const raw = (cell) => {
    if (Array.isArray(cell)) return cell;
    if (typeof cell === "string") return ['t="s"', `<v>${strings.push(cell) - 1}</v>`];
    return [typeof cell === "boolean" ? 't="b"' : "", `<v>${Number(cell)}</v>`];
  };
  const cellXml = (cell, reference) => {
    if (cell === null || cell === "") return "";
    const [attributes, content] = raw(cell);
    return `<c r="${reference}" ${attributes}>${content}</c>`;
  };
  const rowXml = (cells, i) =>
    `<row r="${i + 1}">${cells.map((cell, j) => cellXml(cell, `${String.fromCharCode(65 + j)}${i + 1}`)).join("")}</row>`;

  const names = Object.keys(sheets);
  const tabs = names.map(
    (name, i) =>
      `<sheet name="${escaped(name)}" r:id="r${i}"${name[0] === "." ? ' state="hidden"' : ""}/>`,
  );
  const files = {
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONS}"><sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links([
      ...names.map((_, i) => ["worksheet", `worksheets/sheet${i + 1}.xml`]),
      ["sharedStrings", "sharedStrings.xml"],
      ["styles", "/xl/styles.xml"],
    ]),
    "xl/styles.xml": `<styleSheet><numFmts>
      <numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/><numFmt numFmtId="165" formatCode="[h]:mm"/>
      <numFmt numFmtId="166" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs>${[0, 14, 164, 165, 166].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
  };
  for (const [i, name] of names.entries()) {
    files[`xl/worksheets/sheet${i + 1}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(rowXml).join("")}</sheetData></worksheet>`;
  }
  files["xl/sharedStrings.xml"] =
    `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`;
  const entries = Object.entries({ ...files, ...parts }).map(([path, xml]) => [path, strToU8(xml)]);
  return zipSync(Object.fromEntries(entries), { mtime: "2000-01-02" });
}
