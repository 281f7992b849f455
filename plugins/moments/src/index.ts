import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { lMoments } from "./l-moments.js";
import { moments } from "./moments.js";

export { lMoments, moments };

export default definePlugin({ name, version, estimators: [moments, lMoments] });
