import { definePlugin } from "@hazely/core";
import { name, version } from "../package.json";
import { lognormal } from "./lognormal.js";

export { lognormal };

export default definePlugin({ name, version, distributions: [lognormal] });
