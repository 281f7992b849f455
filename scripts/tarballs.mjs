// `npm run tarballs -- FOLDER` packs every package as it would be published.
import { resolve } from "node:path";
import { ensureBuilt, pnpm } from "./ensure-built.mjs";

const folder = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? "tarballs");

ensureBuilt(false);
pnpm(`--filter "./packages/*" --filter "./plugins/*" pack --pack-destination "${folder}"`);
console.log(`The tarballs are in ${folder}`);
