import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { abdullah, gradedMean, yager } from "./rankings.js";

export { byRank, malekiRank } from "./compare.js";
export { abdullah, gradedMean, yager };

export default definePlugin({ name, version, defuzzifiers: [yager, gradedMean, abdullah] });
