import { basename, join } from 'node:path';
import { Option, type Command } from 'commander';
import { counted } from '../../../../shared/counted.ts';
import { InputError } from '../../../../shared/input-error.ts';
import { PROJECT_FOLDER } from '../../../artifact/manifest.ts';
import { verifyArtifact, type Verdict } from '../../../artifact/verify.ts';
import { writeArtifact } from '../../../artifact/write.ts';
import { readProject } from '../../../projects/project-file.ts';
import { collect, formatOption, jobsOption } from '../options.ts';
import { worded } from '../remedies.ts';
import { withWorkers, type WorkerFlags } from '../run-and-print.ts';
import {
  EXIT,
  print,
  printable,
  printError,
  printJson,
  printNote,
  printWarning,
  someOf,
  tableText,
} from '../terminal.ts';
import { consentIn } from '../trust-prompt.ts';

interface Flags extends WorkerFlags {
  readonly out?: string;
  readonly verify?: string;
  readonly traces?: string[];
  readonly trust?: boolean;
  readonly format: 'table' | 'json';
}

const MOST_SHOWN = 10;
const EXAMPLES = `
Examples:
  waybench artifact my-project --out artifact
  waybench artifact --verify artifact --traces /data/traces`;

export function define(command: Command): void {
  command
    .argument('[project]', 'its folder or its project.json')
    .addOption(
      new Option('--out <folder>', 'a new or empty folder to write it to').conflicts([
        'verify',
        'traces',
        'trust',
        'jobs',
      ]),
    )
    .option('--verify <folder>', 'simulate an artifact again, and compare')
    .option(
      '--traces <folder>',
      'where to find its traces, by content (repeats; default: its traces folder)',
      collect,
    )
    .option('--trust', 'run its own policies without asking')
    .addOption(formatOption('table', 'json'))
    .addOption(jobsOption())
    .option('--quiet', 'show no progress')
    .addHelpText('after', EXAMPLES)
    .action((project: string | undefined, flags: Flags) => {
      if (project !== undefined && flags.out !== undefined) return write(project, flags.out, flags);
      if (project === undefined && flags.verify !== undefined) return verify(flags.verify, flags);
      throw new InputError(
        'conflicting-options',
        'give a project and --out to write an artifact, or --verify and --traces to check one',
      );
    });
}

async function write(project: string, out: string, { format }: Flags): Promise<void> {
  const manifest = await writeArtifact(readProject(project), out);
  manifest.warnings.forEach(printWarning);
  if (format === 'json') return printJson(manifest);
  const { experiments, figures, snapshots, traces } = manifest;
  const parts = Object.entries({ experiment: experiments, figure: figures, snapshot: snapshots }).flatMap(
    ([word, { length }]) => (length > 0 ? counted(length, word) : []),
  );
  print(
    printable(
      `Wrote ${out}: ${parts.join(', ')}, and the hashes of ${counted(traces.length, 'trace')}. Its README.md says how to verify it.`,
    ),
  );
}

async function verify(folder: string, flags: Flags): Promise<void> {
  const verdict = await withWorkers(flags, (runner, bar, signal) =>
    verifyArtifact(folder, flags.traces ?? [join(folder, 'traces')], {
      signal,
      onProgress: (fraction, file) => bar.show(fraction, `reading ${basename(file)}`),
      consent: (strange) => (bar.clear(), consentIn(join(folder, PROJECT_FOLDER), flags)(strange)),
      run: async (request, database) => {
        const report = await runner.run(request, database, {
          signal,
          onProgress: (progress) => bar.showRun(progress),
        });
        return {
          ...report,
          failures: report.failures.map((failure) => ({ ...failure, message: worded(failure) })),
        };
      },
    }),
  );
  if (!verdict.verified) process.exitCode ||= EXIT.failure;
  if (flags.format === 'json') printJson(verdict);
  else printVerdict(verdict);
}

function printVerdict({ verified, experiments, files, missingTraces, notes }: Verdict): void {
  const headings = ['results', 'reproduced', 'different', 'not checked'];
  const rows = experiments.map(({ name, results, reproduced, findings }) => {
    const different = findings.filter(({ kind }) => kind === 'differs').length;
    return [name, ...[results, reproduced, different, findings.length - different].map(String)];
  });
  print(
    tableText(
      [{ heading: 'experiment' }, ...headings.map((heading) => ({ heading, align: 'right' as const }))],
      rows,
    ),
  );
  notes.forEach(printNote);
  if (missingTraces.length > 0)
    printWarning(`not found among the traces: ${someOf(missingTraces, MOST_SHOWN)}`);
  const findings = experiments.flatMap(({ name, findings }) =>
    findings.map((finding) => ({ name, ...finding })),
  );
  const { differs = [], unchecked = [] } = Object.groupBy(findings, ({ kind }) => kind);
  for (const { name, policy, workload, hierarchy, cause } of differs.slice(0, MOST_SHOWN))
    printError(`${name}: ${policy} on ${workload} (${hierarchy}): ${cause}`);
  if (differs.length > MOST_SHOWN)
    printError(`and ${differs.length - MOST_SHOWN} more, which --format json lists`);
  for (const [cause, group] of Map.groupBy(unchecked, ({ cause }) => cause))
    printError(`${counted(group.length, 'result')} not checked: ${cause}`);
  for (const { file, cause } of files) printError(`${file}: ${cause}`);
  print(
    verified ? "\nVerified: every result of Waybench's was simulated again, and agrees." : '\nNot verified.',
  );
}
