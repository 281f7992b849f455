import type { Random } from "@hazely/numerics";
import { SampleBuilder } from "../data/builder.js";
import type { Row, Sample } from "../data/sample.js";

/** Returns a function that draws units with replacement. Each draw overwrites the one before. */
export function resampler(sample: Sample): (random: Random) => Sample {
  const rows: Row[] = [...sample.rows()];
  const builder = new SampleBuilder();
  return (random) => {
    builder.clear();
    // A multinomial, row by row, so that a count of a billion costs no more than a count of one.
    let toDraw = sample.units;
    let unseen = sample.units;
    for (const { a, b, c, d, count, entry, truncatedAt, condition } of rows) {
      const drawn = random.binomial(toDraw, count / unseen);
      if (drawn > 0) builder.add(a, b, c, d, drawn, entry, truncatedAt, condition);
      toDraw -= drawn;
      unseen -= count;
    }
    return builder.build(sample.conditions);
  };
}
