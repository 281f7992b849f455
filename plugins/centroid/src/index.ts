import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { centroid } from "./centroid.js";

export { centroid };

export default definePlugin({ name, version, defuzzifiers: [centroid] });
