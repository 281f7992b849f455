import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { extension } from "./extension.js";

export { extension };

export default definePlugin({ name, version, estimators: [extension] });
