import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isDemand, LOAD } from '../../../../src/sim/llc/access.ts';
import {
  bypassEverything,
  DEAD,
  Foresight,
  recordFuture,
  UNKNOWN,
} from '../../../../src/sim/policies/parts/foresight.ts';
import { NEVER, NextUseIndex } from '../../../../src/sim/policies/parts/next-use-index.ts';
import { Timetable } from '../../../../src/sim/policies/bounds/noptb/timetable.ts';
import { mixedProgram, runner, smallMachine } from '../../../support/policy-runs.ts';
import { uniform } from '../../../support/workloads.ts';

test('the index matches a search, over several chunks and passes', () => {
  const lines = uniform(700, 70_000).map((draw) => draw * 67);
  const index = new NextUseIndex(1);
  for (const lineLow of lines) index.add({ kind: LOAD, lineLow, lineHigh: 0 }, 0, true);
  NextUseIndex.link([index], false, 4096);
  const searched = lines.map((line, at) => Math.max(NEVER, lines.indexOf(line, at + 1) - at));
  assert.ok(searched.every((distance, at) => index.distance(at) === distance));
});

for (const perSet of [false, true]) {
  test(`every use comes when it was foreseen, lap after lap, ${perSet ? 'by set' : 'by core'}`, () => {
    const positions = [];
    const create = (context) => {
      const foresight = new Foresight(recordFuture(context, { perSet }), perSet ? context.sets : 1);
      const expected = new Map();
      const observe = (access) => {
        const nextUse = foresight.advance(access);
        if (nextUse === UNKNOWN) return;
        const key = `${access.core} ${access.lineHigh} ${access.lineLow}`;
        const position = foresight.position(access.core, access.set);
        if (expected.has(key)) assert.equal(expected.get(key), isDemand(access) ? position : DEAD);
        expected.set(key, nextUse);
        if (context.hasFinished(access.core)) positions.push(position);
      };
      return { ...bypassEverything(), observe };
    };
    const programs = [mixedProgram({ steps: 300, warmup: 100 }), mixedProgram({ seed: 2 })];
    runner(smallMachine(), programs)({ id: 'checker', create, storageBits: () => 0 });
    assert.ok(positions.length > 1000);
  });
}

test('a timetable interpolates a long run, and repeats its last lap beyond the end', () => {
  const long = new Timetable();
  for (let request = 1; request <= 300_000; request++) long.add(10 * request);
  assert.deepEqual(
    [7, 299_999, 1_000_001].map((request) => long.cycleOf(request, 1000)),
    [70, 2_999_990, 10_000_010],
  );
  const short = new Timetable();
  for (const cycle of [100, 101, 110, 150]) short.add(cycle);
  assert.deepEqual(
    [4, 5, 6, 7].map((request) => short.cycleOf(request, 2)),
    [150, 159, 199, 208],
  );
});
