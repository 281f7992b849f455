import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { gamma } from "./gamma.js";

export { gamma };

export default definePlugin({ name, version, distributions: [gamma] });
