import assert from 'node:assert/strict';
import { isVictim, WRITEBACK } from '../../src/sim/llc/access.ts';
import { createCache } from '../../src/sim/llc/create-cache.ts';
import { ABSENT, DIRTY } from '../../src/sim/llc/line-state.ts';
import { geometryOf } from '../../src/sim/policies/geometry.ts';
import { defaultValues } from '../../src/sim/policies/parameters.ts';
import { whyUnsuitable } from '../../src/sim/policies/suitability.ts';
import { Random } from '../../src/sim/random.ts';
import { filtered, pick, programOf, randomMachine, randomSteps, run } from './random-runs.ts';

const LAST_LINE = 0x7000000;

/** Random work; then reads that push it all out of the private caches; then a long pause, and `LAST_LINE`. */
function scriptedProgram(random, contents) {
  const sweep = Array.from({ length: 60 }, (_, i) => ({ loads: [64 * (0x100000 + i)] }));
  const work = randomSteps(random, { count: 300, lines: 150, lineSize: 64 });
  const steps = [...work, ...sweep, { gap: 4_000_000, loads: [64 * LAST_LINE] }];
  if (!contents) return programOf(steps);
  const values = ({ loads = [], stores = [] }) =>
    [...loads, ...stores].map(() => new Int32Array(16).fill(random.below(40), 15));
  return programOf(steps.map((step) => ({ ...step, contents: values(step) })));
}

/** The policy with a watcher around its cache, which checks the hierarchy after every request. */
function watched(policy, seen) {
  const createWatched = (setup, parameters) => {
    const { inclusion, cores } = setup.geometry;
    const keyOf = (space, low, high) => `${space} ${low} ${high}`;
    /** Lines that were written and have not reached memory since. */
    const owed = new Set();
    /** For each core, the lines that it has been given. It may also hold lines that it has yet to ask for. */
    const given = Array.from({ length: cores }, () => new Map());
    const { write } = setup.memory;
    setup.memory.write = (cause, low, high, space) => {
      owed.delete(keyOf(space, low, high));
      write.call(setup.memory, cause, low, high, space);
    };
    const cache = policy.createCache?.(setup, parameters) ?? createCache(setup);
    const { lines } = cache;
    const slotOf = (line) => {
      const way = lines.find(line);
      return way < 0 ? -1 : line.set * lines.ways + way;
    };

    // An organisation may keep a tag without its data. Inclusion is a rule about tags, and the rest are about data.
    const hasData = (slot) => slot >= 0 && (cache.hasData?.(slot) ?? lines.valid[slot] !== 0);

    function checkPrivateLines() {
      for (const [core, held] of given.entries()) {
        for (const [key, line] of held) {
          const state = setup.above.stateOf(core, line.lineLow, line.lineHigh);
          if (state === ABSENT) held.delete(key);
          else if (inclusion === 'inclusive') assert.ok(slotOf(line) >= 0, `${key} is held but not included`);
          else if (inclusion === 'exclusive') assert.ok(!hasData(slotOf(line)), `${key} is in both levels`);
          if (state === DIRTY) owed.add(key);
        }
      }
    }

    function checkNothingLost() {
      for (const slot of lines.valid.keys()) {
        if (hasData(slot) && lines.dirty[slot])
          owed.delete(keyOf(lines.space[slot], lines.lineLow[slot], lines.lineHigh[slot]));
      }
      assert.deepEqual([...owed], [], 'dirty lines were lost');
      seen.checked = true;
    }

    const { request, release } = cache;
    const keyOfAccess = (access) => keyOf(access.space, access.lineLow, access.lineHigh);
    cache.release = (access) => {
      given[access.core].delete(keyOfAccess(access));
      release?.call(cache, access);
    };
    cache.request = (access) => {
      if (seen.checked) return request.call(cache, access);
      const key = keyOfAccess(access);
      if (isVictim(access)) given[access.core].delete(key);
      if (access.kind === WRITEBACK) owed.add(key);
      if (!seen.threads) checkPrivateLines();
      const endCycle = request.call(cache, access);
      if (access.goesUp) given[access.core].set(key, { ...access });
      // Between threads, a dirty line passes through an exclusive LLC on its way to the reader.
      if (!(seen.threads && inclusion === 'exclusive' && isVictim(access))) checkPrivateLines();
      seen.inspect?.(cache);
      if (access.lineLow === LAST_LINE) checkNothingLost();
      return endCycle;
    };
    return cache;
  };
  return { ...policy, createCache: createWatched };
}

/**
 * Runs a policy on a seeded machine with a tiny LLC, and asserts inclusion or exclusion after every request, that
 * no dirty line is lost, and that both paths agree. `inspect` gets the cache after every request. Returns the
 * result, or nothing if the policy is refused.
 */
export function assertInvariants(policy, { seed, llc, threads = false, parameters = {}, inspect, changes }) {
  const random = new Random(seed);
  const machine = randomMachine(random, {
    lineSize: 64,
    l2: { prefetcher: pick(random, ['none', 'stride', 'next-line']) },
    ...changes,
    llc: { size: 16 * 4 * 64, ways: 4, protectPrivate: random.chance(0.5), ...llc },
  });
  const cores = policy.needs?.singleCore ? 1 : 2 + random.below(2);
  const programs = Array.from({ length: cores }, () => scriptedProgram(random, policy.needs?.contents));
  const workload = { traits: [programs[0].trace.traits], sharedAddressSpace: threads };
  const values = { ...defaultValues(policy.parameters), ...parameters };
  if (whyUnsuitable(policy, values, geometryOf(machine, cores), workload)) return undefined;
  const seen = { threads, inspect, checked: false };
  try {
    const job = { policy: watched(policy, seen), parameters, sharedAddressSpace: threads };
    const result = run(machine, programs, job);
    assert.ok(seen.checked && result.dram.writeBytes > 0);
    if (llc.inclusion !== 'inclusive' && !threads) {
      const streams = programs.map((program) => filtered(program, machine));
      assert.deepEqual(run(machine, streams, { policy, parameters }), result);
    }
    return result;
  } catch (error) {
    throw new Error(`${policy.id} ${JSON.stringify({ seed, llc, threads, parameters })}`, { cause: error });
  }
}
