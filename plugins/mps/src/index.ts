import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { mps } from "./mps.js";

export { mps };

export default definePlugin({ name, version, estimators: [mps] });
