// A command that is suggested in the demo must stay in it. Without `--demo` it would act on a real card.
import type { Invocation } from './command.js';

/** A command line to suggest, in quotes. */
export function suggestion({ globals }: Invocation, command: string): string {
  const line = `"tapstack ${command}"`;
  return globals.connection.demo ? keptInDemo(line) : line;
}

/** Adds `--demo` to each command line that a fix or a warning quotes. The jobs word those without knowing of the flag. */
export function keptInDemo(advice: string): string {
  return advice.replace(/"tapstack (?!--demo )/g, '"tapstack --demo ');
}
