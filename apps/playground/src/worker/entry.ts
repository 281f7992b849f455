import { resultsCsv, studyReport, studyTable } from "@hazely/report";
import { expose } from "comlink";
import { advise } from "./advice.js";
import { answerFit, fillPanel, reportFit, testFits } from "./fit.js";
import { checkStudy, drawStudy, openStudy, runStudy, runStudyChunk } from "./study.js";

const api = {
  ...{ answerFit, fillPanel, reportFit, testFits, advise },
  ...{ checkStudy, runStudy, openStudy, runStudyChunk, drawStudy },
  ...{ resultsCsv, studyReport, studyTable },
};

/** Everything that computes runs behind this, so that the page never waits. */
export type Api = typeof api;

expose(api);
