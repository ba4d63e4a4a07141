import { appendFileSync, existsSync, globSync, mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { createProject } from '../../src/main/projects/create.ts';
import { projectOfRequest } from '../../src/main/projects/from-request.ts';
import { checkRequest } from '../../src/main/requests/check.ts';
import type { NamedTrace } from '../../src/main/requests/request.ts';
import { guessLength } from '../../src/main/traces/file-length.ts';
import { formatCount } from '../../src/shared/quantity.ts';
import { hierarchiesOf, namedTrace } from '../replays.ts';
import { figure, type Row, type Section } from '../section.ts';
import type { Measured } from '../workbench.ts';

const INSTRUCTIONS = 250e6;
const PROGRAMS = 10;
const POLICIES = 'lru,random,srrip,drrip,dip,ship,ship++,sdbp,hawkeye,mockingjay'.split(',');
const MIXES = 10;
const MIX_POLICIES = ['lru', 'tadrrip', 'ucp'];
/** Mix N runs the programs at these distances from program N, so that each is in as many mixes. */
const MIX_OFFSETS = [0, 1, 3, 7];

function joined(path: string, instructions: number, folder: string): Promise<NamedTrace> {
  const long = join(folder, basename(path));
  const copies = Math.ceil(instructions / guessLength(path).instructions);
  for (let copy = 0; copy < copies; copy++) appendFileSync(long, readFileSync(path));
  return namedTrace(long);
}

/** ChampSim's seconds for an instruction of one core, by program or for `mix`, if they lie beside the traces. */
function champsimRates(folder: string): ((name: string) => number) | undefined {
  const path = join(folder, 'champsim.csv');
  if (!existsSync(path)) return undefined;
  const [header, ...lines] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const runs = lines
    .map((fields) => Object.fromEntries(header.map((name, column) => [name, fields[column]])))
    .filter(({ policy }) => policy === 'lru')
    .map(({ cores, trace, warmup, instructions, seconds }) => ({
      name: +cores > 1 ? 'mix' : trace,
      rate: +seconds / +cores / (+warmup + +instructions),
    }));
  return (name) => {
    const own = runs.filter((run) => run.name === name);
    const alike = own.length > 0 ? own : runs.filter((run) => run.name !== 'mix');
    return alike.reduce((sum, { rate }) => sum + rate, 0) / alike.length;
  };
}

function partRow(name: string, { seconds, stderr }: Measured): Row {
  return { name, value: seconds, unit: 's', detail: /^note: (.*take about.*)/m.exec(stderr)?.[1] };
}

/** From an empty data folder, with every processor. */
export const measure: Section = async (bench) => {
  const folder = join(bench.folder, 'study');
  const [home, project] = [join(folder, 'home'), join(folder, 'mixes')];
  mkdirSync(folder);
  const span = 5 * Math.ceil((INSTRUCTIONS * bench.settings.scale) / 5);
  const window = { warmup: span / 5, instructions: span - span / 5 };
  const paths = bench.settings.everyTrace.slice(0, PROGRAMS);
  const traces = await Promise.all(paths.map((path) => joined(path, span, folder)));

  const flags = [
    '--policy',
    POLICIES.join(),
    '--warmup',
    `${window.warmup}`,
    '--instructions',
    `${window.instructions}`,
  ];
  const single = bench.command(['run', ...traces.map(({ path }) => path!), ...flags], { home });
  const workloads = Array.from({ length: MIXES }, (_, mix) => ({
    name: `mix${mix + 1}`,
    traces: MIX_OFFSETS.map((offset) => traces[(mix + offset) % traces.length]),
  }));
  const hierarchies = hierarchiesOf('reference', MIX_OFFSETS.length);
  const request = checkRequest({
    workloads,
    hierarchies,
    policies: MIX_POLICIES.map((id) => ({ id })),
    window,
  });
  await createProject(project, projectOfRequest('Mixes', project, request));
  const mixed = bench.command(['run', project], { home });

  const files = globSync([`${home}/**`, `${project}/**`]).map((path) => statSync(path));
  const diskBytes = files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
  rmSync(folder, { recursive: true });
  const seconds = single.seconds + mixed.seconds;
  const rows: Row[] = [
    partRow(
      `${traces.length} programs of ${formatCount(span)} instructions × ${POLICIES.length} policies`,
      single,
    ),
    partRow(`then ${MIXES} mixes of four × ${MIX_POLICIES.length} policies, with their solo runs`, mixed),
    { name: 'the whole study', value: seconds, unit: 's' },
    { name: 'its peak memory', value: Math.max(single.peakMegabytes, mixed.peakMegabytes), unit: 'MB' },
    { name: 'its store and results', value: diskBytes / 1e6, unit: 'MB' },
  ];
  const rateOf = champsimRates(dirname(paths[0]));
  if (!rateOf) return rows;
  // Each program also runs alone on the mixes' LLC.
  const alone = traces.reduce((sum, { name }) => sum + rateOf(name), 0) * (POLICIES.length + 1);
  const theirs = span * (alone + MIXES * MIX_POLICIES.length * MIX_OFFSETS.length * rateOf('mix'));
  const detail = `${figure(theirs / 3600)} processor-hours, over ${availableParallelism()} processors`;
  return [
    ...rows,
    {
      name: "ChampSim's time for the same, against that",
      value: theirs / availableParallelism() / seconds,
      unit: '×',
      detail,
    },
  ];
};
