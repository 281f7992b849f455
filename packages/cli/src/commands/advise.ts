import { type Command, Option } from "commander";
import type { AdviseFlags } from "../advise/advise.js";
import { positiveInteger, repeated } from "../arguments.js";
import { addFitFlags } from "../fit/flags.js";

const EXAMPLES = `
Examples:
  hazely advise fans.csv --dist weibull --at 8000
  hazely advise bearings.csv --method mle,mps --interval calibrated --replications 2000
  hazely advise suppliers.csv --by supplier --target "P(north>south)" --save study.json`;

/** The flags of `fit` that mean nothing here, and what to do instead. */
const REFUSED: Readonly<Record<string, string>> = {
  "--given": "advice is about a new unit. Use --at or --life, or give it to hazely fit",
  "--forecast": "advice is about estimates, not predictions. Give it to hazely fit",
  "--gof": "advice assumes the family. Test that with hazely fit --gof",
  "--p-values": "advice assumes the family. Test that with hazely fit --p-values",
};

/** The flags of `fit` whose help is different here. */
const HELP: Readonly<Record<string, string>> = {
  "--at": "judge the reliability at these times",
  "--life": "judge these B-lives as well as B10",
  "--vagueness": "judge each reliability at these two K as well",
  "--interval": "the one kind to try (default: every kind)",
  "--bound": "judge one-sided limits",
  "--resamples": "for each interval (default: 199 to bootstrap, 39 to calibrate)",
  "--dist": "families, of which the best by AIC is taken as true (default: all)",
  "--method": "estimators to try (default: all that suit the sample)",
};

export function addAdvise(program: Command): void {
  const command = addFitFlags(
    program.command("advise").description("find the estimator and interval that suit your sample"),
  )
    .optionsGroup("The study:")
    .option("--target <name>", "judge this, such as shape, and not B10 (repeatable)", repeated)
    .option("--replications <n>", "samples (default: about ten seconds' worth)", positiveInteger)
    .option("--workers <n>", "threads (default: every core)", positiveInteger)
    .option("--save <study.json>", "write the study, for hazely simulate")
    .optionsGroup("Output:")
    .option("--details", "add the study's full tables")
    .option("--json", "print the study's results as JSON")
    .option("--report <file.html>", "write a report with plots")
    .addHelpText("after", EXAMPLES);
  for (const option of command.options)
    option.description = HELP[option.long ?? ""] ?? option.description;
  for (const [flag, why] of Object.entries(REFUSED)) {
    const shared = command.options.find(({ long }) => long === flag);
    const option = (shared ?? new Option(flag)).hideHelp();
    if (!shared) command.addOption(option);
    command.on(`option:${option.name()}`, () =>
      command.error(`error: advise takes no ${flag}: ${why}.`),
    );
  }
  command.action(async (path: string, flags: AdviseFlags) => {
    await (await import("../advise/advise.js")).advise(path, flags);
  });
}
