import { printable } from "./layout.js";

const COMMANDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\^{}",
  "~": "\\~{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  // After a row's \\, a bare bracket or star would be read as its argument.
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  "`": "{`}",
  '"': "{''}",
  "–": "{--}",
  "—": "{---}",
  "‘": "{`}",
  "’": "{'}",
  "“": "{``}",
  "”": "{''}",
  "−": "$-$",
  "⁄": "/",
  "°": "$^\\circ$",
  ο: "o",
  ß: "{\\ss}",
  ø: "{\\o}",
  Ø: "{\\O}",
  æ: "{\\ae}",
  Æ: "{\\AE}",
  œ: "{\\oe}",
  ł: "{\\l}",
  Ł: "{\\L}",
  ı: "{\\i}",
};

/** Each symbol is followed by its command in mathematics. */
const SYMBOLS =
  "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi " +
  "ρrho ςvarsigma σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi " +
  "ΣSigma ΦPhi ΨPsi ΩOmega ≤le ≥ge ±pm ×times ·cdot ≈approx ∞infty →to †dagger √surd";

/** Each combining accent's commands in text and in mathematics. */
const ACCENTS: Record<string, readonly [text: string, mathematics?: string]> = {
  "\u0300": ["`", "grave"],
  "\u0301": ["'", "acute"],
  "\u0302": ["^", "hat"],
  "\u0303": ["~", "tilde"],
  "\u0304": ["=", "bar"],
  "\u0306": ["u", "breve"],
  "\u0307": [".", "dot"],
  "\u0308": ['"', "ddot"],
  "\u030a": ["r"],
  "\u030b": ["H"],
  "\u030c": ["v", "check"],
  "\u0327": ["c"],
};

function letter(character: string, accent = ""): string {
  const symbol = SYMBOLS.split(" ").find((each) => each[0] === character);
  const [inText, inMathematics] = ACCENTS[accent] ?? [];
  if (symbol && inMathematics) return `$\\${inMathematics}{\\${symbol.slice(1)}}$`;
  if (inText && /[a-z]/i.test(character)) return `\\${inText}{${character}}`;
  if (accent) return letter(character) + letter(accent);
  if (symbol) return `$\\${symbol.slice(1)}$`;
  if (Object.hasOwn(COMMANDS, character)) return COMMANDS[character];
  if (/[#$%&_{}]/.test(character)) return `\\${character}`;
  if (character <= "~") return character;
  return `{[}U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}{]}`;
}

/** Text as ASCII that pdflatex sets with no package. What its fonts lack is shown by code point. */
export function latexText(text: string): string {
  return printable(text)
    .normalize("NFKD")
    .replace(
      /(.)([\u0300-\u036f])|[^\w ()=,.:;-]|_|-(?=-)/gu,
      (whole, base?: string, accent?: string) =>
        whole === "-" ? "-{}" : letter(base ?? whole, accent),
    );
}
