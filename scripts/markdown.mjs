/** A page's fenced blocks, and its text with the blocks blanked so that line numbers hold. */
export function parsePage(text) {
  const blocks = [];
  const fence = /^( *)(`{3,})(.*)\n([\s\S]*?)^ *\2$/gm;
  const prose = text.replace(fence, (whole, _indent, _ticks, info, code, offset) => {
    blocks.push({ info: info.trim(), code, line: lineAt(text, offset) });
    return whole.replace(/[^\n]/g, "");
  });
  return { blocks, prose };
}

function lineAt(text, offset) {
  return text.slice(0, offset).split("\n").length;
}

/** The lines of a shell block that start with `hazely`, each with its continuations. */
export function commandsOf({ code, line }) {
  return [...code.matchAll(/^ *(hazely (?:.*\\\n)*.*)/gm)].map((match) => ({
    command: match[1],
    line: line + lineAt(code, match.index),
  }));
}

/** The commands of a console block, each after a `$`, and the lines of output that it shows. */
export function sessionsOf({ code, line }) {
  return [...code.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)].map((match) => ({
    command: match[1],
    shown: match[2].split("\n").slice(0, -1),
    line: line + lineAt(code, match.index),
  }));
}

/** The first line of `shown` that `output` does not have in its place. An ellipsis stands for anything. */
export function firstUnseen(shown, output) {
  const lines = output.split("\n").map((each) => each.trimEnd());
  let [next, skipping] = [0, false];
  return shown.find((text) => {
    if (text === "…") {
      skipping = true;
      return false;
    }
    const matches = (each) =>
      text.endsWith(" …") ? each.startsWith(text.slice(0, -2)) : each === text;
    const found = lines.findIndex(
      (each, i) => (skipping ? i >= next : i === next) && matches(each),
    );
    [next, skipping] = [found + 1, false];
    return found < 0;
  });
}

/** Links that stay within the repository. */
export function linksOf(prose) {
  const text = prose.replace(/`[^`\n]*`/g, "");
  return [...text.matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]^]+\]: +(\S+)/gm)]
    .map((match) => ({ target: match[1] ?? match[2], line: lineAt(text, match.index) }))
    .filter(({ target }) => !/^[a-z]+:/i.test(target));
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(prose) {
  const seen = new Map();
  return [...prose.matchAll(/^#+ +(.*)/gm)].map(([, title]) => {
    const slug = title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    const earlier = seen.get(slug) ?? 0;
    seen.set(slug, earlier + 1);
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}
