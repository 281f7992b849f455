import { InputError, type Sample, SampleBuilder } from "@hazely/core";

/** Hints for a file that could be read in more than one way. Each matches the flag of the same name. */
export interface ReadOptions {
  /** The name to use in messages. */
  readonly file?: string;
  readonly time?: string;
  readonly status?: string;
  readonly count?: string;
  readonly failed?: string;
  readonly sheet?: string;
  readonly decimal?: "." | ",";
}

export interface Reading {
  readonly sample: Sample;
  /** How the file was read, in sentences. */
  readonly notes: readonly string[];
}

/** Reads clean comma-separated lifetimes. */
export async function readSample(
  input: Uint8Array | string,
  { file }: ReadOptions = {},
): Promise<Reading> {
  const text = typeof input === "string" ? input : new TextDecoder().decode(input);
  const [header, ...lines] = text.trim().split("\n");
  const builder = new SampleBuilder();
  lines.forEach((line, index) => {
    const cells = line.split(",").map((cell) => (cell === "" || cell === "inf" ? Infinity : +cell));
    const row = Object.fromEntries(header.split(",").map((key, i) => [key, cells[i]]));
    const time = row.time ?? row.hours;
    const end = row.status === 0 ? Infinity : time;
    try {
      builder.add(
        row.a ?? row.low ?? row.lower ?? time,
        row.b ?? row.mode ?? row.lower ?? time,
        row.c ?? row.mode ?? row.upper ?? end,
        row.d ?? row.high ?? row.upper ?? end,
        row.count,
        row.entry,
      );
    } catch (error) {
      throw new InputError((error as InputError).problem, { file, line: index + 2 });
    }
  });
  return { sample: builder.build(), notes: [`Comma-separated, with the columns ${header}.`] };
}
