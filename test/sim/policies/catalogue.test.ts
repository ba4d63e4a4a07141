import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { readSetting } from '../../../src/shared/setting.ts';
import { lru } from '../../../src/sim/policies/baseline/lru.ts';
import { optb } from '../../../src/sim/policies/bounds/opt.ts';
import { CATALOGUE } from '../../../src/sim/policies/catalogue.ts';
import { geometryOf } from '../../../src/sim/policies/geometry.ts';
import { defaultValues } from '../../../src/sim/policies/parameters.ts';
import { smallGpu } from '../../support/gpu.ts';
import { mixedProgram, runner, shortEpochs, smallMachine } from '../../support/policy-runs.ts';

const STEPS = 1500;

/** A machine and its programs. `run` returns nothing if the policy is refused, which must be with a reason. */
function scene({ cores = 1, steps = STEPS, job = {}, ...shape }) {
  const machine = smallMachine(shape);
  const lines = Math.max(8, (machine.llc.size / 64 / cores) * 0.75);
  const programs = Array.from({ length: cores }, (_, core) =>
    mixedProgram({ seed: core + 1, lines: Math.ceil(lines), steps: Math.ceil(steps / cores) }),
  );
  return sceneOf(JSON.stringify({ cores, ...job, ...shape }), { machine, programs }, job);
}

function sceneOf(name, { machine, programs }, job) {
  const simulate = runner(machine, programs, job);
  return {
    name,
    geometry: geometryOf(machine, programs.length),
    references: programs[0].window.instructions / 4,
    run(policy, parameters = {}, seed = 1) {
      try {
        return simulate(policy, { ...shortEpochs(policy), ...parameters }, seed);
      } catch (error) {
        // The driver reports a bad victim as a user's mistake too, so a refusal is known by its first word.
        if (
          error.name === 'InputError' &&
          new RegExp(`^${RegExp.escape(policy.id)} \\w+ `).test(error.message)
        )
          return;
        error.message = `${this.name} ${JSON.stringify(parameters)}: ${error.message}`;
        throw error;
      }
    },
  };
}

function assertSound(policy, where, parameters = {}) {
  const result = where.run(policy, parameters);
  if (!result) return;
  const label = `${where.name} ${JSON.stringify(parameters)}`;
  const values = { ...defaultValues(policy.parameters), ...parameters };
  for (const bits of [result.storageBits, policy.baseStorageBits?.(where.geometry, values) ?? 0]) {
    assert.ok(Number.isSafeInteger(bits) && bits >= 0, `${label}: ${bits} bits of storage`);
  }
  for (const { counters } of result.timeline) {
    for (const [name, value] of Object.entries(counters))
      assert.ok(Number.isFinite(value), `${label}: ${name} is ${value}`);
  }
  for (const { hits, misses, cycles } of result.cores) {
    assert.ok(cycles > 0 && cycles < Infinity, `${label}: ${cycles} cycles`);
    if (where.geometry.hierarchy.private === 'none') assert.equal(hits + misses, where.references, label);
  }
  return result;
}

const direct = { private: 'none', core: { fetch: false } };
const oneCore = [
  scene({ sets: 16, ways: 4, ...direct }),
  scene({ sets: 16, ways: 8 }),
  scene({ sets: 13, ways: 3, l2: { prefetcher: 'next-line' } }),
  scene({ sets: 32, ways: 1 }),
  scene({ sets: 1, ways: 32, ...direct }),
  scene({ sets: 1, ways: 1, steps: 300 }),
].map((where) => ({ where, bound: where.run(optb).cores[0], plain: where.run(lru).cores[0] }));

const inModes = (shape) =>
  ['non-inclusive', 'inclusive', 'exclusive'].map((inclusion) =>
    scene({ sets: 16, ways: 8, ...shape, llc: { inclusion } }),
  );
const singles = inModes({});
const pairs = inModes({ cores: 2 });
const briefPairs = inModes({ cores: 2, ways: 4, steps: 500 });
const unusual = [
  ...inModes({ cores: 5, sets: 21, ways: 2, steps: 800 }),
  scene({ cores: 3, sets: 3, ways: 32, ...direct }),
  scene({ cores: 32, sets: 70, ways: 1, steps: 640, ...direct }),
  scene({ cores: 4, llc: { inclusion: 'inclusive', protectPrivate: true } }),
  scene({ cores: 2, sets: 8, ways: 1, steps: 500, llc: { inclusion: 'inclusive', protectPrivate: true } }),
  scene({ cores: 3, llc: { prefetcher: 'stream' }, job: { sharedAddressSpace: true } }),
];

const gpu = sceneOf('a GPU', smallGpu());
const gpuLoads = ({ cores: [{ l1Hits, privateMisses }] }) => l1Hits + privateMisses;
const plainGpu = gpu.run(lru);

test('ids are distinct, and can be typed in a list of policies', () => {
  assert.equal(new Set(CATALOGUE.map(({ id }) => id)).size, CATALOGUE.length);
  for (const { id } of CATALOGUE) assert.match(id, /^[a-z0-9][a-z0-9+-]*$/);
});

test('a policy that cites a paper says what it was built from', () => {
  for (const { id, citation, provenance: { paper, description, code } = {} } of CATALOGUE)
    assert.equal(Boolean(paper || description || code), Boolean(citation), id);
});

for (const policy of CATALOGUE) {
  const home = (scenes) =>
    scenes.find(({ geometry }) => policy.needs?.inclusion?.includes(geometry.inclusion) ?? true);

  describe(policy.id, () => {
    test('on one core it sees every request, and misses no less than OPTb', () => {
      // An organisation may hold more lines than a conventional cache of its size, or prefetch.
      for (const { where, bound, plain } of oneCore) {
        const [core] = assertSound(policy, where)?.cores ?? [];
        if (!core || policy.createCache) continue;
        assert.equal(core.hits + core.misses, plain.hits + plain.misses, where.name);
        assert.ok(
          core.misses >= bound.misses,
          `${where.name}: ${core.misses} misses, and OPTb ${bound.misses}`,
        );
      }
    });

    test('its results repeat, and depend on the seed only if it says so', () => {
      const scenes = policy.needs?.gpu ? [gpu] : policy.needs?.singleCore ? singles : pairs;
      const results = scenes.map((where) => assertSound(policy, where));
      scenes.forEach((where, i) =>
        assert.deepEqual(where.run(policy, {}, policy.randomised ? 1 : 2), results[i]),
      );
      assert.ok(policy.createCache || results.some(Boolean), 'it is refused even on an ordinary machine');
    });

    test('on a GPU it serves every load, unless its needs rule a GPU out', () => {
      const { future, contents, inclusion = ['non-inclusive'] } = policy.needs ?? {};
      const result = assertSound(policy, gpu);
      if (future || contents || !inclusion.includes('non-inclusive')) assert.equal(result, undefined);
      else if (!policy.refuse?.(gpu.geometry, defaultValues(policy.parameters))) {
        assert.equal(gpuLoads(result), gpuLoads(plainGpu));
      }
    });

    test('on unusual machines it runs or is refused', () => {
      for (const where of unusual) assertSound(policy, where);
    });

    test('at the limits of each parameter it runs or is refused', () => {
      const where = policy.needs?.gpu ? gpu : policy.needs?.singleCore ? oneCore[3].where : home(briefPairs);
      for (const [name, parameter] of Object.entries(policy.parameters ?? {})) {
        assert.equal(readSetting(parameter, parameter.default), parameter.default, name);
        const limits =
          parameter.options ?? (parameter.kind === 'flag' ? [false, true] : [parameter.min, parameter.max]);
        for (const value of limits)
          if (value !== parameter.default) assertSound(policy, where, { [name]: value });
      }
    });
  });
}
