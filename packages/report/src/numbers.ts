// Numbers as text. None of this uses Intl, which takes longer to start than a fit takes to run.

export const MISSING = "n/a";

function nonFinite(value: number): string {
  if (Number.isNaN(value)) return MISSING;
  return value > 0 ? "infinite" : "-infinity";
}

function exponentOf(value: number): number {
  return Number(value.toExponential().split("e")[1]);
}

function isPlain(exponent: number): boolean {
  return exponent >= -4 && exponent < 7;
}

/** To so many significant digits, with trailing zeros. */
export function significant(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  if (value === 0) return "0";
  const scientific = value.toExponential(digits - 1);
  const exponent = exponentOf(Number(scientific));
  if (!isPlain(exponent)) return scientific.replace("e+", "e");
  return Number(scientific).toFixed(Math.max(0, digits - 1 - exponent));
}

/** Without trailing zeros, for a number that was given rather than estimated. */
export function short(value: number, digits = 15): string {
  return significant(value, digits)
    .replace(/(\.\d*?)0+(?=e|$)/, "$1")
    .replace(/\.(?=e|$)/, "");
}

/** With as few digits as tell the values apart, and at least `digits`. */
export function distinct(values: readonly number[], digits = 6): string[] {
  const texts = values.map((value) => short(value, digits));
  return digits < 17 && new Set(texts).size < new Set(values).size
    ? distinct(values, digits + 1)
    : texts;
}

export function decimals(value: number, places: number): string {
  if (!(Math.abs(value) < 1e12)) return significant(value, 12);
  return value.toFixed(places).replace(/^-(?=[0.]*$)/, "");
}

/** Near 1 it keeps three digits of the risk, so that 0.99999987 never reads as certain. */
export function probability(value: number): string {
  if (value === 1) return "1";
  const digits = value > 0.999 ? Math.min(16, 2 - exponentOf(1 - value)) : 6;
  return significant(value, digits);
}

export function percent(share: number): string {
  return `${short(100 * share, 12)}%`;
}

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Rounds to the first digit of the standard error, and gives that digit in parentheses: 0.00968
 * with an error of 0.00031 is 0.0097(3).
 */
export function measured(value: number, error: number | null): string {
  if (error === null) return significant(value, 2);
  if (!(error > 1e-12 * Math.abs(value))) return short(value, 6);
  const [digit, place] = error.toExponential(0).split("e").map(Number);
  const units = Math.round(Math.abs(value) / 10 ** place);
  const sign = value < 0 && units > 0 ? "-" : "";
  const digits = String(units);
  const exponent = place + digits.length - 1;
  const withPoint = (places: number): string => {
    const padded = digits.padStart(places + 1, "0");
    return places > 0 ? `${padded.slice(0, -places)}.${padded.slice(-places)}` : padded;
  };
  if (!isPlain(exponent) || place > 2)
    return `${sign}${withPoint(digits.length - 1)}(${digit})e${exponent}`;
  if (place <= 0) return `${sign}${withPoint(-place)}(${digit})`;
  return `${sign}${units * 10 ** place}(${digit * 10 ** place})`;
}
