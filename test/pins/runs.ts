// The short runs whose numbers are pinned. Changing a run here changes its numbers: give it a new name.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { presets } from '../../src/main/hierarchies/presets.ts';
import { resourcePath } from '../../src/main/installation.ts';
import { compressionOf } from '../../src/main/traces/decompress.ts';
import { changedFields, fieldsText, withFields } from '../../src/shared/hierarchy/hierarchy.ts';
import { CATALOGUE } from '../../src/sim/policies/catalogue.ts';
import { geometryOf } from '../../src/sim/policies/geometry.ts';
import { defaultValues } from '../../src/sim/policies/parameters.ts';
import { whyUnsuitable } from '../../src/sim/policies/suitability.ts';
import { Random } from '../../src/sim/random.ts';
import { TraceParser } from '../../src/sim/trace/parser.ts';
import { gpuProgram, KERNEL_SAMPLE, randomKernels } from '../support/gpu.ts';
import { mixedProgram, runner, shortEpochs } from '../support/policy-runs.ts';
import { policyNamed } from '../support/random-runs.ts';
import { parse, someInstructions, TEXT_SAMPLES } from '../support/trace-files.ts';
import { champsimBytes } from '../support/trace.ts';

const REAL_INSTRUCTIONS = 200_000;
const CHAMPSIM_RECORD_BYTES = 64;
const XZ = compressionOf(Buffer.from('fd377a585a00', 'hex'));

/**
 * Each run by name, as `{ guards, revision, settings, numbers }`. `guards` names the shared revisions that its
 * numbers depend on, `revision` is its policy's, and `settings` is what a result's key would tell apart anyway.
 */
export async function measureAll() {
  const real = await Promise.all(['gcc', 'stencil', 'pagerank', 'perl'].map(bundledProgram));
  return Object.fromEntries([...readerRuns(), ...engineRuns(real), ...policyRuns()]);
}

function* readerRuns() {
  const instructions = someInstructions(2000);
  const samples = {
    ...TEXT_SAMPLES,
    'accel-sim': KERNEL_SAMPLE,
    champsim: champsimBytes(instructions),
    cloudsuite: champsimBytes(instructions, { cloudsuite: true }),
  };
  for (const [name, sample] of Object.entries(samples)) {
    const { steps, traits } = parse(sample);
    const digests = Object.keys(steps[0]).map((key) => [key, digest(steps.map((step) => step[key]))]);
    yield [`reader ${name}`, { guards: ['reader'], numbers: { ...traits, ...Object.fromEntries(digests) } }];
  }
}

function* engineRuns(real) {
  const machines = presets().map(({ id, hierarchy }) => [id, hierarchy]);
  const variants = {
    inclusive: { 'llc.inclusion': 'inclusive', 'llc.protectPrivate': true },
    exclusive: { 'llc.inclusion': 'exclusive' },
    'no L2': { private: 'l1', 'llc.prefetcher': 'sequential' },
    'no private caches': { private: 'none', 'llc.prefetcher': 'stream' },
    'next-line in L2': { 'l2.prefetcher': 'next-line' },
    'stride in L2': { 'l2.prefetcher': 'stride' },
    'stream in L2': { 'l2.prefetcher': 'stream' },
    threads: {},
  };
  for (const [name, fields] of Object.entries(variants)) machines.push([name, withFields(fields)]);

  for (const [name, whole] of machines) {
    // So that a short run evicts from both.
    const sized = (level, sets) => sets * whole[level].ways * whole.lineSize;
    const machine = withFields({ 'l2.size': sized('l2', 32), 'llc.size': sized('llc', 128) }, whole);
    const workloads =
      machine.processor === 'gpu'
        ? { kernels: [gpuKernels()] }
        : { ...(!variants[name] && { 'one core': [real[0]] }), mix: real.map(halved) };
    for (const [workload, programs] of Object.entries(workloads)) {
      const simulate = runner(machine, programs, { sharedAddressSpace: name === 'threads' });
      const settings = digest(fieldsText(changedFields(machine)).split(' ').sort());
      const numbers = numbersOf(simulate(policyNamed('lru')));
      yield [`engine ${name}, ${workload}`, { guards: ['engine', 'reader'], settings, numbers }];
    }
  }
}

function* policyRuns() {
  const small = { 'l1i.size': 512, 'l1d.size': 1024, 'l2.size': 4096, 'llc.size': 64 * 1024 };
  const programs = (cores) =>
    Array.from({ length: cores }, (_, core) =>
      mixedProgram({ seed: core + 1, lines: 150 * (core + 4 / cores), steps: 12_000 / cores, warmup: 2000 }),
    );
  const [one, two, four] = [1, 2, 4].map(programs);
  const scenes = [
    ['one core', one, {}],
    ['mix', four, {}],
    ['prefetching', two, { 'l2.prefetcher': 'next-line' }],
    ['inclusive', two, { 'llc.inclusion': 'inclusive' }],
    ['exclusive alone', one, { 'llc.inclusion': 'exclusive' }],
    ['exclusive', two, { 'llc.inclusion': 'exclusive' }],
    ['LLC prefetching', two, { 'llc.prefetcher': 'sequential' }],
    ['GPU', [gpuKernels()], { processor: 'gpu', 'gpu.units': 2, 'llc.size': 16 * 1024 }],
  ].map(([name, programs, fields]) => {
    const machine = withFields({ ...small, ...fields });
    const workload = { traits: programs.map(({ trace }) => trace.traits), sharedAddressSpace: false };
    const geometry = geometryOf(machine, programs.length);
    return { name, workload, geometry, simulate: runner(machine, programs) };
  });

  for (const policy of CATALOGUE) {
    const parameters = { ...defaultValues(policy.parameters), ...shortEpochs(policy, 10) };
    const suitable = scenes.filter(
      ({ name, geometry, workload }) =>
        (policy.needs?.singleCore || name !== 'exclusive alone') &&
        !whyUnsuitable(policy, parameters, geometry, workload),
    );
    if (suitable.length === 0) throw new Error(`${policy.id} runs on none of the pinned machines: add one`);
    const modes = (policy.needs?.inclusion ?? []).filter((mode) => mode !== 'non-inclusive');
    const chosen = suitable.filter(({ geometry }, index) => index < 3 || modes.includes(geometry.inclusion));
    for (const { name, simulate } of chosen) {
      const numbers = numbersOf(simulate(policy, parameters));
      yield [`policy ${policy.id}, ${name}`, { guards: ['engine'], revision: policy.revision ?? 1, numbers }];
    }
  }
}

/** Each count with its value on every core. */
function numbersOf({ cores, dram, storageBits }) {
  const counts = Object.keys(cores[0]).filter((key) => typeof cores[0][key] === 'number');
  return {
    ...Object.fromEntries(counts.map((key) => [key, cores.map((core) => rounded(core[key])).join(' ')])),
    gbPerSecond: rounded(dram.gbPerSecond),
    storageBits,
  };
}

const rounded = (value) => Number(value.toPrecision(10));

function digest(value) {
  const text = JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? `${part}` : part));
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}

function gpuKernels() {
  const random = new Random(1);
  return gpuProgram([1, 2, 3].flatMap(() => randomKernels(random, { bytes: 1 << 18, blocks: 40 })));
}

const halved = ({ trace, window }) => ({
  trace,
  window: { warmup: window.warmup / 2, instructions: window.instructions / 4 },
});

/** The start of a bundled trace. */
async function bundledProgram(name) {
  const chunks = [];
  const parser = new TraceParser({}, (chunk) => chunks.push(structuredClone(chunk)));
  let left = REAL_INSTRUCTIONS * CHAMPSIM_RECORD_BYTES;
  for await (const bytes of XZ.unpack(createReadStream(resourcePath('traces', `${name}.champsimtrace.xz`)))) {
    parser.write(bytes.subarray(0, left));
    left -= bytes.length;
    if (left <= 0) break;
  }
  parser.end();
  const warmup = REAL_INSTRUCTIONS / 5;
  return {
    trace: { traits: parser.summary().traits, chunks: () => chunks.values() },
    window: { warmup, instructions: REAL_INSTRUCTIONS - warmup },
  };
}
