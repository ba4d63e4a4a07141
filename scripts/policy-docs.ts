// Writes docs/policies.md from the policies' declarations.
import { writeFileSync } from 'node:fs';
import { presets } from '../src/main/hierarchies/presets.ts';
import { gpuPreset } from '../src/main/hierarchies/presets.ts';
import { catalogueEntries, policyFit } from '../src/main/policies/catalogue.ts';
import { provenanceText, type CatalogueEntry } from '../src/shared/catalogue.ts';
import { approximateBytes } from '../src/shared/quantity.ts';
import { describeSetting, formatSetting } from '../src/shared/setting.ts';
import { table } from './markdown.ts';

export const PAGE = new URL('../docs/policies.md', import.meta.url);

const MACHINES = [
  { name: '1 core, 1 MiB', cores: 1, size: 1 << 20 },
  { name: '4 cores, 4 MiB', cores: 4, size: 4 << 20 },
];

const INTRODUCTION = `<!-- Written by \`npm run docs\` from the declarations in src/sim/policies/. Change those, not this file. -->

# Policies

Choose policies by id, and set parameters after a colon: \`--policy lru,srrip:bits=3,ucp:epochCycles=1M\`. \`waybench policies ID\` prints an entry in the terminal.

Storage is the policy's whole state on the \`reference\` hierarchy (16 ways of 64-byte lines), in an inclusion mode that it suits. Where a paper's own total leaves something out, such as the LRU ranks underneath, the entry gives both. The notes of an entry are the choices made where its paper is silent or unclear.

A policy is built from its original _paper_, from another work's _description_ of it, or from its authors' _code_. Read the entry before you cite one that lacks its paper.

Eight entries say how they measured beside a public C++ version, run through Waybench with \`--policy FILE\`. The programs are the ten of [the comparison](comparison.md#method), each alone on \`champsim-prefetch\`, with 2M instructions of warm-up and the rest measured. One program can differ far more than the mean, as it can between two choices of sampled sets. The versions of MPPPB, Harmony and PACMan were written for a fork of ChampSim, and ran without its two latency arguments.

| Policy | Repository on GitHub | Commit | File |
| --- | --- | --- | --- |
| \`red\`, \`ship++\`, \`hawkeye\` | shettysaur/llc-replacement-sim | 17bb3ac | The entries' archives in \`example/\` |
| \`mockingjay\` | ishanashah/Mockingjay | daa47f0 | \`mockingjay.llc_repl\` |
| \`glider\` | Xiaoyang-Lu/HPCA_23 | 4b30f0e | \`glider/glider.llc_repl\` |
| \`multiperspective\`, \`harmony\` | blacksmithgu/compressed_champsim | 06b3727 | \`dancrc2.llc_repl\`, \`hawkeye_final_dyn.llc_repl\` |
| \`pacman\` | blacksmithgu/compressed_champsim | b73d87b | \`pacman.llc_repl\` |`;

const reference = presets()[0].hierarchy;

export function policyDocs(): string {
  const families = [...Map.groupBy(catalogueEntries(), ({ family }) => family)];
  const sections = families.flatMap(([family, entries]) => [`## ${family}`, ...entries.flatMap(description)]);
  const overview = table(
    ['Policy', 'Title', 'Family', 'Year', 'Built from', ...MACHINES.map(({ name }) => name)],
    families.flatMap(([, entries]) => entries.map(overviewRow)),
  );
  return `${[INTRODUCTION, overview, ...sections].join('\n\n')}\n`;
}

function overviewRow(entry: CatalogueEntry): string[] {
  const { id, title, family, citation, provenance = {} } = entry;
  const sources = (['paper', 'description', 'code'] as const).filter((source) => provenance[source]);
  return [
    `[\`${id}\`](#${anchor(heading(entry))})`,
    title,
    family,
    String(citation?.year ?? ''),
    sources.join(', '),
    ...storage(entry).map(({ totalStorageBits: bits }) =>
      typeof bits !== 'number' ? '-' : approximateBytes(bits / 8),
    ),
  ];
}

function description(entry: CatalogueEntry): string[] {
  const { summary, citation, provenance, notes } = entry;
  const parameters = Object.entries(entry.parameters).map(([name, parameter]) => [
    `\`${name}\``,
    formatSetting(parameter, parameter.default),
    describeSetting(parameter),
    parameter.doc,
  ]);
  const facts = [
    citation &&
      `**Source:** ${citation.authors.join(', ')}. _${citation.title}_. ${citation.venue}, ${citation.year}.`,
    provenance && `**Provenance:** ${provenanceText(provenance)}`,
    needsText(entry),
    storageText(entry),
    entry.randomised && '**Randomised:** the seed can change its results.',
  ];
  return [
    `### ${heading(entry)}`,
    summary,
    list(facts.filter((fact) => typeof fact === 'string')),
    ...(parameters.length > 0 ? [table(['Parameter', 'Default', 'Values', 'Meaning'], parameters)] : []),
    ...(notes.length > 0 ? ['Notes:', list(notes)] : []),
  ];
}

function needsText({ needs }: CatalogueEntry): string | undefined {
  const items = [
    needs.pcs && 'a trace with PCs',
    needs.contents && 'a trace with line contents',
    needs.gpu && 'a GPU',
    needs.singleCore && 'one core',
    needs.inclusion && `\`llc.inclusion\` of ${needs.inclusion.join(' or ')}`,
    needs.future && 'requests that do not depend on the policy (no LLC prefetcher, no shared memory)',
  ].filter(Boolean);
  return items.length > 0 ? `**Needs:** ${items.join('; ')}.` : undefined;
}

function storage({ id, needs }: CatalogueEntry): (ReturnType<typeof policyFit> & { name: string })[] {
  if (needs.gpu) return [{ name: 'the `gpu` preset', ...policyFit({ id }, gpuPreset().hierarchy, 1) }];
  const inclusion = needs.inclusion?.[0] ?? reference.llc.inclusion;
  return MACHINES.map(({ name, cores, size }) => ({
    name,
    ...policyFit({ id }, { ...reference, llc: { ...reference.llc, size, inclusion } }, cores),
  }));
}

function storageText(entry: CatalogueEntry): string | undefined {
  const items = storage(entry).flatMap(({ name, storageBits, totalStorageBits }) => {
    if (typeof storageBits !== 'number' || typeof totalStorageBits !== 'number') return [];
    const byPaper =
      storageBits === totalStorageBits ? '' : ` (${storageBits.toLocaleString('en')} as its paper counts)`;
    return `${totalStorageBits.toLocaleString('en')} bits${byPaper} for ${name}`;
  });
  return items.length > 0 ? `**Storage:** ${items.join('; ')}.` : undefined;
}

function heading({ id, title }: CatalogueEntry): string {
  return `\`${id}\`: ${title}`;
}

/** As GitHub makes it. */
function anchor(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

function list(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}

if (import.meta.main) writeFileSync(PAGE, policyDocs());
