import { constants } from 'node:os';
import { Option, type Command } from 'commander';
import { Comparison } from '../../../shared/analysis/comparison.ts';
import { resultsCsv } from '../../../shared/analysis/csv.ts';
import { meansOf } from '../../../shared/analysis/means.ts';
import { counted } from '../../../shared/counted.ts';
import { formatDuration, formatWhole } from '../../../shared/quantity.ts';
import type { RunFailure, RunResult } from '../../../shared/result.ts';
import { costText, isLong, limitNotice, type RunCost } from '../../../shared/run-cost.ts';
import { productVersion } from '../../installation.ts';
import { runRequest, type Report } from '../../requests/run.ts';
import type { ResultsDatabase } from '../../results/database.ts';
import type { CheckedRequest } from '../../requests/request.ts';
import { Runner } from '../../runs/runner.ts';
import { formatOption, jobsOption } from './options.ts';
import { ProgressBar } from './progress-bar.ts';
import { worded } from './remedies.ts';
import { resultsTable } from './results-table.ts';
import { EXIT, print, printError, printJson, printNote, printWarning, someOf } from './terminal.ts';

export interface RunFlags {
  readonly format: 'table' | 'csv' | 'json';
  readonly jobs?: number;
  readonly cache: boolean;
  readonly ignoreDisk?: boolean;
  readonly path: 'fast' | 'direct';
  readonly quiet?: boolean;
}

export type WorkerFlags = Pick<RunFlags, 'jobs' | 'quiet'>;

export interface ComparedReport extends Report {
  readonly comparison: Comparison;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export function addRunOptions(command: Command): Command {
  const pathHelp =
    'direct simulates every level together, as a check on the fast path, and implies --no-cache';
  return command
    .addOption(formatOption('table', 'csv', 'json'))
    .addOption(jobsOption())
    .option('--no-cache', 'simulate again even where a result is stored')
    .addOption(new Option('--path <path>', pathHelp).choices(['fast', 'direct']).default('fast'))
    .option('--ignore-disk', 'start even if the estimate says that the disk cannot hold the run')
    .option('--quiet', 'show no progress');
}

/** Shows progress, and stops at Ctrl-C with what has finished. */
export async function runWithProgress(
  request: CheckedRequest,
  database: ResultsDatabase,
  flags: RunFlags,
): Promise<ComparedReport> {
  return withWorkers(flags, async (runner, bar, signal) => {
    const report = await runRequest(request, runner, database, {
      signal,
      ignoreStored: !flags.cache || flags.path === 'direct',
      path: flags.path,
      ignoreDisk: flags.ignoreDisk,
      onCost: (cost) => flags.quiet || printCost(cost),
      onProgress: (progress) => bar.showRun(progress),
    });
    const comparison = new Comparison(report.withBaseline, {
      filters: { policies: request.policies.map(({ name }) => name) },
    });
    const failures = report.failures.map((failure) => ({ ...failure, message: worded(failure) }));
    return { ...report, results: [...comparison.results], failures, comparison };
  });
}

function printCost(cost: RunCost): void {
  if (isLong(cost)) printNote(`This will take ${costText(cost)}.`);
  const notice = limitNotice(cost);
  if (notice) printNote(notice);
}

/** Gives the work a pool, a progress bar, and a signal that Ctrl-C aborts. */
export async function withWorkers<Result>(
  flags: WorkerFlags,
  work: (runner: Runner, bar: ProgressBar, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const runner = new Runner({ jobs: flags.jobs });
  if (runner.jobs < (flags.jobs ?? 0))
    printWarning(
      `The limit on virtual memory ("ulimit -v") leaves room for only ${counted(runner.jobs, 'worker')}.`,
    );
  const bar = new ProgressBar(flags.quiet);
  const stop = new AbortController();
  const onSignal = (signal: (typeof STOP_SIGNALS)[number]): void => {
    process.exitCode = 128 + constants.signals[signal];
    stop.abort();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  try {
    return await work(runner, bar, stop.signal);
  } finally {
    bar.clear();
    await runner.close();
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
  }
}

/** Results go to standard output, and all else to standard error. A failed run makes the command fail. */
export function printReport(
  { results, failures, leftOut, cancelled, comparison }: ComparedReport,
  flags: RunFlags,
  { withResults = true } = {},
): void {
  if (withResults && results.length > 0) {
    if (flags.format === 'json')
      printJson({
        version: productVersion(),
        results,
        means: meansOf(comparison),
        failures,
        leftOut,
        cancelled,
      });
    else print(flags.format === 'csv' ? resultsCsv(comparison) : resultsTable(comparison));
  }
  printWarnings(results);
  printFailures(failures);
  if (failures.length > 0) process.exitCode ||= EXIT.failure;
  if (cancelled)
    printNote('Stopped. What had finished is stored, and the same command carries on from there.');
  else if (results.length > 0 && !flags.quiet) {
    const cached = results.filter((result) => result.cached).length;
    const count = counted(results.length, 'result');
    process.stderr.write(
      `${count}${cached > 0 ? ` (${formatWhole(cached)} stored earlier)` : ''} in ${formatDuration(process.uptime())}\n`,
    );
  }
}

export function noteLeftOut(leftOut: readonly RunFailure[]): void {
  for (const [message, group] of Map.groupBy(leftOut, (refusal) => refusal.message))
    printNote(`Left out on ${someOf(group.map(({ workload }) => workload))}: ${message}.`);
}

/** Each warning once, with the results that it is about unless it is about all. */
function printWarnings(results: readonly RunResult[]): void {
  const pairs = results.flatMap((result) => result.warnings.map((warning) => ({ warning, result })));
  for (const [warning, group] of Map.groupBy(pairs, (pair) => pair.warning)) {
    const scope = (['workload', 'hierarchy', 'policy'] as const).flatMap((field) => {
      const names = new Set(group.map(({ result }) => result[field]));
      const goesWithoutSaying =
        results.every((result) => names.has(result[field])) || warning.startsWith([...names].join());
      return goesWithoutSaying ? [] : someOf(names);
    });
    printWarning(scope.length > 0 ? `${warning} (${scope.join('; ')})` : warning);
  }
}

function printFailures(failures: readonly RunFailure[]): void {
  for (const [message, group] of Map.groupBy(failures, (failure) => failure.message)) {
    const [policies, workloads] = [
      someOf(group.map(({ policy }) => policy)),
      someOf(group.map(({ workload }) => workload)),
    ];
    printError(`${message}\nNo result for ${policies} on ${workloads}.`);
  }
}
