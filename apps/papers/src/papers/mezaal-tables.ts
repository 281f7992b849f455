// Mezaal's Tables 1 to 5 come from no correct simulation, but they do come from one with these slips:
//  1. lifetimes drawn with log₁₀ in place of ln, which divides the true θ by ln 10;
//  2. the MSE taken against the nominal θ, and then divided by n;
//  3. the rows for c = −2 and c = −1 exchanged;
//  4. reliability at t = 0.7 from (t − ξ)² even below the location, and BML's with the prior j = c.
import { parseStudy, type StudyRow } from "@hazely/core";
import type { Run } from "../paper.js";
import { repositoryFile } from "../repository.js";

const PRINTED_REPLICATIONS = 500;
/** Enough that the paper's own Monte Carlo error is most of any gap. */
const REPLICATIONS = 10 * PRINTED_REPLICATIONS;
const TIME = 0.7;

export const MEASURES = ["mean", "mse", "reliability"] as const;

/** A printed number, and ours under the readings above. */
export interface Reading {
  readonly printed: number;
  readonly ours: number;
  /** Their difference, in combined Monte Carlo standard errors. */
  readonly gap: number;
}

/** One estimator's half of a printed row. */
export interface Entry extends Readonly<Record<(typeof MEASURES)[number], Reading>> {
  readonly n: number;
  /** As printed. */
  readonly c: number;
  readonly theta: number;
  readonly location: number;
  readonly estimator: "QL" | "BML";
}

type PrintedRow = Readonly<Record<string, number>>;

function printedRows(): PrintedRow[] {
  const [header, ...lines] = repositoryFile("reference/mezaal-tables.csv")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(header.map((key, i) => [key, Number(cells[i])])));
}

const scaleAsDrawn = (theta: number): number => Math.sqrt(theta / Math.LN10 / 2);
const constantAsRun = (c: number): number => (c < 0 ? -3 - c : c);
const reliabilityAsRun = (location: number): string => `R(${location + Math.abs(TIME - location)})`;

function studyAsRun(rows: readonly PrintedRow[], location: number) {
  const values = (key: string): number[] => [...new Set(rows.map((row) => row[key]))];
  const bayes = (label: string, options: object) => ({
    label,
    estimator: "bayes-conjugate",
    options,
  });
  return parseStudy({
    title: `Mezaal's tables as they were run, at the location ${location}`,
    replications: REPLICATIONS,
    distribution: "rayleigh",
    params: { location: [location], scale: values("theta").map(scaleAsDrawn) },
    known: ["location"],
    sizes: values("n"),
    methods: [
      bayes("QL", { loss: "quadratic" }),
      ...values("c").flatMap((c) => [
        bayes(`c=${c}`, { loss: "mlinex", c }),
        bayes(`j=${c}`, { jeffreys: c }),
      ]),
    ],
    targets: ["theta", reliabilityAsRun(location)],
  });
}

/** `deviation` is that of one replication's contribution to the figure. */
function reading(printed: number, ours: number, deviation: number): Reading {
  const error = deviation * Math.sqrt(1 / PRINTED_REPLICATIONS + 1 / REPLICATIONS);
  return { printed, ours, gap: (printed - ours) / error };
}

function meanReading(printed: number, { mean, empiricalSe }: StudyRow): Reading {
  return reading(printed, mean ?? Number.NaN, empiricalSe ?? Number.NaN);
}

function mseReading(printed: number, row: StudyRow, nominal: number): Reading {
  const { n } = row;
  const bias = (row.mean ?? Number.NaN) - nominal;
  const sd = row.empiricalSe ?? Number.NaN;
  // θ̂ has a gamma distribution of shape n, whose skewness and kurtosis give its squared error's spread.
  const spread =
    sd * Math.sqrt(4 * bias ** 2 + (8 * bias * sd) / Math.sqrt(n) + sd ** 2 * (2 + 6 / n));
  return reading(printed, (bias ** 2 + sd ** 2) / n, spread / n);
}

/** Simulates the tables under the readings above, and sets every printed number beside ours. */
export async function rereadTables(run: Run): Promise<Entry[]> {
  const printed = printedRows();
  const simulated: StudyRow[] = [];
  for (const location of new Set(printed.map((row) => row.location))) {
    simulated.push(...(await run(studyAsRun(printed, location))).rows);
  }
  return printed.flatMap((row) => {
    const { n, c, theta, location } = row;
    const cell = simulated.filter(
      ({ params, n: size }) =>
        size === n && params.location === location && params.scale === scaleAsDrawn(theta),
    );
    const find = (label: string, name: string): StudyRow =>
      cell.filter(({ method, target }) => method === label && target === name)[0];
    return (["QL", "BML"] as const).map((estimator) => {
      const column = estimator.toLowerCase();
      const label = (option: string): string =>
        estimator === "QL" ? estimator : `${option}=${constantAsRun(c)}`;
      const ofTheta = find(label("c"), "theta");
      const ofReliability = find(label("j"), reliabilityAsRun(location));
      return {
        ...{ n, c, theta, location, estimator },
        mean: meanReading(row[column], ofTheta),
        mse: mseReading(row[`${column}_mse`], ofTheta, theta),
        reliability: meanReading(row[`${column}_reliability`], ofReliability),
      };
    });
  });
}
