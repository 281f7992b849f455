import type { Command } from "commander";

/** Commander suggests a flag that is misspelt. This adds one that is spelt out in full, or cut short. */
export function suggestFlags(program: Command, argv: readonly string[]): void {
  const { outputError } = program.configureOutput();
  const withHint = (text: string): string => {
    const [, given] = /^error: unknown option '(--[\w-]{3,})[^\n]*\n$/.exec(text) ?? [];
    const { options = [] } = program.commands.find((command) => command.name() === argv[2]) ?? {};
    const near = options.flatMap(({ long }) =>
      given && long && (given.startsWith(long) || long.startsWith(given)) ? long : [],
    );
    return near.length > 0 ? `${text}(Did you mean ${near.join(" or ")}?)\n` : text;
  };
  program.configureOutput({ outputError: (text, write) => outputError?.(withHint(text), write) });
}
