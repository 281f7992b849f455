export function shown(value: number, digits = 3): string {
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-4 && size < 1e15);
  return plain
    ? value.toLocaleString("en", { maximumSignificantDigits: digits })
    : value.toExponential(digits - 1);
}

export function percent(share: number, places = 1): string {
  return `${Number((100 * share).toFixed(places))}%`;
}
