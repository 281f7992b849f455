import aircon from "../../../../data/aircon.csv?raw";
import bearings from "../../../../data/bearings.csv?raw";
import bearingsFuzzy from "../../../../data/bearings-fuzzy.csv?raw";
import cracks from "../../../../data/cracks.csv?raw";
import fans from "../../../../data/fans.csv?raw";
import lateEntry from "../../../../data/late-entry.csv?raw";
import recollections from "../../../../data/recollections.csv?raw";
import type { Example } from "../ui/source-input.js";

/** `at` is a time at which the reliability is worth asking for. */
export const examples: Readonly<Record<string, Example & { at: string }>> = {
  bearings: {
    title: "Ball bearings: exact times",
    about: "Millions of revolutions to failure. Lieblein and Zelen (1956).",
    text: bearings,
    at: "50",
  },
  aircon: {
    title: "Air conditioning: exact times",
    about: "Hours between failures in one aircraft. Proschan (1963).",
    text: aircon,
    at: "100",
  },
  fans: {
    title: "Engine fans: most still running",
    about: "Hours of service; status 0 is still running. Meeker and Escobar (1998).",
    text: fans,
    at: "8000",
  },
  cracks: {
    title: "Turbine cracks: intervals",
    about: "Days to a crack, known only to an interval. Meeker and Escobar (1998).",
    text: cracks,
    at: "1000",
  },
  "bearings-fuzzy": {
    title: "Ball bearings: fuzzy times",
    about: "Constructed: each bearing life t as the triangle (0.95t, t, 1.07t).",
    text: bearingsFuzzy,
    at: "50",
  },
  recollections: {
    title: "Recollections: a mixture",
    about: "Constructed: exact, interval, fuzzy and open-ended rows as trapezoids.",
    text: recollections,
    at: "50",
  },
  "late-entry": {
    title: "Late entry: first seen in use",
    about: "Constructed: entry is the age at which each unit was first seen.",
    text: lateEntry,
    at: "30",
  },
};
