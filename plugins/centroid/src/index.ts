import { definePlugin } from "@hazely/core";
import { name, version } from "../package.json";
import { centroid } from "./centroid.js";

export { centroid };

export default definePlugin({ name, version, defuzzifiers: [centroid] });
