// Hooks that let Node itself load the packages' TypeScript. Vite's runner reads every imported name
// through a getter, which makes numerical code several times slower.
import { existsSync, readFileSync } from "node:fs";
import { register } from "node:module";
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";
import { transform } from "esbuild";

const root = new URL("../../", import.meta.url);
const isSource = (url) => url?.startsWith(root.href) && /\/src\/.*\.ts$/.test(url);

function sourceOf(specifier, parent) {
  const [, name, entry = "index"] = /^@hazely\/([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  if (!name) return specifier[0] === "." && new URL(specifier.replace(/\.js$/, ".ts"), parent);
  return ["packages", "plugins"]
    .map((group) => new URL(`${group}/${name}/src/${entry}.ts`, root))
    .find(existsSync);
}

export function resolve(specifier, context, next) {
  const source = isSource(context.parentURL) && sourceOf(specifier, context.parentURL);
  return source ? { url: source.href, shortCircuit: true } : next(specifier, context);
}

export async function load(url, context, next) {
  const isManifest = url.endsWith("/package.json") && !context.importAttributes.type;
  if (!isSource(url) && !isManifest) return next(url, context);
  const { code } = await transform(readFileSync(new URL(url), "utf8"), {
    loader: isManifest ? "json" : "ts",
    format: "esm",
    target: "es2023",
    sourcefile: fileURLToPath(url),
    sourcemap: "inline",
  });
  return { format: "module", source: code, shortCircuit: true };
}

if (isMainThread) register(import.meta.url);
