import type { Command } from 'commander';
import { isProjectPath } from '../../../projects/location.ts';
import { ResultsDatabase } from '../../../results/database.ts';
import { collect } from '../options.ts';
import { addRequestOptions, requestOfFlags, type RequestFlags } from '../request-options.ts';
import { addRunOptions, printReport, runWithProgress, type RunFlags } from '../run-and-print.ts';
import { addSlurmOptions, checkSlurmFlags } from '../slurm-options.ts';
import { printNote, printWarning, someOf } from '../terminal.ts';

interface Flags extends RunFlags, RequestFlags {
  readonly experiment?: string[];
  readonly slurm?: boolean;
}

const EXAMPLES = `
Examples:
  waybench run *.champsimtrace.xz --policy lru,srrip,ship,optb --warmup 5M --instructions 14.9M
  waybench run --mix a.xz b.xz c.xz d.xz --hierarchy crc2-4core --policy lru,tadrrip,ucp
  waybench run --mixes mixes.txt traces/ --hierarchy crc2-4core --policy lru,tadrrip
  waybench run a.xz --policy srrip:bits=1..3 --set llc.size=1MiB..8MiB --format csv
  waybench run my-project --experiment comparison
  waybench run my-project --slurm --partition compute --time 2:00:00`;

export function define(command: Command): void {
  command
    .argument('[trace...]', "trace files, - for standard input, or a project's folder")
    .option('--experiment <id>', "of a project's experiments, run only this one (repeats)", collect)
    .option('--trust', "run a project's own policies, which are programs that can do all that you can");
  addRequestOptions(command);
  addRunOptions(command.optionsGroup('Running:'));
  command
    .optionsGroup('On a cluster:')
    .option('--slurm', 'submit what a project lacks to Slurm, and return at once');
  addSlurmOptions(command).addHelpText('after', EXAMPLES).action(runTraces);
}

async function runTraces(paths: string[], flags: Flags, command: Command): Promise<void> {
  if (paths.length === 0 && flags.mixes === undefined)
    command.error("error: missing required argument 'trace'");
  checkSlurmFlags(command);
  if (flags.slurm || flags.experiment || (flags.mixes === undefined && paths.some(isProjectPath))) {
    return (await import('../run-project.ts')).runProject(paths, flags, command);
  }
  const request = await requestOfFlags(paths, flags);
  const report = await runWithProgress(
    request,
    new ResultsDatabase(undefined, { onNotice: printWarning }),
    flags,
  );
  printReport(report, flags);
  const leftOut = report.leftOut.map(({ policy }) => policy);
  if (leftOut.length > 0) printNote(`Left out where they do not suit: ${someOf(leftOut, Infinity)}.`);
}
