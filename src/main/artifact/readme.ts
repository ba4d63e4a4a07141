import { counted } from '../../shared/counted.ts';
import { approximateBytes } from '../../shared/quantity.ts';
import type { Manifest } from './manifest.ts';

/** Users' names stay text. */
function plain(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>|&#~]/g, '\\$&');
}

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  return [headings, headings.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function links(files: readonly string[]): string {
  return files.map((file) => `[${file}](${file})`).join(', ');
}

/** For an evaluator who has never met Waybench. */
export function readmeOf(manifest: Manifest, hasOwnPolicies: boolean): string {
  const { name, waybench, traces, experiments, figures, snapshots, warnings } = manifest;
  const trust = hasOwnPolicies ? ' --trust' : '';
  const bytes = traces.reduce((sum, { bytes = 0 }) => sum + bytes, 0);
  const results = experiments.reduce((sum, { results }) => sum + results, 0);
  const sections = [
    `# ${plain(name)}`,
    `This artifact holds ${counted(results, 'result')} of last-level cache simulations, the figures drawn from them, and all that is needed to compute them again except the traces.`,
    '## What you need',
    [
      `- Waybench ${waybench.version} (engine revision ${waybench.engineRevision}, trace readers' revision ${waybench.readerRevision}), which runs on Node.js 20 or later. Other revisions may give other numbers.`,
      `- The ${counted(traces.length, 'trace')} listed below${bytes > 0 ? `, about ${approximateBytes(bytes)} in all` : ''}. They are recognised by content, so their names and folders do not matter.`,
      '- No particular hardware. Simulations are deterministic, so the counts must agree exactly.',
    ].join('\n'),
    '## Reproduce the results',
    `From this folder, with the traces anywhere under \`TRACES\`:\n\n\`\`\`sh\nwaybench artifact --verify . --traces TRACES${trust}\n\`\`\``,
    'This simulates every experiment afresh, compares each count with the stored one, and checks that the data files hold the stored results. It ends with status 0 only if all agree, and changes nothing here.',
    hasOwnPolicies &&
      "`--trust` lets the authors' own policies run. They are programs, so read them first: `project/project.json` lists their files under `ownPolicies`, and `waybench own source ID VERSION --project project` prints a named version.",
    '## Look around',
    `These need no traces:\n\n\`\`\`sh\nwaybench open project\nwaybench figure project --out figure.pdf\n\`\`\``,
    'To change an experiment and run it, first give the project its traces with `waybench relink project TRACES`.',
    warnings.length > 0 && `## Known gaps\n\n${warnings.map((text) => `- ${plain(text)}`).join('\n')}`,
    '## Experiments',
    table(
      ['experiment', 'results', 'files'],
      experiments.map(({ name, results, files }) => [plain(name), `${results}`, links(files)]),
    ),
    figures.length > 0 &&
      `## Figures\n\n\`waybench figure project --figure ID --out FILE\` draws one again.\n\n${table(
        ['figure', 'ID', 'files'],
        figures.map(({ id, name, files }) => [plain(name), plain(id), links(files)]),
      )}`,
    snapshots.length > 0 &&
      `## Snapshots\n\nThese are figures as they were once exported. They are not verified, since the project may have changed since: \`waybench snapshots project NAME\` says how.\n\n${table(
        ['snapshot', 'kept', 'files'],
        snapshots.map(({ name, keptAt, files }) => [plain(name), keptAt.slice(0, 10), links(files)]),
      )}`,
    '## Traces',
    table(
      ['trace', 'file', 'size', 'SHA-256'],
      traces.map(({ name, file, bytes, sha256 }) => [
        plain(name),
        plain(file),
        bytes === undefined ? '' : approximateBytes(bytes),
        `\`${sha256}\``,
      ]),
    ),
    '`manifest.json` has the same lists for programs to read.',
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}
