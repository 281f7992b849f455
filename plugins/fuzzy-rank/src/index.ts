import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { fuzzyRank } from "./fuzzy-rank.js";

export { fuzzyRank };

export default definePlugin({ name, version, estimators: [fuzzyRank] });
