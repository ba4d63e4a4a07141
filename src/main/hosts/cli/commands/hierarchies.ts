import type { Command } from 'commander';
import { FIELD_LIST } from '../../../../shared/hierarchy/fields.ts';
import {
  DEFAULT_HIERARCHY,
  fieldApplies,
  fieldValue,
  type Hierarchy,
} from '../../../../shared/hierarchy/hierarchy.ts';
import { InputError } from '../../../../shared/input-error.ts';
import { describeSetting, formatSetting } from '../../../../shared/setting.ts';
import { presets } from '../../../hierarchies/presets.ts';
import { addSetOption, formatOption, hierarchiesOf } from '../options.ts';
import { print, printJson, tableText, wrap } from '../terminal.ts';

interface Flags {
  readonly format: 'table' | 'json';
  readonly fields?: boolean;
  readonly set?: string[];
}

export function define(command: Command): void {
  command
    .argument('[preset|file]', 'print this hierarchy; as JSON it is a hierarchy file')
    .option('--fields', 'list the keys of --set, with their defaults and limits')
    .addOption(formatOption('table', 'json'));
  addSetOption(command).action((source: string | undefined, { format, fields, set }: Flags) => {
    const show = (data: unknown, text: string): void => (format === 'json' ? printJson(data) : print(text));
    if (fields) return show(FIELD_LIST, fieldsTable(DEFAULT_HIERARCHY, true));
    if (source === undefined && set === undefined) {
      const all = presets();
      return show(
        all,
        all.map(({ id, title, description }) => `${id}: ${title}\n${wrap(description, '  ')}`).join('\n\n'),
      );
    }
    const [{ hierarchy }, ...more] = hierarchiesOf({
      hierarchy: source === undefined ? undefined : [source],
      set,
    });
    if (more.length > 0) throw new InputError('sweep-not-allowed', 'this prints one hierarchy, not a sweep');
    show(hierarchy, fieldsTable(hierarchy, false));
  });
}

function fieldsTable(hierarchy: Hierarchy, asReference: boolean): string {
  const rows = FIELD_LIST.filter((field) => asReference || fieldApplies(hierarchy, field)).map((field) => {
    const row = [field.path, formatSetting(field, fieldValue(hierarchy, field.path))];
    return asReference ? [...row, describeSetting(field), field.help] : row;
  });
  const headings = asReference ? ['field', 'default', 'takes', 'meaning'] : ['field', 'value'];
  return tableText(
    headings.map((heading) => ({ heading })),
    rows,
  );
}
