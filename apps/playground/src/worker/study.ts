import { InputError, type Plan, planSpec, type StudyResults, type StudySpec } from "@hazely/core";
import { type Chunk, chunksOf, runChunk, type Summary, Tally } from "@hazely/core/runner";
import { readStudy } from "@hazely/io";
import { type Figure, studyFigures, studyTable, winnersHtml } from "@hazely/report";
import { catalog } from "../catalog.js";
import { forThePage } from "../data/wording.js";
import type { Source } from "../source.js";
import { contentOf, type Problem, problemOf } from "./problem.js";
import { type Listener, throttled } from "./progress.js";
import { spawn } from "./spawn.js";

const MOST_THREADS = 8;

export interface CheckedStudy {
  /** With defaults filled in. */
  readonly spec: StudySpec;
  readonly cells: number;
}

export type StudyCheck = CheckedStudy | { readonly problem: Problem };

export async function checkStudy(source: Source): Promise<StudyCheck> {
  const { file } = source;
  try {
    const { plugins = [], ...study } = await readStudy(await contentOf(source), { file });
    if (plugins.length > 0) {
      throw new InputError(
        'This page has only the plugins that come with Hazely, and loads no others. Remove the "plugins" key, or run the study with hazely simulate.',
        { file },
      );
    }
    const { spec, cells } = planSpec(study, catalog);
    return { spec, cells: cells.length };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}

/** A worker serves one run, and so one plan. */
let plan: Plan | undefined;

export function openStudy(spec: StudySpec): void {
  plan = planSpec(spec, catalog);
}

export function runStudyChunk(chunk: Chunk): Summary {
  if (!plan) throw new Error("no study is open");
  return runChunk(plan, chunk);
}

/** Deals chunks to workers of this worker's own. Stopping this one stops them all. */
export async function runStudy(spec: StudySpec, onProgress: Listener): Promise<StudyResults> {
  const whole = planSpec(spec, catalog);
  const tally = new Tally(whole);
  const chunks = chunksOf(whole);
  const report = throttled(onProgress);

  const work = async (): Promise<void> => {
    let next = chunks.next();
    if (next.done) return;
    const thread = spawn(location.href);
    await thread.ask((api) => api.openStudy(spec));
    for (; !next.done; next = chunks.next()) {
      const chunk = next.value;
      tally.add(chunk, await thread.ask((api) => api.runStudyChunk(chunk)));
      report(tally.progress);
    }
    thread.stop();
  };
  const length = Math.min(navigator.hardwareConcurrency || 2, MOST_THREADS);
  await Promise.all(Array.from({ length }, work));
  return tally.results();
}

/** One target of a study, at a width in pixels. */
export interface StudyView {
  readonly results: StudyResults;
  readonly target: string;
  readonly width: number;
}

export function drawStudy({ results, target, width }: StudyView): {
  winners: string;
  figures: Figure[];
  html: string;
} {
  const rows = results.rows.filter((row) => row.target === target);
  const part = { ...results, study: { ...results.study, targets: [target] }, rows };
  return {
    winners: forThePage(winnersHtml(results)),
    figures: studyFigures(part, { width }),
    html: forThePage(studyTable(part, "html")),
  };
}
