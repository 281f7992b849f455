import { GIVEN_ROLES, SETTINGS } from "./hints.js";

const CONTROLS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    Object.entries(GIVEN_ROLES).map(([option, role]) => [option, `the role “${role}”`]),
  ),
  ...Object.fromEntries(Object.entries(SETTINGS).map(([option, label]) => [option, `“${label}”`])),
  covariate: `the role “${GIVEN_ROLES.covariates}”`,
  ...{ dist: "“Distributions”", method: "“Estimator”", interval: "“Interval”" },
  ...{ resamples: "“Resamples”", replications: "“Samples”" },
  ...{ bound: "“Limits”", fix: "“Known parameters”" },
};

function controlOf(flag: string): string | undefined {
  const option = flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  return Object.hasOwn(CONTROLS, option) ? CONTROLS[option] : undefined;
}

/** A sentence that sends its reader to a flag which the page has no field for. */
const FOR_THE_COMMAND = /(?<=\.)\s[^.<>]*\s--(?:replay|details|target)\b[^.<>]*\./g;

/** The packages word their advice for the command. This names the page's controls in place of its flags. */
export function forThePage(text: string): string {
  return text
    .replace(FOR_THE_COMMAND, "")
    .replace(/pass "--decimal (.)"/g, (_, mark) => `set “${SETTINGS.decimal}” to “${mark}”`)
    .replace(/pass --layout/g, `set “${SETTINGS.layout}” to`)
    .replace(/give --bound lower, and --fix/, "set --bound to “Lower only”, and enter under --fix")
    .replace(/two flags name/, "two roles are given to")
    .replace(/(?<![\w-])--([a-z][a-z-]+)/g, (flag, name) => controlOf(name) ?? flag);
}
