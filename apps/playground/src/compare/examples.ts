import abdullah from "../../../../studies/abdullah.json?raw";
import alKazaz from "../../../../studies/al-kazaz-al-saadi.json?raw";
import mezaal from "../../../../studies/mezaal.json?raw";
import partition from "../../../../studies/partition.json?raw";
import tahaSalman4 from "../../../../studies/taha-salman-k04.json?raw";
import tahaSalman7 from "../../../../studies/taha-salman-k07.json?raw";
import tour from "../../../../studies/tour.yaml?raw";
import type { Example } from "../ui/source-input.js";

function titled(text: string): Example {
  return { title: JSON.parse(text).title, text };
}

export const examples: Readonly<Record<string, Example>> = {
  tour: { title: "Which estimator suits a small Weibull sample?", text: tour },
  partition: titled(partition),
  "taha-salman-k04": titled(tahaSalman4),
  "taha-salman-k07": titled(tahaSalman7),
  mezaal: titled(mezaal),
  "al-kazaz-al-saadi": titled(alKazaz),
  abdullah: titled(abdullah),
};
