import { InputError } from "../errors.js";

/** Combinators nest this deep and no deeper. */
const GREATEST_DEPTH = 4;

/** A family's name, or a combinator's with its arguments. */
export interface Expression {
  readonly name: string;
  readonly families?: readonly Expression[];
}

/** Splits at the commas that stand outside brackets, and trims: `a, mixture(b,c)` has two items. */
export function splitList(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const character of text) {
    if ("([".includes(character)) depth++;
    if (")]".includes(character)) depth--;
    if (character === "," && depth <= 0) items.push("");
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim());
}

/** Reads `weibull`, or `mixture(weibull, shifted(gamma))`. */
export function parseExpression(text: string): Expression {
  if (!/[()]/.test(text)) return { name: text.trim() };
  const tokens = text.match(/[(),]|[^(),\s]+/g) ?? [];
  let next = 0;
  const refuse = (problem: string): never => {
    throw new InputError(
      `cannot read the family ${JSON.stringify(text.slice(0, 200))}: ${problem}`,
    );
  };
  const expected = (what: string): never =>
    refuse(`expected ${what} ${next < tokens.length ? `before "${tokens[next]}"` : "at the end"}`);
  const take = (token: string): boolean => tokens[next] === token && ++next > 0;

  const read = (depth: number): Expression => {
    const name = tokens[next];
    if (name === undefined || "(),".includes(name)) expected("a name");
    next++;
    if (!take("(")) return { name };
    if (depth === GREATEST_DEPTH) refuse(`combinators nest at most ${GREATEST_DEPTH} deep`);
    const families: Expression[] = [];
    if (take(")")) return { name, families };
    do families.push(read(depth + 1));
    while (take(","));
    if (!take(")")) expected('"," or ")"');
    return { name, families };
  };
  const expression = read(0);
  if (next < tokens.length) refuse(`"${tokens[next]}" follows its end`);
  return expression;
}
