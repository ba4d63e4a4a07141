import { availableParallelism } from 'node:os';
import { Command } from 'commander';
import { isInputError } from '../../../shared/input-error.ts';
import { productVersion } from '../../installation.ts';
import { startThreadEarly } from '../../workers/thread.ts';
import { COMMANDS } from './commands.ts';
import { worded } from './remedies.ts';
import { forgiving } from './spellings.ts';
import { EXIT, printError } from './terminal.ts';

const program = new Command('waybench')
  .description('A workbench for last-level cache policy research')
  .version(productVersion())
  .enablePositionalOptions()
  .showHelpAfterError('Add --help for the usage.');

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  printError(`Cannot write the output: ${error.message}`);
  process.exitCode = EXIT.failure;
});
// With standard error gone there is nowhere to complain, and the results still matter.
process.stderr.on('error', () => {});

try {
  let args = process.argv.slice(2);
  const [first, second] = args;
  if (first === 'run' && availableParallelism() > 1) startThreadEarly();
  for (const [name, [summary, load]] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary).summary(summary);
    if (name !== (first === 'help' ? second : first)) continue;
    (await load()).define(command);
    args = forgiving(command, args);
  }
  await program.parseAsync([...process.argv.slice(0, 2), ...args]);
} catch (error) {
  if (isInputError(error)) printError(worded(error));
  else console.error('Waybench has met a fault of its own. Please report it, with these lines:\n', error);
  process.exitCode = isInputError(error) ? EXIT.failure : EXIT.fault;
}
