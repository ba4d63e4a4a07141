// A project of a paper's size that simulates in seconds: 31 generated traces on a machine a sixty-fourth as large.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject } from '../../src/main/projects/create.ts';
import { projectDatabase } from '../../src/main/projects/contents.ts';
import { experimentRequest } from '../../src/main/requests/from-project.ts';
import { Runner } from '../../src/main/runs/runner.ts';
import { identifyTrace } from '../../src/main/traces/identify.ts';
import { slug } from '../../src/shared/project/names.ts';
import { drawMixes } from '../../src/shared/project/random-mixes.ts';
import { parseProject } from '../../src/shared/project/references.ts';
import { Random } from '../../src/sim/random.ts';

/** Invented programs, named as SPEC's are. Those with three intervals are given as SimPoints. */
const SUITES = {
  Integer: {
    '701.parse_s': [120, 734, 1850],
    '702.route_s': [96, 665, 1152],
    '705.events_s': [141, 874, 2210],
    '709.xslt_s': [165],
    '711.chess_s': [928],
    '714.video_s': [18],
    '717.pack_s': [3167],
  },
  Float: {
    '803.waves_s': [891, 1740, 2931],
    '807.fluid_s': [268, 1421, 4004],
    '811.weather_s': [575],
    '815.ocean_s': [17],
    '819.render_s': [1031],
    '821.fold_s': [585],
    '824.optics_s': [1176],
    '828.climate_s': [490],
  },
  Graph: { bfs: [], cc: [], pagerank: [], sssp: [], triangles: [], centrality: [] },
};
export const SLICE_WEIGHTS = [0.2, 0.5, 0.3];
export const POLICIES = ['lru', 'dip', 'srrip', 'drrip', 'sdbp', 'ship', 'eaf', 'hawkeye', 'mockingjay'];

const LLC_LINES = 256;
const REFERENCES = 4000;

/** A hot set, a loop about as large as the LLC, a scan and scattered references, each from its own PC. */
function traceText(seed) {
  const random = new Random(seed);
  const loopLines = Math.round(LLC_LINES * (0.3 + 1.5 * random.fraction()));
  const gap = Math.round(8 * 40 ** random.fraction());
  let [looped, scanned] = [0, 0];
  const streams = [
    [2 + 4 * random.fraction(), () => random.below(LLC_LINES / 4)],
    [0.2 + 2 * random.fraction(), () => looped++ % loopLines],
    [random.fraction() ** 2, () => scanned++],
    [random.fraction() ** 2, () => random.below(LLC_LINES * 4)],
  ];
  const total = streams.reduce((sum, [weight]) => sum + weight, 0);
  const rows = Array.from({ length: REFERENCES }, () => {
    let draw = random.fraction() * total;
    const at = streams.findIndex(([weight]) => (draw -= weight) <= 0);
    const address = (at + 1) * 2 ** 24 + 64 * streams[at][1]();
    return `0x${address.toString(16)},${random.chance(0.2) ? 'W' : 'R'},0x${(0x401000 + 52 * at).toString(16)},${gap}`;
  });
  return `address,operation,pc,gap\n${rows.join('\n')}\n`;
}

/** Writes a folder for each suite, with SimPoint's files beside the slices. Returns each program's files. */
export function writeSuites(folder) {
  let seed = 0;
  return Object.entries(SUITES).flatMap(([suite, programs]) => {
    mkdirSync(join(folder, suite), { recursive: true });
    return Object.entries(programs).map(([program, intervals]) => {
      const write = (name, text) => (writeFileSync(join(folder, suite, name), text), `${suite}/${name}`);
      const numbered = (values) => values.map((value, cluster) => `${value} ${cluster}\n`).join('');
      if (intervals.length > 1) {
        write(`${program}.weights`, numbered(SLICE_WEIGHTS));
        write(`${program}.simpoints`, numbered(intervals));
      }
      const names = intervals.length > 0 ? intervals.map((interval) => `${program}-${interval}B`) : [program];
      const files = names.map((name) => ({ name, path: write(`${name}.csv`, traceText(++seed)) }));
      return { suite, program, files };
    });
  });
}

/** Creates the project in `folder`, and runs the experiments that are named: programs, slices, mixes or sizes. */
export async function paperProject(folder, ...experiments) {
  const [traces, simPointGroups, programs] = [[], [], []];
  for (const { suite, program, files } of writeSuites(join(folder, 'traces'))) {
    for (const { name, path } of files) {
      const { hash } = await identifyTrace(join(folder, 'traces', path));
      traces.push({
        id: slug(name),
        name,
        hash,
        path: `traces/${path}`,
        options: { belowPrivate: false },
        suite,
      });
    }
    const slices = files.map(({ name }, at) => ({ trace: slug(name), weight: SLICE_WEIGHTS[at] }));
    if (slices.length > 1) simPointGroups.push({ id: slug(program), name: program, slices });
    programs.push(slices.length > 1 ? slug(program) : slices[0].trace);
  }
  const machine = { private: 'l1', 'core.fetch': false, 'l1d.size': '1KiB', 'l1d.ways': 4 };
  const base = parseProject({
    name: 'Paper',
    traces,
    simPointGroups,
    hierarchies: [
      {
        id: 'small',
        name: 'small',
        machine: { ...machine, 'llc.size': LLC_LINES * 64, 'llc.perCore': true },
      },
    ],
    policySets: [{ id: 'policies', name: 'Policies', policies: POLICIES.map((id) => ({ id })) }],
  });
  const draw = {
    count: 20,
    classes: Array(4).fill('any'),
    seed: 1,
    programs: programs.map((id) => ({ id })),
  };
  const mixes = drawMixes(base, draw);
  const common = { hierarchies: ['small'], policySets: ['policies'] };
  const project = parseProject({
    ...base,
    mixes,
    experiments: [
      { id: 'programs', name: 'Programs', workloads: programs, ...common },
      { id: 'slices', name: 'Slices', workloads: traces.map(({ id }) => id), ...common },
      {
        id: 'mixes',
        name: 'Four cores',
        workloads: mixes.map(({ id }) => id),
        window: { instructions: 100_000 },
        ...common,
      },
      {
        id: 'sizes',
        name: 'LLC size',
        workloads: programs,
        sweeps: { 'llc.size': '8KiB,16KiB,32KiB,64KiB' },
        ...common,
      },
    ],
  });
  await createProject(folder, project);
  const runner = new Runner({ jobs: 1 });
  try {
    for (const experiment of project.experiments.filter(({ id }) => experiments.includes(id))) {
      const { failures } = await runner.run(
        experimentRequest(folder, project, experiment),
        projectDatabase(folder),
      );
      if (failures.length > 0) throw new Error(failures[0].message);
    }
  } finally {
    await runner.close();
  }
  return project;
}
