import type { Command } from 'commander';
import { isInputError } from '../../../../shared/input-error.ts';
import { approximateBytes, formatWhole } from '../../../../shared/quantity.ts';
import type { TraceTraits } from '../../../../sim/trace/chunk.ts';
import type { FirstLine } from '../../../../sim/trace/format.ts';
import { TRACE_FORMATS } from '../../../../sim/trace/formats/index.ts';
import type { ReadingOptions } from '../../../requests/options.ts';
import { importOptionsOf } from '../../../requests/reading.ts';
import { MAX_SPAN } from '../../../runs/window.ts';
import { identifyTrace } from '../../../traces/identify.ts';
import { importTrace } from '../../../traces/import.ts';
import { trimStore } from '../../../traces/limit.ts';
import { chunkFilePath, type TraceInfo } from '../../../traces/store.ts';
import { addImportOptions, formatOption, wholeNumber } from '../options.ts';
import { ProgressBar } from '../progress-bar.ts';
import { worded } from '../remedies.ts';
import { EXIT, print, printable, printError, printJson, wrap } from '../terminal.ts';

interface Flags extends ReadingOptions {
  readonly format: 'table' | 'json';
  readonly instructions?: number;
  readonly quiet?: boolean;
}

const LABEL_WIDTH = 14;
const TRAIT_WORDS: Partial<Record<keyof TraceTraits, string>> = {
  instructions: 'instruction counts',
  pcs: 'PCs',
  registers: 'registers',
  branches: 'branches',
  contents: 'line contents',
};

export function define(command: Command): void {
  const formats = TRACE_FORMATS.map(({ id, title }) => `  ${id.padEnd(22)}${title}`);
  addImportOptions(command)
    .argument('<file...>', 'trace files, or - for standard input')
    .option(
      '--instructions <n>',
      'read only about this many, such as 20M (default: all)',
      wholeNumber('--instructions', 1, MAX_SPAN),
    )
    .addOption(formatOption('table', 'json'))
    .option('--quiet', 'show no progress')
    .addHelpText('after', `\nTrace formats:\n${formats.join('\n')}`)
    .action(describeAll);
}

/** A file that cannot be read does not stop the others. */
async function describeAll(files: string[], flags: Flags): Promise<void> {
  const described = [];
  for (const file of files) {
    try {
      const info = await read(file, flags);
      if (flags.format === 'table') print((described.length > 0 ? '\n' : '') + description(file, info));
      described.push({ file, ...info, chunks: undefined });
    } catch (error) {
      if (!isInputError(error)) throw error;
      printError(worded(error));
      process.exitCode = EXIT.failure;
    }
  }
  if (flags.format === 'json' && described.length > 0) printJson(described);
}

async function read(file: string, flags: Flags): Promise<TraceInfo> {
  const bar = new ProgressBar(flags.quiet);
  const onProgress = (fraction: number): void => bar.show(fraction, `reading ${file}`);
  try {
    const trace = await identifyTrace(file, importOptionsOf(flags), { onProgress });
    const info = await importTrace(trace, { instructions: flags.instructions, onProgress });
    await trimStore([chunkFilePath(info)]);
    return info;
  } finally {
    bar.clear();
  }
}

function description(file: string, info: TraceInfo): string {
  const traits = (Object.keys(TRAIT_WORDS) as (keyof TraceTraits)[]).filter((trait) => info.traits[trait]);
  const threads = info.threadInstructions;
  const rows = [
    [
      'format',
      `${info.formatTitle} (${info.format})${info.packing
        .toReversed()
        .map((name) => `, in ${name}`)
        .join('')}`,
    ],
    ['instructions', formatWhole(info.instructions) + (info.complete ? '' : ' so far; the trace goes on')],
    [
      'references',
      `${formatWhole(info.loads)} loads, ${formatWhole(info.stores)} stores, ${formatWhole(info.fetches)} fetches`,
    ],
    ['footprint', `${info.footprintIsExact ? '' : 'about '}${approximateBytes(info.footprintBytes)} of data`],
    ...(threads.length > 1
      ? [['threads', `${threads.length}, of ${threads.map(formatWhole).join('; ')} instructions`]]
      : []),
    ['records', ['addresses', ...traits.map((trait) => TRAIT_WORDS[trait])].join(', ')],
    ...(info.traits.gpu
      ? []
      : [
          [
            'enters at',
            info.traits.belowPrivate ? 'the LLC, below the private caches' : 'the private caches',
          ],
        ]),
    ['SHA-256', info.hash],
    ...info.assumptions.map((sentence) => ['note', sentence]),
  ];
  const indent = ' '.repeat(2 + LABEL_WIDTH);
  const lines = rows.map(
    ([label, text]) => `  ${label.padEnd(LABEL_WIDTH)}${wrap(printable(text), indent).trimStart()}`,
  );
  return [printable(file), ...lines, ...besideMeanings(info.firstLines ?? [])].join('\n');
}

function besideMeanings(lines: readonly FirstLine[]): string[] {
  const width = Math.max(...lines.map(({ text }) => text.length));
  return lines.map(
    ({ number, text, meaning }) =>
      `  ${`line ${number}`.padEnd(LABEL_WIDTH)}${text.padEnd(width)}  →  ${meaning}`,
  );
}
