import type { Corners, FitRecord, Vagueness } from "@hazely/core";
import { type Block, blocks, heading, paragraph, table, words } from "../content.js";
import { decimals, MISSING, percent, probability, short, significant } from "../numbers.js";
import { answers, bounds, column, lifeName } from "./columns.js";
import { outlookBlocks, partBlocks } from "./parts.js";

export function fitName({
  distribution,
  method,
}: {
  distribution: string;
  method: string;
}): string {
  return `${distribution} by ${method}`;
}

/** AICc has no value when there are too few units. */
export function aiccOf({ aic, aicc }: FitRecord): string {
  return Number.isFinite(aic) && !Number.isFinite(aicc) ? MISSING : decimals(aicc, 2);
}

function estimates({
  params,
  derived,
  fixed,
  standardErrors,
  intervals,
  ...fit
}: FitRecord): Block {
  const values = { ...params, ...derived };
  const names = Object.keys(values);
  const held = (name: string): boolean => fixed[name] !== undefined;
  const labels = names.map(
    (name) => name + (held(name) ? " (fixed)" : Object.hasOwn(params, name) ? "" : " (derived)"),
  );
  return table(
    undefined,
    [words("parameter", labels)],
    [
      column("estimate", names, (name) => (held(name) ? short : significant)(values[name])),
      column(fit.posterior ? "posterior SD" : "standard error", names, (name) => {
        const error = standardErrors[name];
        return error === undefined ? "" : significant(error);
      }),
      ...bounds(
        names.map((name) => intervals[name]),
        percent(fit.level),
      ),
    ],
  );
}

function intervalNote({
  intervalKind,
  posterior,
  method,
  params,
  fixed,
  bound,
  design,
}: FitRecord): string | false {
  if (Object.keys(params).length === Object.keys(fixed).length) return false;
  if (!intervalKind) return "There are no intervals.";
  const own = posterior ? "equal-tailed credible" : `${method}'s own`;
  const kinds = {
    wald: "Wald",
    profile: "profile likelihood",
    bootstrap: "percentile bootstrap",
    calibrated: "profile likelihood, calibrated by simulation",
    own,
  };
  return `Intervals: ${kinds[intervalKind]}${bound ? `, ${bound} bounds only` : ""}.${design ? ` ${design}` : ""}`;
}

function alphaCuts({ reliability }: FitRecord, vagueness?: Vagueness): Block {
  const cuts = reliability.flatMap(({ time, cuts = [] }) => cuts.map((cut) => ({ time, ...cut })));
  const factor = vagueness ? `, with K = (${vagueness[0]}, 1, ${vagueness[1]})` : "";
  return table(
    `α-cuts of fuzzy reliability${factor}`,
    [
      column("time", cuts, ({ time }) => short(time)),
      column("α", cuts, ({ alpha }) => alpha.toFixed(2)),
    ],
    (["lower", "upper"] as const).map((end) => column(end, cuts, (cut) => probability(cut[end]))),
  );
}

function posteriorBlocks({ posterior = {}, priors, level }: FitRecord): Block[] {
  const names = Object.keys(posterior);
  const all = Object.values(posterior);
  const intervals = all.map(({ hpd }) => hpd);
  return [
    table(
      "Posterior",
      [words("parameter", names)],
      [
        column("mean", all, ({ mean }) => significant(mean)),
        column("Monte Carlo SE", all, ({ mcse }) => significant(mcse, 2)),
        ...bounds(intervals, `${percent(level)} HPD`),
        column("R-hat", all, ({ rHat }) => decimals(rHat, 3)),
        column("bulk ESS", all, ({ essBulk }) => decimals(essBulk, 0)),
        column("tail ESS", all, ({ essTail }) => decimals(essTail, 0)),
      ],
    ),
    paragraph(
      ...Object.keys(priors ?? posterior).map(
        (name) => `Prior of ${name}: ${priors?.[name] ?? posterior[name].prior}.`,
      ),
    ),
  ];
}

function fuzzyParameters({ fuzzyParams = {} }: FitRecord): Block {
  const all = Object.values(fuzzyParams);
  const corners: Record<string, keyof Corners> = all.every(({ b, c }) => b === c)
    ? { low: "a", mode: "b", high: "d" }
    : { a: "a", b: "b", c: "c", d: "d" };
  return table(
    "Fuzzy parameters",
    [words("parameter", Object.keys(fuzzyParams))],
    Object.entries(corners).map(([header, corner]) =>
      column(header, all, (each) => significant(each[corner])),
    ),
  );
}

/** The α-cuts of everything, from an estimator that carries the data's fuzziness through. */
function fuzzyEstimates({ fuzzyCuts = {}, lives, reliability }: FitRecord): Block {
  const all = [
    ...Object.entries(fuzzyCuts).map(([name, cuts]) => ({ name, cuts })),
    ...Object.entries(lives).map(([key, { fuzzy }]) => ({ name: lifeName(key), cuts: fuzzy })),
    ...reliability.map(({ time, fuzzy }) => ({ name: `R(${short(time)})`, cuts: fuzzy })),
  ].flatMap(({ name, cuts }) => (cuts ? { name, cuts } : []));
  const ends = [0, 0.5, 1].map((alpha) =>
    words(
      `α = ${alpha}`,
      all.map(({ cuts }) => {
        const cut = cuts.find((each) => each.alpha === alpha);
        return cut ? `${significant(cut.lower, 4)} to ${significant(cut.upper, 4)}` : "";
      }),
    ),
  );
  return table(
    "α-cuts: each estimate's range as every time moves within its own α-cut",
    [
      words(
        "quantity",
        all.map(({ name }) => name),
      ),
    ],
    ends,
  );
}

const WHOLES = { groups: "All groups together", causes: "With all causes", covariates: "In use" };

/** One fit in full. */
export function fitDetails(fit: FitRecord, vagueness?: Vagueness): Block[] {
  const { lives, reliability, level } = fit;
  const criteria = `AIC ${decimals(fit.aic, 2)}, AICc ${aiccOf(fit)}, BIC ${decimals(fit.bic, 2)}`;
  const whole = fit.model && WHOLES[fit.model.kind];
  return blocks(
    heading(fitName(fit)),
    estimates(fit),
    table(
      whole,
      [words("life", Object.keys(lives).map(lifeName))],
      answers("estimate", Object.values(lives), level, significant),
    ),
    table(
      whole,
      [column("time", reliability, ({ time }) => short(time))],
      answers("reliability", reliability, level, probability),
    ),
    alphaCuts(fit, vagueness),
    fit.fuzzyCuts ? fuzzyEstimates(fit) : fuzzyParameters(fit),
    ...partBlocks(fit),
    ...outlookBlocks(fit),
    ...posteriorBlocks(fit),
    paragraph(
      fit.logLikelihood === -Infinity
        ? "The log-likelihood is minus infinity: this fit rules out some of the data."
        : `Log-likelihood ${decimals(fit.logLikelihood, 4)}, ${criteria}.`,
      intervalNote(fit),
    ),
  );
}
