import { InputError } from "@hazely/core";
import { tidy } from "../table.js";
import { Archive, damaged } from "./archive.js";
import { type Display, readSheet, type Sheet } from "./sheet.js";

export interface Tab {
  readonly name: string;
  readonly hidden: boolean;
  read(): Sheet;
}

interface Link {
  readonly id: string | undefined;
  /** The last word of its type, such as "worksheet". */
  readonly kind: string;
  readonly path: string;
}

/** What a part refers to. The archive itself is the part "". */
function linksOf(archive: Archive, part: string): Link[] {
  const folder = part.slice(0, part.lastIndexOf("/") + 1);
  const links: Link[] = [];
  archive.scan(`${folder}_rels/${part.slice(folder.length)}.rels`, {
    open(tag, attributes) {
      if (tag !== "Relationship") return;
      const { Id: id, Type: type = "", Target: target = "" } = attributes();
      const path = target.startsWith("/") ? target.slice(1) : folder + target;
      links.push({ id, kind: type.slice(type.lastIndexOf("/") + 1), path });
    },
  });
  return links;
}

function stringsOf(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  let [current, inText, phonetic] = ["", false, false];
  archive.scan(path, {
    open(tag) {
      if (tag === "si") current = "";
      phonetic ||= tag === "rPh";
      inText = tag === "t" && !phonetic;
    },
    text(text) {
      if (inText) current += text;
    },
    close(tag) {
      inText = false;
      if (tag === "rPh") phonetic = false;
      if (tag === "si") strings.push(tidy(current.replaceAll("_x000D_", "")));
    },
  });
  return strings;
}

/** Formats below 164 are built in, and have no code in the file. */
function displayOf(id: number, code: string | undefined): Display {
  const within = (from: number, to: number): boolean => id >= from && id <= to;
  if (code === undefined) {
    if (within(18, 21) || within(45, 47)) return "clock";
    return within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81) ? "date" : "number";
  }
  const fields = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  if (/[dy]|mmm/i.test(fields)) return "date";
  return /[hms]/i.test(fields) ? "clock" : "number";
}

function displaysOf(archive: Archive, path: string): Display[] {
  const codes = new Map<number, string | undefined>();
  const displays: Display[] = [];
  let inCellStyles = false;
  archive.scan(path, {
    open(tag, attributes) {
      inCellStyles ||= tag === "cellXfs";
      if (tag !== "numFmt" && !(tag === "xf" && inCellStyles)) return;
      const { numFmtId, formatCode } = attributes();
      const id = Number(numFmtId ?? 0);
      if (tag === "numFmt") codes.set(id, formatCode);
      else displays.push(displayOf(id, codes.get(id)));
    },
    close(tag) {
      if (tag === "cellXfs") inCellStyles = false;
    },
  });
  return displays;
}

/** The worksheets of an XLSX file, in order. */
export function tabsOf(bytes: Uint8Array): Tab[] {
  const archive = new Archive(bytes);
  const roots = archive.has("_rels/.rels") ? linksOf(archive, "") : [];
  const book = roots.find(({ kind }) => kind === "officeDocument")?.path ?? "xl/workbook.xml";
  if (!(/workbook\d*\.xml$/i.test(book) && archive.has(book))) {
    throw new InputError("it is a ZIP archive, but no XLSX workbook. Save the data as XLSX or CSV");
  }

  const links = linksOf(archive, book);
  const optional = <T>(kind: string, read: (archive: Archive, path: string) => T[]): T[] => {
    const link = links.find((each) => each.kind === kind);
    return link && archive.has(link.path) ? read(archive, link.path) : [];
  };
  const shared = {
    strings: optional("sharedStrings", stringsOf),
    displays: optional("styles", displaysOf),
    epoch: Date.UTC(1899, 11, 30),
    uncalculated: false,
  };
  const tabs: Tab[] = [];
  const byId = new Map(links.map((link) => [link.id, link]));
  const paths = new Set<string>();
  archive.scan(book, {
    open(tag, attributes) {
      if (tag === "workbookPr" && /^(1|true)$/.test(attributes().date1904 ?? ""))
        shared.epoch = Date.UTC(1904, 0, 1);
      if (tag === "calcPr") {
        const { fullCalcOnLoad = "", calcCompleted = "", calcMode, calcOnSave = "" } = attributes();
        const off = (value: string): boolean => /^(0|false)$/.test(value);
        shared.uncalculated =
          /^(1|true)$/.test(fullCalcOnLoad) ||
          off(calcCompleted) ||
          (calcMode === "manual" && off(calcOnSave));
      }
      if (tag !== "sheet") return;
      const { name = "", state = "visible", id } = attributes();
      const link = byId.get(id);
      if (!link || paths.has(link.path)) throw damaged();
      paths.add(link.path);
      if (link.kind !== "worksheet") return;
      tabs.push({
        name,
        hidden: state !== "visible",
        read: () => readSheet(archive, link.path, shared),
      });
    },
  });
  return tabs;
}
