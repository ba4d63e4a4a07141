import assert from 'node:assert/strict';
import { test } from 'node:test';
import { coverageWarning, pairSlices } from '../../src/shared/simpoint-pairs.ts';

const POINTS = [
  { interval: 782, weight: 0.5 },
  { interval: 605, weight: 0.3 },
  { interval: 665, weight: 0.2 },
];

test('a slice is known by its interval, whatever other numbers its name has, and some may be absent', () => {
  assert.deepEqual(pairSlices(['605.mcf_s-665B', '605.mcf_s-782B'], POINTS), {
    weights: [0.2, 0.5],
    by: 'interval',
    absent: 'Absent from the slices: interval 605 (weight 0.3).',
  });
  for (const name of ['mcf-665B.champsim2', 'mcf_665B_v2', '605.mcf.665', 'mcf_665.trace3', '605.mcf665'])
    assert.deepEqual(pairSlices([name], POINTS).weights, [0.2], name);
  assert.throws(() => pairSlices(['605.mcf_s-1B'], POINTS), /605.mcf_s-1B.*782, 605, 665/);
  assert.throws(
    () => pairSlices(['a-665B', 'a-782B', 'b-665B'], POINTS),
    /interval 665 \(a-665B and b-665B\)/,
  );
});

test("a suite's named weights lack only the same program's slices", () => {
  const points = ['gcc-1B', 'gcc-22B', 'mcf-3B'].map((name) => ({ name, weight: 0.5 }));
  assert.match(pairSlices(['gcc-22B.champsim2'], points).absent, /: gcc-1B \(weight 0.5\)\.$/);
  assert.throws(() => pairSlices(['gcc-2B'], points), /name no slice "gcc-2B"/);
});

test('without intervals, the counts must agree', () => {
  const weights = POINTS.map(({ weight }) => ({ weight }));
  assert.deepEqual(pairSlices(['a', 'b', 'c'], weights).weights, [0.5, 0.3, 0.2]);
  assert.throws(() => pairSlices(['a', 'b'], weights), /3 weights for 2 slices/);
});

test('shares that do not make up a program are said, and ratios are not', () => {
  assert.match(coverageWarning([0.2, 0.1]), /cover 30% of the program/);
  assert.match(coverageWarning([0.7, 0.7, 0.3]), /170% .* overlap/);
  for (const weights of [[0.333, 0.333, 0.333], [3, 1], [1]])
    assert.equal(coverageWarning(weights), undefined);
});
