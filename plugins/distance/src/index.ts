import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import {
  andersonDarling,
  cdfLeastSquares,
  cramerVonMises,
  percentile,
  weightedLeastSquares,
} from "./estimators.js";

export { andersonDarling, cdfLeastSquares, cramerVonMises, percentile, weightedLeastSquares };

export default definePlugin({
  name,
  version,
  estimators: [cdfLeastSquares, weightedLeastSquares, cramerVonMises, andersonDarling, percentile],
});
