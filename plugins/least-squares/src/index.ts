import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { leastSquares } from "./least-squares.js";
import { rankRegression } from "./rank-regression.js";

export { leastSquares, rankRegression };

export default definePlugin({ name, version, estimators: [leastSquares, rankRegression] });
