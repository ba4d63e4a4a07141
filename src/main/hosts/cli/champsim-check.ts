import { parse } from 'node:path';
import { at } from '../../../shared/input-error.ts';
import { batchesOf, pairOf, type Pair } from '../../champsim/check.ts';
import { errorSummary, parseLimit, type ErrorSize } from '../../champsim/errors.ts';
import { readReferences, type ReferenceOptions } from '../../champsim/references.ts';
import { productVersion } from '../../installation.ts';
import { ResultsDatabase } from '../../results/database.ts';
import { withHost } from './host.ts';
import { sweepsOf } from './options.ts';
import { printReport, runWithProgress, type RunFlags } from './run-and-print.ts';
import { EXIT, print, printError, printJson, printWarning, tableText, type Column } from './terminal.ts';

interface Flags extends Omit<ReferenceOptions, 'set'>, Omit<RunFlags, 'path'> {
  readonly traces?: string;
  readonly set?: string[];
  readonly limit?: string[];
}

const MISSING = '-';
const decimals = (value: number | undefined): string => value?.toFixed(3) ?? MISSING;
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const signed = (share: number | undefined): string =>
  share === undefined ? MISSING : `${share <= -0.0005 ? '-' : '+'}${percent(Math.abs(share))}`;

export async function check(paths: string[], flags: Flags): Promise<void> {
  const limits = (flags.limit ?? []).map((text) => at('--limit', () => parseLimit(text)));
  const batches = await withHost(flags, (host) => {
    const { references, errors } = readReferences(paths, { ...flags, set: sweepsOf(flags.set) }, host);
    for (const { message } of errors) printError(message);
    if (errors.length > 0) process.exitCode = EXIT.failure;
    return batchesOf(references, flags.traces, host);
  });
  const database = new ResultsDatabase(undefined, { onNotice: printWarning });
  const pairs: Pair[] = [];
  for (const { request, references } of batches) {
    const report = await runWithProgress(request, database, { ...flags, path: 'fast' });
    printReport(report, { ...flags, path: 'fast', quiet: true }, { withResults: false });
    for (const [index, { name }] of request.workloads.entries()) {
      const result = report.results.find(({ workload }) => workload === name);
      if (!result) continue;
      const { warmup, instructions, cores, set = {} } = references[index];
      const run = {
        workload: name,
        cores: cores.length,
        hierarchy: [result.hierarchy, ...Object.entries(set).map((field) => field.join('='))].join(' '),
        machine: parse(references[index].hierarchy).name,
        policy: result.policy,
        warmup,
        instructions,
      };
      pairs.push(...cores.map((theirs, core) => pairOf(run, result.cores[core], theirs)));
    }
    if (report.cancelled) break;
  }
  if (pairs.length === 0) return;
  const errors = errorSummary(pairs, limits);
  if (errors.some(isOver)) process.exitCode ||= EXIT.failure;
  if (flags.format === 'json') printJson({ version: productVersion(), runs: pairs, errors });
  else print(`${pairsTable(pairs)}\n\n${errorsTable(errors)}`);
}

function isOver({ error, limit = Infinity }: ErrorSize): boolean {
  return error > limit;
}

function errorsTable(errors: readonly ErrorSize[]): string {
  const numbers = [
    'count',
    'error',
    ...(errors.some(({ limit }) => limit !== undefined) ? ['limit', ''] : []),
  ];
  const columns = [
    { heading: 'machine' },
    { heading: 'of' },
    ...numbers.map((heading): Column => ({ heading, align: 'right' })),
  ];
  return tableText(
    columns,
    errors.map((size) => {
      const { machines, label, count, error, limit } = size;
      const verdict = limit === undefined ? [] : [percent(limit), isOver(size) ? 'OVER' : 'ok'];
      return [machines.join('+'), label, String(count), percent(error), ...verdict];
    }),
  );
}

function pairsTable(pairs: readonly Pair[]): string {
  const names: [heading: string, of: (pair: Pair) => string][] = [
    ['trace', ({ trace, cores, workload }) => (cores > 1 ? `${trace} in ${workload}` : trace)],
    ['hierarchy', ({ hierarchy }) => hierarchy],
    ['policy', ({ policy }) => policy],
  ];
  const shown = names.filter(([heading, of]) => heading !== 'hierarchy' || new Set(pairs.map(of)).size > 1);
  const numbers = ['IPC', 'ChampSim', 'error', 'MPKI', 'ChampSim', 'error'].map((heading): Column => ({
    heading,
    align: 'right',
  }));
  return tableText(
    [...shown.map(([heading]) => ({ heading })), ...numbers],
    pairs.map((pair) => {
      const { waybench, champsim, ipcError, mpkiError } = pair;
      const ipcs = [decimals(waybench.ipc), decimals(champsim.ipc), signed(ipcError)];
      return [
        ...shown.map(([, of]) => of(pair)),
        ...ipcs,
        decimals(waybench.mpki),
        decimals(champsim.mpki),
        signed(mpkiError),
      ];
    }),
  );
}
