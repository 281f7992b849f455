import type { Warning } from "@hazely/core";
import type { Diagnostics } from "./diagnostics.js";

const GREATEST_R_HAT = 1.01;
const LEAST_ESS = 400;

export function chainWarnings(
  free: readonly string[],
  diagnostics: readonly Diagnostics[],
): Warning[] {
  const warnings: Warning[] = [];
  const warn = (code: string, at: (i: number) => unknown, say: (names: string) => string): void => {
    const names = free.filter((_, i) => at(i));
    if (names.length > 0) warnings.push({ code, message: say(names.join(" and ")) });
  };
  const ess = diagnostics.map(({ essBulk, essTail }) => Math.min(essBulk, essTail) || 0);
  const rHats = diagnostics.map(({ rHat }) => (Number.isNaN(rHat) ? Infinity : rHat));
  const remedy = "Run more iterations, or give tighter priors.";

  warn(
    "high-r-hat",
    (i) => rHats[i] > GREATEST_R_HAT,
    (names) =>
      `The chains disagree about the ${names}: R-hat reaches ${Math.max(...rHats).toFixed(3)}, above ${GREATEST_R_HAT}. ${remedy}`,
  );
  warn(
    "low-ess",
    (i) => ess[i] < LEAST_ESS,
    (names) =>
      `The draws of the ${names} are worth as few as ${Math.floor(Math.min(...ess))} independent ones, below ${LEAST_ESS}. ${remedy}`,
  );
  return warnings;
}
