import type { Command } from 'commander';
import type { ExitStatus } from '../exit-status.js';
import { addCommonFlags } from './flags.js';
import { EXAMPLES } from './help.js';

/** Adds what all commands share. `run` gets the command's arguments, then its flags. */
export function finish<Arguments extends unknown[]>(
  command: Command,
  run: (...args: Arguments) => Promise<ExitStatus>,
  examples = EXAMPLES[command.name()],
): void {
  addCommonFlags(command)
    .addHelpText('after', `\nExamples:\n${examples}`)
    .action(async (...args: unknown[]) => {
      process.exitCode = await run(...(args as Arguments));
    });
}
