import type { Command } from 'commander';
import { MAX_CORES } from '../../../shared/hierarchy/validate.ts';
import { at } from '../../../shared/input-error.ts';
import { parseCount } from '../../../shared/quantity.ts';
import { DEFAULT_POLICY } from '../../requests/check.ts';
import { requestOfOptions } from '../../requests/from-options.ts';
import type { TraceOptions } from '../../requests/options.ts';
import type { CheckedRequest } from '../../requests/request.ts';
import { DEFAULT_SEED } from '../../results/spec.ts';
import { withHost } from './host.ts';
import {
  addHierarchyOptions,
  addImportOptions,
  collect,
  sweepsOf,
  wholeNumber,
  type HierarchyFlags,
} from './options.ts';

/** A request's options, under the same names but for these. */
export interface RequestFlags extends HierarchyFlags, Omit<TraceOptions, 'traces' | keyof HierarchyFlags> {
  readonly policy?: string[];
  readonly seed?: string;
  readonly warmup?: number;
  readonly instructions?: number;
  readonly quiet?: boolean;
}

/** The options that describe an experiment, for `run` and `new`. */
export function addRequestOptions(command: Command, columnsFlag?: string): void {
  command
    .optionsGroup('What to compare:')
    .option(
      '--policy <list>',
      `such as lru,pdp:bits=3,./mine.ts; all means every one that suits (repeats; default: ${DEFAULT_POLICY})`,
      collect,
    )
    .option('--baseline <policy>', `what speedup is measured against (default: ${DEFAULT_POLICY})`)
    .option(
      '--seed <list>',
      `for randomised policies, or all with llc.shuffleSets=true: 7, or 1..10 (default: ${DEFAULT_SEED})`,
    )
    .optionsGroup('Each program of a mix by itself:')
    .option(
      '--solo-policy <policy>',
      `for the IPC that weighted speedup divides by (default: ${DEFAULT_POLICY})`,
    )
    .option('--solo-hierarchy <preset|file>', "for that IPC (default: the mix's)")
    .option(
      '--dedicated-policy <policy>',
      `for the misses that the unfairness M1 divides by (default: ${DEFAULT_POLICY})`,
    )
    .option('--dedicated-hierarchy <preset|file>', "for those misses (default: a core's share of the mix's)")
    .optionsGroup('What to compare:');
  addHierarchyOptions(command)
    .optionsGroup('Workloads:')
    .option('--mix', 'the traces share one LLC, a core each')
    .option(
      '--mixes <file>',
      'a list of mixes, one a line; any traces or folders are where to find its names',
    )
    .option('--threads', 'as --mix, in one address space; a trace with several threads gets a core for each')
    .option(
      '--cores <n>',
      'repeat the traces until this many cores are busy',
      wholeNumber('--cores', 1, MAX_CORES),
    )
    .option('--weights <list|file>', 'the traces are SimPoint slices of one program, with these weights')
    .option(
      '--simpoints <file>',
      "pairs a weights file with the slices, by the interval in each slice's name",
    )
    .option('--name <name>', 'what to call a mix, or a program given as slices');
  addWindowOptions(command);
  addImportOptions(command.optionsGroup('Reading traces:'), columnsFlag);
}

export function addWindowOptions(command: Command): Command {
  const count = (flag: string) => (text: string) => at(flag, () => parseCount(text));
  return command
    .option(
      '--warmup <n>',
      'instructions before measuring, such as 5M (default: a fifth of the whole)',
      count('--warmup'),
    )
    .option(
      '--instructions <n>',
      'instructions to measure on each core (default: the rest of the trace, or of its first 250M without --warmup)',
      count('--instructions'),
    );
}

export function requestOfFlags(traces: string[], flags: RequestFlags): Promise<CheckedRequest> {
  const options = { ...flags, traces, policies: flags.policy, seeds: flags.seed, set: sweepsOf(flags.set) };
  return withHost(flags, (host) => requestOfOptions(options, host));
}
