import { Option, type Command } from 'commander';
import type { HierarchyPoint } from '../../../shared/hierarchy/validate.ts';
import { at, InputError } from '../../../shared/input-error.ts';
import { readSetting } from '../../../shared/setting.ts';
import { DEFAULT_PRESET } from '../../hierarchies/presets.ts';
import { hierarchyPoints } from '../../requests/hierarchies.ts';
import { TERMINAL } from './host.ts';

const MAX_JOBS = 1024;

export interface HierarchyFlags {
  readonly hierarchy?: string[];
  readonly set?: string[];
}

/** For an option that may be given several times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(flag: string, min: number, max: number): (text: string) => number {
  return (text) => at(flag, () => readSetting({ kind: 'integer', default: min, min, max }, text) as number);
}

export function jobsOption(): Option {
  const option = new Option('--jobs <n>', 'worker threads (default: one for each processor)');
  return option.argParser(wholeNumber('--jobs', 1, MAX_JOBS));
}

/** The first format is the default. */
export function formatOption(...formats: string[]): Option {
  return new Option('--format <format>', 'how to print it').choices(formats).default(formats[0]);
}

export function addSetOption(
  command: Command,
  help = 'change a field, such as llc.size=2MiB; a list or a range sweeps it (repeats)',
): Command {
  return command.option('--set <field=value>', help, collect);
}

export function addHierarchyOptions(command: Command): Command {
  const help = `a preset, a hierarchy file or a ChampSim configuration (repeats; default: ${DEFAULT_PRESET})`;
  return addSetOption(command.option('--hierarchy <preset|file>', help, collect));
}

export function sweepsOf(set: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    set.map((text) => {
      const [, path, value] = /^\s*([^=]+?)\s*=(.*)$/.exec(text) ?? [];
      if (!path)
        throw new InputError(
          'invalid-value',
          `--set takes FIELD=VALUE, such as llc.size=2MiB, not "${text}"`,
          { option: 'set', text },
        );
      return [path, value];
    }),
  );
}

export function hierarchiesOf({ hierarchy, set }: HierarchyFlags): readonly HierarchyPoint[] {
  return hierarchyPoints({ hierarchy, set: sweepsOf(set) }, TERMINAL);
}

export function addImportOptions(command: Command, columnsFlag = '--columns'): Command {
  return command
    .option('--trace-format <id>', 'read the traces as this format, in place of recognising it')
    .option(
      `${columnsFlag} <list>`,
      'read them as a table with these columns, such as pc,operation,skip,address',
    )
    .option('--below-private', 'they were recorded below the private caches, and enter at the LLC')
    .option('--no-below-private', "they are a program's own references, and pass through the private caches")
    .addOption(new Option('--address-radix <radix>', 'of addresses written without 0x').choices(['10', '16']))
    .option('--allow-truncated', 'use the readable part of a file that was cut short')
    .option('--member <name>', 'the file to read from an archive');
}
