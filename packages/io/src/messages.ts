/** A user's text, short and with nothing that a terminal would act on. */
export function printable(text: string | number, length = 60): string {
  const whole = String(text);
  const short = whole.length > length ? `${whole.slice(0, length)}…` : whole;
  return short.replace(/[\t\n\r]+/g, " ").replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, "\ufffd");
}

export function quote(text: string | number): string {
  return `"${printable(text)}"`;
}

const MOST_LISTED = 20;

/** "a, b and c" */
export function list(items: readonly string[], total = items.length): string {
  const shown = items.slice(0, MOST_LISTED);
  if (total > shown.length) shown.push(`${total - shown.length} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join();
}

/** "the column a", or "the columns a and b" */
export function the(noun: string, items: readonly string[]): string {
  return `the ${noun}${items.length > 1 ? "s" : ""} ${list(items)}`;
}

/** Text as it would be typed after a flag. */
export function argument(text: string): string {
  if (/^-?[\w.%][\w.%-]{0,60}$/.test(text)) return text;
  const shown = printable(text, 200);
  return /["$`\\!]/.test(shown) ? `'${shown.replaceAll("'", "'\\''")}'` : `"${shown}"`;
}

/** Line numbers for a note, in bounded memory however many there are. */
export class Lines {
  private readonly ranges: [number, number][] = [];
  private count = 0;
  private unlisted = 0;

  add(from: number, to = from): void {
    const last = this.ranges.at(-1);
    this.count += to - from + 1;
    if (last?.[1] === from - 1) last[1] = to;
    else if (this.ranges.length < MOST_LISTED) this.ranges.push([from, to]);
    else this.unlisted += to - from + 1;
  }

  /** The sentence that `write` makes of "line 3" or "lines 3 to 5 and 9", if there are any. */
  note(write: (lines: string) => string): string[] {
    if (this.count === 0) return [];
    const ranges = this.ranges.map(([from, to]) => (from === to ? `${from}` : `${from} to ${to}`));
    const noun = this.count > 1 ? "lines" : "line";
    return [write(`${noun} ${list(ranges, ranges.length + this.unlisted)}`)];
  }
}
