// The entry for browsers: it draws with the page's own document, and brings no DOM library.
export { adviceFigures } from "./advice/figures.js";
export { answerHtml } from "./fit/answer.js";
export { type FitFigureOptions, fitFigures } from "./fit/figures.js";
export type { Figure, FigureOptions } from "./plot/figure.js";
export { studyFigures } from "./study/figures.js";
