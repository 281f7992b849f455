import type { Command } from "commander";

/** Each matches a password, even in a mistyped URL, after what its first group matches. */
const PASSWORDS = [
  /^(.*?(?<!file):\/\/).+(?=@)/is,
  /^(.*?\bredis\w*[:;]?\/*)(?<=[:/])[^/]*:.+(?=@)/is,
  /^((?:-[\w-]+=)?:).+(?=@)/s,
  /^((?:-[\w-]+=)?)(?![-@.]).+(?=@[\w.-]+:\d{4,5}(?:\/\d*)?$)/s,
  /^(.*?(?:password|--pass)=).+/is,
];

export function withoutPassword(argument: string): string {
  // Every pattern needs one of these, and together they take milliseconds to compile.
  if (!/[@=]/.test(argument)) return argument;
  const pattern = PASSWORDS.find((each) => each.test(argument));
  return pattern ? argument.replace(pattern, "$1…") : argument;
}

/**
 * Masks the passwords in `argv`, in place, and gives only `--redis` its own back. A URL in the wrong
 * place can end up in any message, cut or encoded, so no other code may see it. Call this before
 * adding commands, which copy the program's output settings.
 */
export function hidePasswords(program: Command, argv: string[]): void {
  const originals = new Map<string, string>();
  const flagless = (argument: string): string => argument.replace(/^--redis=/, "");
  argv.forEach((argument, i) => {
    argv[i] = withoutPassword(argument);
    originals.set(flagless(argv[i]), flagless(argument));
  });
  program.hook("preAction", (_program, command) => {
    const url = originals.get(command.getOptionValue("redis"));
    if (url !== undefined) command.setOptionValue("redis", url);
  });
  // What follows the = of an unknown flag may be a password in any form.
  program.configureOutput({
    outputError: (text, write) => write(text.replace(/(unknown option '[^=]*)=.*'/s, "$1'")),
  });
}
