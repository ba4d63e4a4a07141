import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LOAD, PREFETCH, WRITEBACK } from '../../../../src/sim/llc/access.ts';
import { opt, optb } from '../../../../src/sim/policies/bounds/opt.ts';
import { bench, play } from '../../../support/llc.ts';
import { runner, smallMachine } from '../../../support/policy-runs.ts';
import { policyNamed, programOf } from '../../../support/random-runs.ts';
import { letters, uniform } from '../../../support/workloads.ts';

function heldAfter(count, policy, requests, options = {}) {
  const llc = bench(policy, options, requests);
  requests.slice(0, count).forEach(llc.request);
  return llc.held();
}

/** The fewest demand misses of one set, by trying every choice. A state is a bit for each line held. */
function fewestMisses(requests, ways, mayBypass) {
  let states = new Map([[0, 0]]);
  for (const { line, kind, leaves } of requests) {
    const next = new Map();
    const reach = (held, misses) => next.set(held, Math.min(misses, next.get(held) ?? Infinity));
    for (const [held, before] of states) {
      const lines = [0, 1, 2, 3, 4, 5, 6].filter((each) => held & (1 << each));
      const misses = before + +(kind === LOAD && !lines.includes(line));
      if (leaves) reach(held & ~(1 << line), misses);
      else if (lines.includes(line) || lines.length < ways) reach(held | (1 << line), misses);
      else for (const victim of lines) reach(held ^ (1 << victim) ^ (1 << line), misses);
      if (mayBypass && !leaves) reach(held, misses);
    }
    states = next;
  }
  return Math.min(...states.values());
}

test('with A B C D held and F A C E D A B F C to come, OPT evicts B and OPTb bypasses F', () => {
  const requests = letters('ABCD FACEDABFC');
  assert.deepEqual(heldAfter(5, opt, requests), letters('AFCD'));
  assert.deepEqual(heldAfter(5, optb, requests), letters('ABCD'));
});

test('both equal an exhaustive search, with write-backs and prefetches', () => {
  for (let seed = 1; seed <= 24; seed++) {
    const ways = 1 + (seed % 4);
    const requests = uniform(7 * 5, 120, seed).map((draw) => ({
      line: draw % 7,
      kind: [LOAD, LOAD, LOAD, WRITEBACK, PREFETCH][Math.floor(draw / 7)],
    }));
    assert.equal(play(opt, requests, { ways }).misses, fewestMisses(requests, ways, false));
    assert.equal(play(optb, requests, { ways }).misses, fewestMisses(requests, ways, true));
  }
});

test('lines that differ only in their high word are different lines', () => {
  const lines = uniform(9, 300);
  const high = lines.map((line) => ({ line: -1, lineHigh: line << 20 }));
  assert.deepEqual(play(optb, high).outcomes, play(optb, lines).outcomes);
});

test('write-backs can be made to fill, and they and prefetches to count as uses', () => {
  const held = (requests, parameters) => heldAfter(2, optb, requests, { ways: 1, parameters });
  const writeback = [0, { line: 1, kind: WRITEBACK }, 0];
  assert.deepEqual([held(writeback), held(writeback, { bypassWritebacks: false })], [[0], [1]]);
  const prefetch = [0, 1, { line: 0, kind: PREFETCH }, 1];
  assert.deepEqual([held(prefetch), held(prefetch, { uses: 'reads' })], [[1], [0]]);
  const rewritten = [0, 1, { line: 0, kind: WRITEBACK }, 1];
  assert.deepEqual(
    ['reads', 'all'].map((uses) => held(rewritten, { uses })),
    [[1], [0]],
  );
});

function exclusiveRunner(steps, ways) {
  const one = { size: 64, ways: 1 };
  const llc = { inclusion: 'exclusive' };
  const machine = smallMachine({ sets: 1, ways, llc, l1d: one, l2: one, core: { fetch: false } });
  return runner(machine, [programOf(steps)]);
}

test('in an exclusive LLC both equal an exhaustive search over what L2 reads and evicts', () => {
  for (let seed = 1; seed <= 6; seed++) {
    const ways = 1 + (seed % 3);
    const steps = uniform(7 * 3, 150, seed).map((draw) => ({
      [draw < 7 ? 'stores' : 'loads']: [64 * (64 + (draw % 7))],
    }));
    const simulate = exclusiveRunner(steps, ways);
    const requests = [];
    const observe = ({ lineLow, goesUp }) =>
      requests.push({ line: lineLow - 64, kind: goesUp ? LOAD : WRITEBACK, leaves: goesUp });
    simulate({ ...policyNamed('lru'), create: () => ({ observe, hit() {}, victim: () => 0, fill() {} }) });
    assert.equal(simulate(opt).cores[0].misses, fewestMisses(requests, ways, false));
    assert.equal(simulate(optb).cores[0].misses, fewestMisses(requests, ways, true));
  }
});

test('NRF with optimal bypass keeps its victim when that is used before the incoming line', () => {
  // One way: NRF lets B replace A. The oracle leaves B out, and so A's second read hits.
  const simulate = exclusiveRunner(
    letters('ABCA').map((line) => ({ loads: [4096 + 64 * line] })),
    1,
  );
  assert.deepEqual(
    ['nrf', 'nrf-optb'].map((id) => simulate(policyNamed(id)).cores[0].hits),
    [0, 1],
  );
});
