import abdullah from "../../../../studies/abdullah.json?raw";
import alKazaz from "../../../../studies/al-kazaz-al-saadi.json?raw";
import fuzzify from "../../../../studies/fuzzify.json?raw";
import mezaal from "../../../../studies/mezaal.json?raw";
import partition from "../../../../studies/partition.json?raw";
import stressStrength from "../../../../studies/stress-strength.yaml?raw";
import tahaSalman4 from "../../../../studies/taha-salman-k04.json?raw";
import tahaSalman7 from "../../../../studies/taha-salman-k07.json?raw";
import tour from "../../../../studies/tour.yaml?raw";
import type { Example } from "../ui/source-input.js";

const START = "To start from";
const PAPERS = "From the papers";

function titled(group: string, text: string): Example {
  return { group, title: JSON.parse(text).title, text };
}

export const examples: Readonly<Record<string, Example>> = {
  tour: { group: START, title: "Which estimator suits a small Weibull sample?", text: tour },
  "stress-strength": {
    group: START,
    title: "Two groups: stress and strength",
    text: stressStrength,
  },
  fuzzify: titled(START, fuzzify),
  partition: titled(START, partition),
  "taha-salman-k04": titled(PAPERS, tahaSalman4),
  "taha-salman-k07": titled(PAPERS, tahaSalman7),
  mezaal: titled(PAPERS, mezaal),
  "al-kazaz-al-saadi": titled(PAPERS, alKazaz),
  abdullah: titled(PAPERS, abdullah),
};
