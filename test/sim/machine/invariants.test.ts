import assert from 'node:assert/strict';
import { test } from 'node:test';
import { crc32 } from 'node:zlib';
import { CATALOGUE } from '../../../src/sim/policies/catalogue.ts';
import { Random } from '../../../src/sim/random.ts';
import { policyNamed, randomDetails } from '../../support/random-runs.ts';
import { assertInvariants } from '../../support/watcher.ts';

// What is refused, by reason. Every other run must be accepted, so a new policy that has such a need is listed here.
const ids = (text) => text.split(' ');
const FOR_GPU = ids('gpu-bypass');
const FOR_INCLUSIVE = ids('lrr nrr eci qbs tmc');
const FOR_EXCLUSIVE = ids('nrf nrf-optb tc-age dip-tc-age tc-uc-age tc-uc-rank reuse-detector char');
const FOR_PREFETCHER = ids('abs');
const NO_PREFETCHER = ids('reuse-cache dedup');
const ONLY_NON_INCLUSIVE = ids('vbp');
/** docs/inclusion.md says why. */
const NOT_EXCLUSIVE = ids(
  'clock-dip 3p 4p vip lin sbar cbs-local cbs-global ab-aware ship ship++ hawkeye harmony glider red mockingjay multiperspective sdbp madcache abs',
);
/** An inclusive or a prefetching LLC has no fixed future. With several cores, nor have threads or an exclusive LLC. */
const FUTURE_OF_ONE_CORE = ids('opt optb');
const FUTURE_OF_A_MIX = ids('noptb-miss noptb-fair');
const FUTURE = [...FUTURE_OF_ONE_CORE, ...FUTURE_OF_A_MIX];

const REFUSED = {
  'non-inclusive': [...FOR_GPU, ...FOR_INCLUSIVE, ...FOR_EXCLUSIVE],
  inclusive: [...FOR_GPU, ...FOR_EXCLUSIVE, ...ONLY_NON_INCLUSIVE, ...FUTURE],
  exclusive: [...FOR_GPU, ...FOR_INCLUSIVE, ...ONLY_NON_INCLUSIVE, ...NOT_EXCLUSIVE, ...FUTURE_OF_A_MIX],
};

/** Runs every policy, each on a machine of its own that stays the same when others join the catalogue. */
function runAll(refused, settingsOf) {
  const run = (policy) => {
    const { llc, ...settings } = settingsOf(crc32(policy.id) % 10_000);
    // Chance decides this setting for the others, and dedup would be refused with it.
    const fixed = policy.id === 'dedup' ? { protectPrivate: false } : {};
    return assertInvariants(policy, { ...settings, llc: { ...llc, ...fixed } });
  };
  const results = new Map(CATALOGUE.map((policy) => [policy.id, run(policy)]));
  const notRun = [...results.keys()].filter((id) => !results.get(id));
  assert.deepEqual(notRun.sort(), [...new Set(refused)].sort());
  return [...results].filter(([, result]) => result);
}

for (const [inclusion, refused] of Object.entries(REFUSED)) {
  test(`under every policy, the ${inclusion} LLC keeps its rule and loses no dirty line`, () => {
    const llc = { inclusion };
    runAll([...refused, ...FOR_PREFETCHER], (seed) => ({ seed, llc }));
    runAll([...refused, ...FOR_PREFETCHER, ...FUTURE_OF_A_MIX], (seed) => ({
      seed: seed + 1,
      llc,
      threads: true,
    }));
  });
}

for (const inclusion of ['non-inclusive', 'inclusive']) {
  test(`under every policy, the ${inclusion} LLC does the same while it prefetches`, () => {
    const results = runAll([...REFUSED[inclusion], ...NO_PREFETCHER, ...FUTURE], (seed) => ({
      seed,
      llc: { inclusion, prefetcher: seed % 2 ? 'stream' : 'sequential', banks: 1 + (seed % 3) },
      threads: seed % 5 === 0,
    }));
    const unused = results.filter(([, { cores }]) => cores.every((core) => core.llcPrefetchesUsed === 0));
    assert.deepEqual(
      unused.map(([id]) => id),
      [],
    );
  });
}

test('each mode keeps its rule with the prefetchers and the timing of ChampSim, for mixes and for threads', () => {
  for (let seed = 1; seed <= 24; seed++) {
    // The watcher knows the last line by its address, so pages stay where they are.
    const changes = { ...randomDetails(new Random(seed)), others: {} };
    const llc = { inclusion: Object.keys(REFUSED)[seed % 3] };
    assert.ok(assertInvariants(policyNamed('lru'), { seed, llc, threads: seed % 2 === 0, changes }));
  }
});
