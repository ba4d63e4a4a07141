import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { brotliDecompressSync } from 'node:zlib';
import { copyOfBuiltIn } from '../../../src/main/own-policies/copy.ts';
import { guardThread } from '../../../src/main/own-policies/sandbox/scope.ts';
import { PolicyScript } from '../../../src/main/own-policies/sandbox/script.ts';
import { policySource } from '../../../src/main/own-policies/version.ts';
import { catalogueEntries, policyDefinition } from '../../../src/main/policies/catalogue.ts';
import { storageOf } from '../../../src/sim/metrics/storage.ts';
import { geometryOf } from '../../../src/sim/policies/geometry.ts';
import { defaultValues } from '../../../src/sim/policies/parameters.ts';
import { whyUnsuitable } from '../../../src/sim/policies/suitability.ts';
import { smallGpu } from '../../support/gpu.ts';
import { mixedProgram, runner, smallMachine } from '../../support/policy-runs.ts';

const entries = catalogueEntries();
const copyOf = (id) =>
  copyOfBuiltIn(
    entries.find((entry) => entry.id === id),
    'Copy',
  );

const LLCS = [
  {},
  { inclusion: 'inclusive' },
  { inclusion: 'exclusive' },
  { prefetcher: 'sequential', banks: 2 },
];
const cpus = LLCS.flatMap((llc) =>
  [2, 1].map((cores) => {
    const machine = smallMachine({ sets: 32, ways: 16, llc });
    const programs = [1, 2].slice(0, cores).map((seed) => mixedProgram({ seed, steps: 1500 }));
    return { machine, programs };
  }),
);
const scenes = [...cpus, smallGpu()].map(({ machine, programs }) => {
  const workload = { traits: programs.map(({ trace }) => trace.traits), sharedAddressSpace: false };
  return { geometry: geometryOf(machine, programs.length), workload, run: runner(machine, programs) };
});

/** What release 0.1.0 wrote for each of its policies, and that policy's revision then. Most import internal modules. */
const RELEASED_COPIES = JSON.parse(
  brotliDecompressSync(readFileSync(new URL('../../fixtures/policy-copies-v1.json.br', import.meta.url))),
);
const load = (source) => new PolicyScript(policySource('copy', 'copy.ts', source)).load();

// The copies must also pass the checks that the sandbox makes.
guardThread();

for (const { id, family, revision, ...declared } of entries) {
  test(`a copy of ${id} (${family}, revision ${revision}) does what the original does, and so does a copy from 0.1.0`, async () => {
    const original = policyDefinition(id);
    const source = await copyOf(id);
    const { definition, declaration } = load(source);
    const uncredited = { citation: undefined, provenance: undefined };
    assert.deepEqual({ ...uncredited, ...declaration }, { ...declared, title: 'Copy', ...uncredited });
    assert.equal(source.includes('waybench/internal'), original.createCache !== undefined);

    const values = defaultValues(original.parameters);
    const scene = scenes.find(
      ({ geometry, workload }) => !whyUnsuitable(original, values, geometry, workload),
    );
    assert.ok(scene, 'it suits none of the machines here, so add one that it does suit');
    const expected = scene.run(original, {}, 7);
    assert.deepEqual(scene.run(definition, {}, 7), expected);
    assert.deepEqual(
      storageOf(definition, scene.geometry, values),
      storageOf(original, scene.geometry, values),
    );

    if (!RELEASED_COPIES[id]) return;
    const { cores } = scene.run(load(RELEASED_COPIES[id].source).definition, {}, 7);
    if (revision === RELEASED_COPIES[id].revision) assert.deepEqual(cores, expected.cores);
    else assert.ok(cores[0].misses > 0);
  });
}

test('a copy leaves out the other policies of its file, and what only they need', async () => {
  const copy = await copyOf('srrip');
  assert.deepEqual(copy.match(/definePolicy\(|^export .*|from '.*'/gm), [
    "from 'waybench/policy'",
    'export default definePolicy({',
  ]);
  assert.doesNotMatch(copy, /duel|bimodal|citation/i);
});
