// The light entry: text only, with no plotting or DOM library behind it.

export { csvCell, resultsCsv } from "@hazely/core/runner";
export { adviceHtml, adviceTable } from "./advice/summary.js";
export { answerHtml } from "./fit/answer.js";
export { criteriaTable } from "./fit/criteria.js";
export { goodnessHtml } from "./fit/goodness.js";
export {
  type FitContext,
  type FitTableOptions,
  fitTable,
  fitWarnings,
  readingText,
} from "./fit/summary.js";
export { printable } from "./formats/layout.js";
export type { TableFormat } from "./formats/writers.js";
export type { StudyTableName } from "./study/grid.js";
export { type StudyTableOptions, studyTable } from "./study/table.js";
export { studyWarnings } from "./study/warnings.js";
export { winnersHtml } from "./study/winners.js";
export { splitWideTables } from "./wide-tables.js";
