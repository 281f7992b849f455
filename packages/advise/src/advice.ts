import {
  type Catalog,
  type Failure,
  InputError,
  type MethodSpec,
  planSpec,
  type Sample,
  type StudyResults,
  type StudyRow,
  simulate,
  type Warning,
} from "@hazely/core";
import { listed } from "@hazely/core/plugin";
import { planAdvice } from "./plan.js";
import type { AdviceRequest } from "./request.js";
import { sentencesOf, wildAmong } from "./sentences.js";
import type { Advice, AdvicePlan, EstimatorAdvice, IntervalAdvice, TargetAdvice } from "./types.js";

/** One target's rows, each with its method. */
type Lines = readonly { readonly row: StudyRow; readonly method: MethodSpec }[];

/** An estimator has a row for each kind of interval, all with the same estimates. */
const isFirst = ({ label, estimator }: MethodSpec): boolean => label === estimator;

function estimatorsOf(lines: Lines): EstimatorAdvice[] {
  const ranked = lines.flatMap(({ row, method }) => {
    const { rank, tiedWithBest, bias, mse, failures } = row;
    if (!isFirst(method) || rank === null || bias === null || mse === null) return [];
    return {
      estimator: method.estimator,
      rank,
      tiedWithBest,
      bias,
      rmse: Math.sqrt(mse),
      failures,
    };
  });
  return ranked
    .map((each) => ({ ...each, rank: 1 + ranked.filter(({ rank }) => rank < each.rank).length }))
    .sort((x, y) => x.rank - y.rank);
}

function intervalsOf(lines: Lines, expected: number, bound: AdvicePlan["bound"]): IntervalAdvice[] {
  const all = lines.flatMap(({ row, method: { estimator, interval } }) => {
    if (!interval || row.coverage === null) return [];
    const missing = row.failures + (row.missingIntervals ?? 0);
    const mcse = Math.sqrt(
      (expected * (1 - expected)) / (row.failures + row.replications - missing),
    );
    const tooHigh = bound === "upper" ? null : (row.tooHigh ?? null);
    const tooLow = bound === "lower" ? null : (row.tooLow ?? null);
    const holds = [tooHigh, tooLow].every((share) => (share ?? 0) <= expected + 2 * mcse);
    const width = bound ? null : row.width;
    return { estimator, interval, tooHigh, tooLow, mcse, holds, width, missing };
  });
  const distance = ({ tooHigh, tooLow }: IntervalAdvice): number =>
    Math.hypot(...[tooHigh, tooLow].map((share) => (share ?? expected) - expected));
  return all.sort((x, y) => distance(x) - distance(y));
}

function tailWarnings(results: StudyResults, targets: readonly TargetAdvice[]): Warning[] {
  return targets.flatMap((each) => {
    const wild = wildAmong(each, results);
    const message = `For ${each.target}, a few wild estimates make up the error of ${listed(wild)}. It may be far larger than it seems, or infinite.`;
    return wild.length > 0 ? { code: "few-carry-mse", message } : [];
  });
}

/** Reads the results of a plan's study, whoever ran it. */
export function adviceOf({ study, ...plan }: AdvicePlan, results: StudyResults): Advice {
  const methods = new Map((study.methods as MethodSpec[]).map((each) => [each.label, each]));
  const lines = results.rows.map((row) => {
    const method = methods.get(row.method);
    if (method && study.targets?.includes(row.target)) return { row, method };
    throw new InputError("these results are not of this plan's study");
  });
  const expectedMisses = (1 - plan.level) / (plan.bound ? 1 : 2);
  const targets = [...new Set(lines.map(({ row }) => row.target))].map((target) => {
    const own = lines.filter(({ row }) => row.target === target);
    const estimators = estimatorsOf(own);
    const clearLead =
      estimators.length > 1 && !estimators.slice(1).some((each) => each.tiedWithBest);
    const intervals = intervalsOf(own, expectedMisses, plan.bound);
    return { target, truth: own[0].row.truth, estimators, clearLead, intervals };
  });
  const warnings = [...plan.warnings, ...tailWarnings(results, targets)];
  const findings = { ...plan, warnings, expectedMisses, targets, results };
  return { ...findings, text: sentencesOf(findings) };
}

/** Plans the study, runs it on this thread, and reads its results. */
export function advise(
  sample: Sample,
  catalog: Catalog,
  request: AdviceRequest = {},
): Advice | Failure {
  const plan = planAdvice(sample, catalog, request);
  if (!plan.ok) return plan;
  const { signal, onProgress } = request;
  const results = simulate(planSpec(plan.study, catalog), {
    signal,
    onProgress: (progress) => onProgress?.({ task: "samples like this one", ...progress }),
  });
  return adviceOf(plan, results);
}
