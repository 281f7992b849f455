// The light entry: text only, with no plotting or DOM library behind it.
export { adviceHtml, adviceTable } from "./advice/summary.js";
export { answerHtml } from "./fit/answer.js";
export { goodnessHtml } from "./fit/goodness.js";
export {
  type FitContext,
  type FitTableOptions,
  fitTable,
  fitWarnings,
  readingText,
} from "./fit/summary.js";
export { csvCell } from "./formats/csv.js";
export { printable } from "./formats/layout.js";
export { resultsCsv } from "./study/csv.js";
export { studyTable, type TableFormat } from "./study/table.js";
export { studyWarnings } from "./study/warnings.js";
