import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { PACKAGE_FOLDER, resourcePath } from '../src/main/installation.ts';
import { guessLength } from '../src/main/traces/file-length.ts';
import { traceName } from '../src/main/traces/identity.ts';
import { formatDuration } from '../src/shared/quantity.ts';
import { figure, type Row, type Section } from './section.ts';
import { Workbench } from './workbench.ts';

const SECTIONS: Readonly<Record<string, () => Promise<{ measure: Section }>>> = {
  'first-run': () => import('./sections/first-run.ts'),
  'further-policy': () => import('./sections/further-policy.ts'),
  mixes: () => import('./sections/mixes.ts'),
  direct: () => import('./sections/direct.ts'),
  import: () => import('./sections/import.ts'),
  streams: () => import('./sections/streams.ts'),
  cached: () => import('./sections/cached.ts'),
  workers: () => import('./sections/workers.ts'),
  'long-trace': () => import('./sections/long-trace.ts'),
  policies: () => import('./sections/policies.ts'),
  'results-view': () => import('./sections/results-view.ts'),
  'cpp-policy': () => import('./sections/cpp-policy.ts'),
  'own-policy': () => import('./sections/own-policy.ts'),
  bounds: () => import('./sections/bounds.ts'),
  study: () => import('./sections/study.ts'),
};

const FULL_INSTRUCTIONS = 20e6;
const fullTraces = join(PACKAGE_FOLDER, '..', 'shared', 'traces');
const program = new Command('npm run bench --')
  .addArgument(new Argument('[section...]', 'run only these').choices(Object.keys(SECTIONS)))
  .option(
    '--traces <folder>',
    'of *.champsimtrace.xz files',
    existsSync(fullTraces) ? fullTraces : resourcePath('traces'),
  )
  .option('--only <names>', 'use only these traces, such as gcc,xz')
  .option('--rounds <n>', 'time each thing this often, and take the fastest', Number, 1)
  .option('--scale <share>', "of the study's real length, such as 0.1", Number, 1)
  .parse();
const {
  traces: folder,
  only,
  rounds,
  scale,
} = program.opts<{ traces: string; only?: string; rounds: number; scale: number }>();
if (!(rounds >= 1 && scale > 0)) program.error('error: --rounds is 1 or more, and --scale is above 0');
const everyTrace = (existsSync(folder) ? readdirSync(folder) : [])
  .filter(
    (name) => name.endsWith('.champsimtrace.xz') && (only?.split(',').includes(traceName(name)) ?? true),
  )
  .map((name) => join(folder, name));
if (everyTrace.length === 0) program.error(`error: ${folder} has no such traces`);
// The ratios depend on a trace's length, since start-up takes a fixed time.
const full = everyTrace.filter((path) => guessLength(path).instructions >= FULL_INSTRUCTIONS);
const traces = full.length > 0 ? full : everyTrace;

console.log(`${cpus()[0]?.model}, ${availableParallelism()} processors, Node ${process.versions.node}`);
console.log(`Traces: ${traces.map(traceName).join(', ')}. "× xz" is times "xz -dc" of the same file.`);
if (full.length === 0)
  console.log('These traces are so short that start-up dominates: the limits are for 20M instructions.');

const bench = new Workbench(traces, { everyTrace, rounds, scale });
process.on('exit', () => bench.close());
process.on('SIGINT', () => process.exit(130));
for (const name of program.args.length > 0 ? program.args : Object.keys(SECTIONS)) {
  console.log(`\n${name}`);
  const start = performance.now();
  const { measure } = await SECTIONS[name]();
  for (const row of await measure(bench)) report(row);
  console.log(`  (${formatDuration((performance.now() - start) / 1000)})`);
}

function report({ name, value, unit, atMost, atLeast, detail }: Row): void {
  const holds = value <= (atMost ?? Infinity) && value >= (atLeast ?? 0);
  const limit = atMost ?? atLeast;
  const verdict =
    limit === undefined ? '' : `at ${atMost ? 'most' : 'least'} ${limit}: ${holds ? 'met' : 'MISSED'}`;
  console.log(`  ${name.padEnd(58)} ${figure(value).padStart(7)} ${unit.padEnd(5)} ${verdict}`.trimEnd());
  if (detail) console.log(`      ${detail}`);
  if (!holds) process.exitCode = 1;
}
