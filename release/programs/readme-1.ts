import { centroid } from "@hazely/centroid";
import { fit, sample, simulate, triangular } from "@hazely/core";
import { mle } from "@hazely/mle";
import { minMl, rayleigh } from "@hazely/rayleigh";

const lives = sample([17.9, 28.9, triangular(30, 33, 38), { running: 60 }, { between: [40, 50] }]);

const result = fit(lives, { distribution: rayleigh, estimator: mle() });
if (result.ok) console.log(result.params.scale, result.reliability(50));
else console.log(result.message);

// Or make the fuzzy times crisp first.
fit(lives, { distribution: rayleigh, estimator: mle(), defuzzifier: centroid });

const study = simulate({
  distribution: rayleigh,
  params: [{ location: 0.3, scale: 0.5 }],
  sizes: [25, 50],
  methods: [mle(), minMl()],
  replications: 1000,
  seed: 1,
});
console.table(study.rows, ["n", "method", "target", "bias", "mse", "rank"]);
