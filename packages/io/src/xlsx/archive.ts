import { InputError, isInputError } from "@hazely/core";
import { type UnzipFileInfo, unzipSync } from "fflate";
import { Parser } from "saxen";
import { FILE_LIMITS, tooMany } from "../limits.js";

export function damaged(): InputError {
  return new InputError(
    "this workbook is damaged or cut short. Save it again from the spreadsheet",
  );
}

function orDamaged<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw isInputError(error) ? error : damaged();
  }
}

/** Tags and attributes come without their prefix, which differs from writer to writer. */
export interface XmlListener {
  open?(tag: string, attributes: () => Readonly<Record<string, string | undefined>>): void;
  text?(text: string): void;
  close?(tag: string): void;
}

/** Inflating stops writing at the declared size, and packing never adds much to it. */
function isSound({ size, originalSize }: UnzipFileInfo): boolean {
  if (size > 1.2 * originalSize + 1000) throw damaged();
  return true;
}

function local(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** The XML parts of a workbook. Their size is checked before any is inflated. */
export class Archive {
  /** Real names, by their lower case. */
  private readonly parts = new Map<string, string>();

  constructor(private readonly bytes: Uint8Array) {
    let [count, unpacked] = [0, 0];
    orDamaged(() =>
      unzipSync(bytes, {
        filter: ({ name, originalSize }) => {
          if (++count > FILE_LIMITS.parts)
            throw tooMany("parts", FILE_LIMITS.parts, "Save the sheet as CSV");
          this.parts.set(name.toLowerCase().replaceAll("\\", "/"), name);
          if (/\.(xml|rels)$/i.test(name)) unpacked += originalSize;
          if (unpacked <= FILE_LIMITS.unpackedBytes) return false;
          throw tooMany(
            "bytes of XML once unpacked",
            FILE_LIMITS.unpackedBytes,
            "Save the sheet as CSV",
          );
        },
      }),
    );
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  scan(path: string, listener: XmlListener): void {
    const name = this.parts.get(path.toLowerCase());
    if (name === undefined || !/\.(xml|rels)$/i.test(name)) throw damaged();
    orDamaged(() => {
      const bytes = unzipSync(this.bytes, {
        filter: (file) => file.name === name && isSound(file),
      })[name];
      new Parser()
        .on("openTag", (tag, attributes, decode) =>
          listener.open?.(local(tag), () => {
            const plain: Record<string, string> = {};
            for (const [key, value] of Object.entries(attributes()))
              plain[local(key)] = decode(value);
            return plain;
          }),
        )
        .on("text", (text, decode) => listener.text?.(decode(text)))
        .on("cdata", (text) => listener.text?.(text))
        .on("closeTag", (tag) => listener.close?.(local(tag)))
        .on("error", (error) => {
          throw error;
        })
        .parse(new TextDecoder().decode(bytes));
    });
  }
}
