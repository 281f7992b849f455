import { normalQuantile, Random, streamKey } from "@hazely/numerics";
import { expect, test } from "vitest";

const N = 400_000;

/** The share of draws below each point must be within 4.5 binomial standard errors of the CDF. */
function expectCdf(draw, points) {
  const values = Float64Array.from({ length: N }, draw);
  for (const [x, p] of points) {
    const share = values.reduce((count, value) => count + (value <= x ? 1 : 0), 0) / N;
    expect(Math.abs(share - p), `at ${x}`).toBeLessThan(4.5 * Math.sqrt((p * (1 - p)) / N));
  }
}

const PROBABILITIES = [1e-4, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.9997, 0.9999];
const exponentialPoints = (rate) => PROBABILITIES.map((p) => [-Math.log1p(-p) / rate, p]);

test("uniform, exponential and normal draws follow their CDFs into the tails", () => {
  const random = new Random(1);
  expectCdf(
    () => random.uniform(),
    PROBABILITIES.map((p) => [p, p]),
  );
  expectCdf(() => random.exponential(), exponentialPoints(1));
  expectCdf(
    () => random.normal(),
    PROBABILITIES.map((p) => [normalQuantile(p), p]),
  );
});

test("gamma draws follow the closed forms for shapes 1/2 and 2", () => {
  const random = new Random(2);
  expectCdf(
    () => random.gamma(0.5),
    PROBABILITIES.map((p) => [normalQuantile((1 + p) / 2) ** 2 / 2, p]),
  );
  expectCdf(
    () => random.gamma(2),
    [0.1, 1, 2, 5, 10].map((x) => [x, 1 - (1 + x) * Math.exp(-x)]),
  );
});

test.each([
  [10, 0.1],
  [200, 0.3],
  [90, 0.8],
])("binomial(%d, %d) follows its CDF", (n, p) => {
  const random = new Random(3);
  const points = [];
  for (let k = 0, mass = (1 - p) ** n, cdf = mass; k < n; k++) {
    if (cdf > 0.001 && cdf < 0.999) points.push([k, cdf]);
    mass *= ((n - k) / (k + 1)) * (p / (1 - p));
    cdf += mass;
  }
  expectCdf(() => random.binomial(n, p), points);
});

test("the least and greatest of a sorted sample follow their laws", () => {
  const random = new Random(4);
  const sorted = new Float64Array(5);
  const order = (i) => () => {
    random.sortedExponentials(sorted);
    return sorted[i];
  };
  expectCdf(order(0), exponentialPoints(5));
  expectCdf(
    order(4),
    PROBABILITIES.map((p) => [-Math.log1p(-(p ** 0.2)), p]),
  );
});

test("a stream repeats, and the first draws of neighbouring streams are independent", () => {
  const random = new Random();
  const key = streamKey("a study");
  const first = (index) => {
    random.restart(key, index);
    return random.uniform();
  };
  expect(first(7)).toBe(first(7));
  const product = (x) => [x, x - x * Math.log(x)];
  expectCdf((_, i) => first(2 * i) * first(2 * i + 1), [0.001, 0.1, 0.5, 0.9].map(product));
});
