// Every `run` loads this module, so it imports nothing heavy.
import { resolve } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../../../shared/input-error.ts';
import { collect } from './options.ts';

const LOCAL_FLAGS = ['jobs', 'cache', 'path', 'ignoreDisk'];

export function addSlurmOptions(command: Command): Command {
  return command
    .option('--partition <name>', "default: the cluster's")
    .option('--account <name>', 'to charge')
    .option('--qos <name>', 'the quality of service')
    .option('--time <limit>', "for each task, such as 90 or 2:00:00 (default: the partition's)")
    .option('--memory <size>', 'for each task, or "default" for the cluster\'s (default: 4G)')
    .option('--memory-per-cpu <size>', "the same as sbatch's --mem-per-cpu, for a cluster that demands it")
    .option(
      '--sbatch <option>',
      'passed on to sbatch, such as --sbatch=--constraint=skylake (repeats)',
      collect,
    )
    .option(
      '--tasks <n>',
      'in each stage (default: one for five minutes of replays, and 500 at most)',
      Number,
    )
    .option('--max-running <n>', 'tasks at once', Number)
    .option(
      '--store <folder>',
      'for imported traces (default: WAYBENCH_HOME, or else slurm/store in the project)',
      (path) => resolve(path),
    );
}

/** Those that were given, unchecked. */
export function slurmOptionsOf(command: Command): Record<string, unknown> {
  return Object.fromEntries(Object.entries(command.opts()).filter(([name]) => slurmFlags().includes(name)));
}

/** A flag that would have no effect is refused. */
export function checkSlurmFlags(command: Command): void {
  const { slurm, format } = command.opts();
  const idle = slurm ? LOCAL_FLAGS : slurmFlags();
  const given = command.options
    .filter((option) => idle.includes(option.attributeName()))
    .filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli')
    .map((option) => option.long);
  if (slurm && format === 'csv') given.push('--format csv');
  if (given.length === 0) return;
  throw new InputError(
    'conflicting-options',
    slurm ? `--slurm takes no ${given.join(', ')}` : `add --slurm to use ${given.join(', ')}`,
    { options: given },
  );
}

function slurmFlags(): string[] {
  return addSlurmOptions(new Command()).options.map((option) => option.attributeName());
}
