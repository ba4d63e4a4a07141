// Prints the tables of docs/comparison.md, and then the results' warnings: `npm run compare -- FOLDER [options of
// waybench run]`. The folder holds the NAME.champsimtrace.xz files named below.
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { estimate } from '../src/shared/analysis/statistics.ts';
import type { RunResult } from '../src/shared/result.ts';
import { FAMILIES } from '../src/sim/policies/catalogue.ts';
import { table } from './markdown.ts';

interface Study {
  readonly name: string;
  readonly traces: readonly string[];
  readonly cores: number;
  readonly options: readonly string[];
}

const LAUNCHER = join(import.meta.dirname, '..', 'bin', 'waybench.js');
const [MIX_A, MIX_B] = [
  ['gcc', 'xz', 'sqlite', 'stencil'],
  ['perl', 'chase', 'join', 'pagerank'],
];
const FOUR_CORES = { cores: 4, options: ['--instructions', '5M'] };
const STUDIES: readonly Study[] = [
  { name: '1 core', traces: [...MIX_A, ...MIX_B, 'lattice', 'bfs'], cores: 1, options: [] },
  { name: 'A', traces: MIX_A, ...FOUR_CORES },
  { name: 'B', traces: MIX_B, ...FOUR_CORES },
];
const SIXTEEN_CORES: Study = {
  name: '16 cores',
  traces: [...MIX_A, ...MIX_B],
  cores: 16,
  options: ['--instructions', '2M', '--set', 'llc.size=8MiB'],
};
/** A short run with many write-backs, which shows the policies that take any notice of one that hits. */
const PROBE: Study = {
  name: 'probe',
  traces: ['gcc', 'stencil'],
  cores: 2,
  options: ['--instructions', '200K', '--set', 'llc.size=1MiB'],
};
/** Shown beside those. */
const LANDMARKS = ['lru', 'tadip', 'adapt', 'eaf', 'ship++'];
const GENERAL_FAMILIES = [
  'Baselines',
  'Partitioning',
  'Adaptive insertion and ageing',
  'Miss cost',
  'Reuse prediction',
  'Bounds',
];
const POLICIES = GENERAL_FAMILIES.flatMap((title) => FAMILIES[title]).filter(
  ({ needs }) => needs?.inclusion?.includes('non-inclusive') ?? true,
);

const [folder, ...options] = process.argv.slice(2);

/** A policy with its defaults, but for epochs that are too long for the window. */
function formOf(id: string, cores: number): string {
  if (id === 'pdp') return `pdp:epochAccesses=${16384 * cores}`;
  return id === 'harmony' ? 'harmony:epochCycles=2M' : id;
}

function run(study: Study, ids: readonly string[], writebackHits: string): RunResult[] {
  const { traces, cores } = study;
  const suited = POLICIES.filter(({ id, needs }) => ids.includes(id) && (cores === 1 || !needs?.singleCore));
  const args = [
    ...traces.map((trace) => resolve(process.env.INIT_CWD ?? '.', folder, `${trace}.champsimtrace.xz`)),
    ...(cores > 1 ? ['--mix', '--cores', `${cores}`] : []),
    ...['--hierarchy', 'champsim', '--set', `llc.writebackHits=${writebackHits}`, '--warmup', '2M'],
    ...suited.flatMap(({ id }) => ['--policy', formOf(id, cores)]),
    ...[...study.options, '--format', 'json', ...options],
  ];
  const output = execFileSync(process.execPath, [LAUNCHER, 'run', ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: Infinity,
  });
  return (JSON.parse(output) as { results: RunResult[] }).results;
}

const under = (id: string, results: readonly RunResult[]): RunResult[] =>
  results.filter(({ setup }) => setup.policy.id === id);

const headingsOf = ({ name, cores }: Study): string[] =>
  cores === 1 ? [`${name}: speedup`, 'MPKI'] : [`${name}: WS`, 'Fairness', 'M1'];

function cellsOf({ cores }: Study, results: readonly RunResult[]): string[] {
  const metrics = results.map((result) => result.metrics);
  const [speedups, mpkis] = [metrics.map(({ speedup }) => speedup!), metrics.map(({ mpki }) => mpki)];
  if (cores === 1)
    return [estimate(speedups, 'geometric').value.toFixed(3), estimate(mpkis, 'arithmetic').value.toFixed(2)];
  const { weightedSpeedup, fairness, unfairnessM1 } = metrics.at(0) ?? {};
  return [weightedSpeedup, fairness, unfairnessM1].map((value) => value?.toFixed(2) ?? '');
}

function warningLines(results: readonly RunResult[]): string[] {
  const warned = results.flatMap((result) => result.warnings.map((warning) => ({ warning, ...result })));
  return [...Map.groupBy(warned, ({ warning, workload }) => `${workload}: ${warning}`)].map(
    ([text, members]) => `${text} (${[...new Set(members.map(({ policy }) => policy))].join(', ')})`,
  );
}

try {
  if (!folder) throw new Error('usage: npm run compare -- FOLDER [options of waybench run]');
  const ids = POLICIES.map(({ id }) => id);
  const headings = ['Policy', ...STUDIES.flatMap(headingsOf)];
  const rowOf = (id: string, results: readonly RunResult[][]): string[] => [
    `\`${id}\``,
    ...STUDIES.flatMap((study, index) => cellsOf(study, under(id, results[index]))),
  ];

  const seen = STUDIES.map((study) => run(study, ids, 'seen'));
  const rows = GENERAL_FAMILIES.flatMap((title) => [
    [`**${title}**`, ...headings.slice(1).map(() => '')],
    ...FAMILIES[title].filter(({ id }) => ids.includes(id)).map(({ id }) => rowOf(id, seen)),
  ]);
  console.log(`${table(headings, rows)}\n`);

  // The bounds see every request under either setting.
  const online = POLICIES.filter(({ needs }) => !needs?.future).map(({ id }) => id);
  const probes = ['seen', 'ignored'].map((setting) => run(PROBE, online, setting));
  const moved = online.filter((id) => {
    const [before, after] = probes.map((results) => under(id, results)[0].cores);
    return !isDeepStrictEqual(before, after);
  });
  const shown = online.filter((id) => moved.includes(id) || LANDMARKS.includes(id));
  const pairs = [...STUDIES, SIXTEEN_CORES].map((study) => ({
    study,
    both: [run(study, shown, 'seen'), run(study, moved, 'ignored')],
  }));
  const pairRows = shown.map((id) => [
    `\`${id}\``,
    ...pairs.flatMap(({ study, both }) =>
      both.map((results) => (under(id, results).length > 0 ? cellsOf(study, under(id, results))[0] : '=')),
    ),
  ]);
  const pairHeadings = pairs.flatMap(({ study }) => [headingsOf(study)[0], 'ignored']);
  console.log(`${table(['Policy', ...pairHeadings], pairRows)}\n`);
  console.log(warningLines([...seen, ...pairs.flatMap(({ both }) => both)].flat()).join('\n'));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
