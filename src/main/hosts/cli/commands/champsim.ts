import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { counted } from '../../../../shared/counted.ts';
import { forCores } from '../../../../shared/hierarchy/hierarchy.ts';
import { MAX_CORES } from '../../../../shared/hierarchy/validate.ts';
import { at, InputError } from '../../../../shared/input-error.ts';
import { parseCount } from '../../../../shared/quantity.ts';
import { importOutputs, type Machine } from '../../../champsim/import.ts';
import { readOutputs } from '../../../champsim/outputs.ts';
import { writeAtomically } from '../../../files/atomic-file.ts';
import { differenceText, toChampSim } from '../../../hierarchies/champsim/export.ts';
import { ProjectDocument } from '../../../projects/document.ts';
import { projectFolder } from '../../../projects/location.ts';
import { check } from '../champsim-check.ts';
import { addSetOption, collect, formatOption, hierarchiesOf, jobsOption, wholeNumber } from '../options.ts';
import { EXIT, print, printable, printError, printNote, printWarning, tableText } from '../terminal.ts';

interface ImportFlags {
  readonly policy?: string;
  readonly hierarchy?: string;
  readonly experiment?: string;
}

interface ExportFlags {
  readonly cores: number;
  readonly set?: string[];
  readonly out: string;
}

const EXAMPLES = `
Examples:
  waybench champsim check results/*.txt --hierarchy champsim_config.json --policy ./mine.cc --traces spec
  waybench champsim import my-project results/ --hierarchy champsim_config.json
  waybench champsim export champsim --cores 4 --set llc.size=8MiB`;

export function define(command: Command): void {
  const outputs = ['<output...>', 'what ChampSim printed, its JSON, or folders of them'] as const;
  command.addHelpText('after', EXAMPLES);
  const checking = command
    .command('check')
    .description("repeat ChampSim's runs, and print both simulators' IPC and MPKI")
    .argument(...outputs)
    .option('--hierarchy <preset|file>', 'the configuration that ChampSim was built with (default: champsim)')
    .option(
      '--policy <policy>',
      "its LLC's policy, such as lru or ./mine.cc (default: from each file's name)",
    )
    .option('--traces <folder>', 'where the traces are, if not where ChampSim found them')
    .option('--warmup <n>', 'the warm-up, which the JSON does not give', (text) =>
      at('--warmup', () => parseCount(text)),
    );
  checking.option(
    '--limit <error=percent>',
    'fail if an error is larger, such as ipc.mean=5% (repeats)',
    collect,
  );
  addSetOption(checking, 'change a field of the hierarchy (repeats)')
    .addOption(formatOption('table', 'json'))
    .addOption(jobsOption())
    .option('--no-cache', 'simulate again even where a result is stored')
    .option('--quiet', 'show no progress')
    .action(check);
  command
    .command('import')
    .description("add ChampSim's results to a project")
    .argument('<project>', "a project's folder")
    .argument(...outputs)
    .option('--policy <name>', "what the project calls their policy (default: from each file's name)")
    .option(
      '--hierarchy <name|file>',
      "their machine: one of the project's, a preset, or ChampSim's configuration",
    )
    .option(
      '--experiment <id>',
      'show them in this experiment (default: one named ChampSim, set up to repeat them)',
    )
    .action(importInto);
  const exporting = command
    .command('export')
    .description("write a hierarchy as ChampSim's configuration")
    .argument('<hierarchy>', 'a preset or a file')
    .option('--cores <n>', 'how many cores share the LLC', wholeNumber('--cores', 1, MAX_CORES), 1)
    .option('--out <file>', 'where to write it, or - for standard output', 'champsim_config.json');
  addSetOption(exporting, 'change a field first (repeats)').action(exportHierarchy);
}

function importInto(path: string, paths: string[], { policy, hierarchy, experiment }: ImportFlags): void {
  const document = new ProjectDocument(projectFolder(path), { onChange: () => {}, onNotice: printWarning });
  const { outputs, errors } = readOutputs(paths);
  for (const { message } of errors) printError(message);
  if (errors.length > 0) process.exitCode = EXIT.failure;
  if (outputs.length === 0) return;
  const own = document.project.hierarchies.find(({ id, name }) => hierarchy === id || hierarchy === name);
  const machine: Machine | undefined = own
    ? { name: own.name, hierarchy: own.machine }
    : hierarchy === undefined
      ? undefined
      : hierarchiesOf({ hierarchy: [hierarchy] })[0];
  const imported = importOutputs(document.project, outputs, {
    experiment,
    machine,
    policies: outputs.map(() => policy),
  });
  document.edit("Import ChampSim's results", imported.changes);
  if (document.problem) throw new InputError('project-not-saved', document.problem.message);

  const groups = Map.groupBy(imported.runs, ({ machine, run }) => `${machine}\n${run.policy}`);
  const rows = [...groups.values()].map((runs) => [
    runs[0].machine,
    runs[0].run.policy,
    String(runs.length),
    runs[0].run.file,
  ]);
  print(
    tableText(
      [
        { heading: 'machine' },
        { heading: 'policy' },
        { heading: 'runs', align: 'right' },
        { heading: 'such as' },
      ],
      rows,
    ),
  );
  print(
    `\nThe experiment ${printable(imported.experiment.id)} has ${counted(imported.runs.length, 'result')} of ChampSim's from these.`,
  );
  if (policy === undefined)
    printNote("The policies are taken from the files' names. --policy gives another.");
  imported.notes.forEach((note) => printNote(note));
}

function exportHierarchy(source: string, { cores, set, out }: ExportFlags): void {
  const points = hierarchiesOf({ hierarchy: [source], set });
  if (points.length > 1)
    throw new InputError('sweep-not-allowed', 'a configuration is one machine, not a sweep', {
      option: 'set',
    });
  const { configuration, differences } = toChampSim(forCores(points[0].hierarchy, cores), cores);
  const text = `${JSON.stringify(configuration, null, 2)}\n`;
  if (out !== '-' && existsSync(out))
    throw new InputError(
      'file-exists',
      `${out} exists already, and has been left as it is. --out takes another name.`,
      { path: out },
    );
  if (out !== '-') writeAtomically(out, text);
  print(
    out === '-' ? text : `Wrote ${printable(out)}. Its LLC's "replacement" is lru: name your module there.`,
  );
  if (differences.length > 0)
    printWarning(
      ['ChampSim cannot express these, so its results will differ:', ...differences.map(differenceText)].join(
        '\n',
      ),
    );
}
