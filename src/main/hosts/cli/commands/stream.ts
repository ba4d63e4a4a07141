import type { Command } from 'commander';
import { ResultsDatabase } from '../../../results/database.ts';
import { checkStreamExport, writeStreamOf } from '../../../runs/export-stream.ts';
import { addRequestOptions, requestOfFlags, type RequestFlags } from '../request-options.ts';
import { printReport, runWithProgress, withWorkers } from '../run-and-print.ts';
import { print, printable, printWarning } from '../terminal.ts';

interface Flags extends RequestFlags {
  readonly out: string;
}

const EXAMPLES = `
Examples:
  waybench stream a.champsimtrace.xz --hierarchy champsim --out a.llc.csv.gz
  waybench stream --mix a.xz b.xz --policy ./mine.cc --out mix.csv.zst
  waybench run a.llc.csv.gz --hierarchy champsim --policy lru,ship`;

export function define(command: Command): void {
  command
    .argument('<trace...>', 'a trace file, or those of a mix')
    .requiredOption('--out <file>', 'the CSV file; .gz, .zst or .xz at its end compresses it')
    .option('--quiet', 'show no progress');
  addRequestOptions(command);
  command.addHelpText('after', EXAMPLES).action(stream);
}

async function stream(traces: string[], flags: Flags): Promise<void> {
  const asked = await requestOfFlags(traces, flags);
  checkStreamExport(asked, flags.out);
  const request = { ...asked, baseline: asked.policies[0] };
  const database = new ResultsDatabase(undefined, { onNotice: printWarning });
  const runFlags = { format: 'table', cache: true, path: 'fast', quiet: flags.quiet } as const;
  const report = await runWithProgress(request, database, runFlags);
  printReport(report, { ...runFlags, quiet: true }, { withResults: false });
  if (report.results.length === 0) return;
  await withWorkers(flags, async (runner, bar, signal) => {
    const onProgress = (fraction: number): void => bar.show(fraction, `writing ${flags.out}`);
    try {
      await writeStreamOf(request, flags.out, runner, database, { signal, onProgress });
    } catch (error) {
      if (signal.aborted) return;
      throw error;
    }
    bar.clear();
    print(printable(flags.out));
  });
}
