import type { Command } from 'commander';
import {
  citationText,
  provenanceText,
  type CatalogueEntry,
  type PolicyFit,
} from '../../../../shared/catalogue.ts';
import { MAX_CORES } from '../../../../shared/hierarchy/validate.ts';
import { InputError } from '../../../../shared/input-error.ts';
import { catalogueEntry } from '../../../../shared/policy-choice.ts';
import { approximateBytes } from '../../../../shared/quantity.ts';
import { describeSetting, formatSetting } from '../../../../shared/setting.ts';
import { candidateFit } from '../../../own-policies/fit.ts';
import { Sandbox } from '../../../own-policies/sandbox/client.ts';
import { catalogueEntries, expandChoice } from '../../../policies/catalogue.ts';
import {
  addHierarchyOptions,
  formatOption,
  hierarchiesOf,
  wholeNumber,
  type HierarchyFlags,
} from '../options.ts';
import { ownPoliciesIn } from '../../../requests/policy-files.ts';
import { print, printJson, tableText, wrap } from '../terminal.ts';

interface Flags extends HierarchyFlags {
  readonly format: 'table' | 'json';
  readonly cores?: number;
}

type Listed = CatalogueEntry & PolicyFit;

export function define(command: Command): void {
  command
    .argument('[id...]', 'describe these in full; a file such as ./mine.ts is checked too')
    .addOption(formatOption('table', 'json'))
    .option(
      '--cores <n>',
      'count storage for this many cores (default: 1)',
      wholeNumber('--cores', 1, MAX_CORES),
    );
  addHierarchyOptions(command).action(async (ids: string[], flags: Flags) => {
    const [{ name, hierarchy }, ...more] = hierarchiesOf(flags);
    if (more.length > 0)
      throw new InputError('sweep-not-allowed', 'storage is counted for one hierarchy, not a sweep');
    const files = await ownPoliciesIn(ids);
    const catalogue = catalogueEntries([...files.values()]);
    const chosen =
      ids.length > 0 ? ids.map((id) => catalogueEntry(files.get(id)?.id ?? id, catalogue)) : catalogue;
    const listed = await Sandbox.during((sandbox) =>
      Promise.all(
        chosen.map(async (entry) => {
          const [point] = expandChoice({ id: entry.id }, [...files.values()]);
          return { ...entry, ...(await candidateFit(point, hierarchy, flags.cores ?? 1, sandbox)) };
        }),
      ),
    );
    if (flags.format === 'json') printJson(listed);
    else
      print(
        ids.length > 0
          ? listed.map((entry) => description(entry, name)).join('\n\n')
          : overview(listed, name),
      );
  });
}

function overview(entries: readonly Listed[], hierarchy: string): string {
  const columns = [
    { heading: 'policy' },
    { heading: 'title' },
    { heading: 'year' },
    { heading: 'storage', align: 'right' as const },
    { heading: 'family' },
  ];
  const families = [...Map.groupBy(entries, ({ family }) => family).values()];
  const rows = families.flatMap((family) => [
    ...family.map((entry) => [
      entry.id,
      entry.title,
      String(entry.citation?.year ?? ''),
      storage(entry.totalStorageBits),
      entry.family,
    ]),
    [],
  ]);
  return `${tableText(columns, rows)}\nStorage is on the hierarchy ${hierarchy}; a dash means that the policy does not suit it.\n"waybench policies ID" gives a policy's parameters and citation.`;
}

function description(entry: Listed, hierarchy: string): string {
  const { id, title, summary, citation, parameters, notes, unsuitable, storageBits, totalStorageBits } =
    entry;
  const lines = [`${id}: ${title}`, wrap(summary, '  ')];
  if (citation) lines.push(wrap(citationText(citation), '  '));
  if (entry.provenance) lines.push(wrap(provenanceText(entry.provenance), '  '));
  const byPaper = storageBits === totalStorageBits ? '' : ` (${storage(storageBits)} as its paper counts)`;
  const stores = totalStorageBits === null ? 'its storage is' : 'it stores';
  const fit = unsuitable ? `it ${unsuitable}` : `${stores} ${storage(totalStorageBits)}${byPaper}`;
  lines.push(wrap(`On the hierarchy ${hierarchy}, ${fit}.`, '  '));

  if (Object.keys(parameters).length > 0) lines.push('', '  Parameters');
  for (const [name, parameter] of Object.entries(parameters)) {
    lines.push(`    ${name}=${formatSetting(parameter, parameter.default)}  (${describeSetting(parameter)})`);
    lines.push(wrap(parameter.doc, '      '));
  }
  if (notes.length > 0)
    lines.push('', '  Notes', ...notes.map((note) => `    - ${wrap(note, '      ').trimStart()}`));
  return lines.join('\n');
}

function storage(bits: number | null | undefined): string {
  if (bits === null) return 'unknown';
  return bits === undefined ? '-' : approximateBytes(bits / 8);
}
