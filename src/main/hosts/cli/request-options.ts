import { Option, type Command } from 'commander';
import { describeCondition, fieldApplies, fieldAt } from '../../../shared/hierarchy/hierarchy.ts';
import { MAX_CORES, type HierarchyPoint } from '../../../shared/hierarchy/validate.ts';
import { at, InputError } from '../../../shared/input-error.ts';
import type { PolicyChoice } from '../../../shared/policy-choice.ts';
import { parseCount } from '../../../shared/quantity.ts';
import { sweepValues } from '../../../shared/sweep.ts';
import { catalogueEntries } from '../../policies/catalogue.ts';
import { unsuitableForMachine } from '../../runs/forecast.ts';
import { checkRequest, MAX_SEED, type RunRequest } from '../../runs/request.ts';
import { DEFAULT_SEED } from '../../results/spec.ts';
import {
  addHierarchyOptions,
  addImportOptions,
  collect,
  hierarchiesOf,
  wholeNumber,
  type HierarchyFlags,
} from './options.ts';
import { choicesIn, ownPoliciesIn, type PolicyFiles } from './policy-files.ts';
import { printWarning } from './terminal.ts';
import { identifyWorkloads, type WorkloadFlags } from './workloads.ts';

export interface RequestFlags extends HierarchyFlags, WorkloadFlags {
  readonly policy?: string[];
  readonly baseline?: string;
  readonly warmup?: number;
  readonly instructions?: number;
  readonly seed?: string;
}

const DEFAULT_POLICIES = 'lru';

/** The options that describe an experiment, for `run` and `new`. */
export function addRequestOptions(command: Command): void {
  command
    .optionsGroup('What to compare:')
    .option(
      '--policy <list>',
      `such as lru,pdp:bits=3,./mine.ts; all means every one that suits (repeats; default: ${DEFAULT_POLICIES})`,
      collect,
    )
    .option('--baseline <policy>', 'what speedup is measured against (default: lru)')
    .option('--seed <list>', `for randomised policies, such as 7 or 1..10 (default: ${DEFAULT_SEED})`);
  addHierarchyOptions(command)
    .optionsGroup('Workloads:')
    .option('--mix', 'the traces share one LLC, a core each')
    .option('--threads', 'as --mix, in one address space; a trace with several threads gets a core for each')
    .option(
      '--cores <n>',
      'repeat the traces until this many cores are busy',
      wholeNumber('--cores', 1, MAX_CORES),
    )
    .addOption(
      new Option(
        '--weights <list|file>',
        'the traces are SimPoint slices of one program, with these weights',
      ).conflicts(['mix', 'threads', 'cores']),
    )
    .option(
      '--simpoints <file>',
      "pairs a weights file with the slices, by the interval in each slice's name",
    )
    .option('--name <name>', 'what to call a mix, or a program given as slices');
  addWindowOptions(command);
  addImportOptions(command.optionsGroup('Reading traces:'));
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

/** `others` are the policies that only `all` brought in. */
export async function requestOfFlags(
  paths: string[],
  flags: RequestFlags,
): Promise<{ request: RunRequest; others: PolicyChoice[] }> {
  const files = await ownPoliciesIn([...(flags.policy ?? []), flags.baseline ?? '']);
  const { named, others } = policiesOf(flags, files);
  const settings = {
    hierarchies: hierarchiesOf(flags),
    policies: [...named, ...others],
    baseline: baselineOf(flags, files),
    ownPolicies: [...new Set(files.values())],
    seeds: seedsOf(flags),
    window: { warmup: flags.warmup, instructions: flags.instructions },
  };
  // Mistakes in the flags are reported before any trace is read.
  checkRequest({ ...settings, workloads: [] });
  warnOfIdleFields(flags, settings.hierarchies);
  const request = { ...settings, workloads: await identifyWorkloads(paths, flags) };
  if (paths.length > 0) refuseHopeless({ ...request, policies: [...named, settings.baseline] });
  return { request, others };
}

/** `others` are those that only `all` brings in. */
function policiesOf(
  { policy = [DEFAULT_POLICIES] }: RequestFlags,
  files: PolicyFiles,
): {
  named: PolicyChoice[];
  others: PolicyChoice[];
} {
  const catalogue = catalogueEntries();
  const choices = policy.flatMap((text) => at('--policy', () => choicesIn(text, files)));
  const named = choices.filter(({ id }) => id !== 'all');
  const others =
    named.length < choices.length
      ? catalogue.filter(({ id }) => !named.some((choice) => choice.id === id))
      : [];
  return { named, others: others.map(({ id }) => ({ id })) };
}

function baselineOf({ baseline = 'lru' }: RequestFlags, files: PolicyFiles): PolicyChoice {
  const choices = at('--baseline', () => choicesIn(baseline, files));
  if (choices.length > 1)
    throw new InputError('sweep-not-allowed', '--baseline takes one policy', { option: 'baseline' });
  return choices[0];
}

function seedsOf({ seed = String(DEFAULT_SEED) }: RequestFlags): number[] {
  return at(
    '--seed',
    () => sweepValues({ kind: 'integer', default: DEFAULT_SEED, min: 0, max: MAX_SEED }, seed) as number[],
  );
}

function warnOfIdleFields({ set = [] }: RequestFlags, points: readonly HierarchyPoint[]): void {
  for (const field of set.map((text) => fieldAt(text.split('=')[0].trim()))) {
    if (points.some(({ hierarchy }) => fieldApplies(hierarchy, field))) continue;
    printWarning(`${field.path} has no effect here. It needs ${describeCondition(field)}.`);
  }
}

/** A policy that suits only part of a sweep still runs there. */
function refuseHopeless(request: RunRequest): void {
  const experiment = checkRequest(request);
  const { workloads, hierarchies, seeds } = experiment;
  const failures = workloads.flatMap((workload) => unsuitableForMachine(experiment, workload));
  const hopeless = [...Map.groupBy(failures, ({ policy }) => policy).values()].filter(
    (group) => group.length === workloads.length * hierarchies.length * seeds.length,
  );
  if (hopeless.length > 0)
    throw new InputError('policy-unsuitable', hopeless.map(([{ message }]) => message).join('\n'));
}
