/** Where in a file something is wrong. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: string;
}

/** A mistake in what the caller gave: an argument, a file or a study. The message says what to change. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The message without its place. */
  readonly problem: string;
  readonly place: Place;

  constructor(problem: string, place: Place = {}) {
    const { file, line, column } = place;
    const where = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean);
    super(where.length > 0 ? `${where.join(", ")}: ${problem}` : problem);
    this.problem = problem;
    this.place = place;
  }
}

/** Use this, not `instanceof`: a plugin may bring its own copy of core. */
export function isInputError(error: unknown): error is InputError {
  return (error as { name?: unknown } | null | undefined)?.name === "InputError";
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `action`, and says what an InputError from it was about. */
export function about<T>(subject: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${subject}: ${error.problem}`, error.place) : error;
  }
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (from[i] === to[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length];
}

/** Refuses a key that is not among `known`: a misspelt option must not be ignored in silence. */
export function checkKeys(what: string, given: object, known: readonly string[]): void {
  for (const key of Object.keys(given)) {
    if (!known.includes(key)) throw unknownName(what, key, [...new Set(known)]);
  }
}

/** The error for a name that is not among `known`, with the nearest one suggested. */
export function unknownName(what: string, name: string, known: readonly string[]): InputError {
  const shown = name.slice(0, 60);
  const lower = shown.toLowerCase();
  // A name that begins with the given word, as bayes-mcmc does with bayes, is as near as a slip.
  const distances = known.map((other) =>
    other.startsWith(`${lower}-`) ? 1 : editDistance(lower, other.toLowerCase()),
  );
  const least = Math.min(...distances);
  const nearest = known.filter((_, i) => distances[i] === least).join('" or "');
  const hint = least <= Math.max(2, shown.length / 2) ? ` Did you mean "${nearest}"?` : "";
  const choices = known.length > 0 ? `Known: ${known.join(", ")}.` : "There are none.";
  return new InputError(`unknown ${what} ${JSON.stringify(shown)}.${hint} ${choices}`);
}
