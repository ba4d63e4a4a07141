import assert from 'node:assert/strict';
import { test } from 'node:test';
import { glider } from '../../../../src/sim/policies/predictive/glider.ts';
import { hawkeye } from '../../../../src/sim/policies/predictive/hawkeye.ts';
import { loop, play, storageBits } from '../../../support/llc.ts';
import { hotAndScan, lastHits } from '../../../support/programs.ts';

test("storage at 2 MiB is the sum of section 5.4's parts", () => {
  const [lines, sampler, optGen, isvms, register] = [12 * 1024, 11_200 + 1536, 4096, 2048 * 16, 5 * 8];
  assert.equal(
    storageBits(glider, { sets: 2048, ways: 16 }) / 8,
    lines + sampler + optGen + isvms + register,
  );
});

test('it keeps lines that the optimum would keep, though they never hit under LRU', () => {
  const requests = hotAndScan({ sets: 4, hot: 8, scan: 20, rounds: 20 });
  assert.equal(lastHits(play(glider, requests, { sets: 4, ways: 16 }), 4 * 28), 4 * 8);
});

test("section 5.5: it tells one PC's lines apart by the PC of their caller, and Hawkeye cannot", () => {
  // Each call touches a line of its caller's, and then one through a shared PC: from a loop of 10, or from a stream.
  let fresh = 1000;
  const call = (caller, line) => [
    { line: 500 + caller, pc: caller },
    { line, pc: 77 },
  ];
  const requests = loop(10, 100).flatMap((line) => [
    ...call(1, line),
    ...call(2, fresh++),
    ...call(2, fresh++),
  ]);
  const loopHits = (policy, parameters) =>
    play(policy, requests, { ways: 16, parameters })
      .outcomes.slice(-600)
      .filter((hit, i) => hit && i % 6 === 1).length;
  // Of 100. Now and then a streaming line matches another's 8-bit tag in the sampled cache.
  assert.ok(loopHits(glider, { history: 1 }) >= 90);
  assert.ok(loopHits(hawkeye) < 60);
});

test('the PCHR holds distinct PCs, so a caller is still seen after many accesses by one other', () => {
  let fresh = 1000;
  const call = (caller, line) => [
    { line: 500 + caller, pc: caller },
    ...Array(3).fill({ line: 600, pc: 9 }),
    { line, pc: 77 },
  ];
  const requests = loop(8, 100).flatMap((line) => [
    ...call(1, line),
    ...call(2, fresh++),
    ...call(2, fresh++),
  ]);
  const loopHits = (history) =>
    play(glider, requests, { ways: 16, parameters: { history } })
      .outcomes.slice(-1200)
      .filter((hit, i) => hit && i % 15 === 4).length;
  assert.equal(loopHits(2), 80);
  assert.ok(loopHits(1) < 80);
});
