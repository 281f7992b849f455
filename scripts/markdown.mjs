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
