import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isVictim, WRITEBACK } from '../../../src/sim/llc/access.ts';
import { lru } from '../../../src/sim/policies/baseline/lru.ts';
import { srrip } from '../../../src/sim/policies/baseline/rrip.ts';
import { noptbFair } from '../../../src/sim/policies/bounds/noptb.ts';
import { optb } from '../../../src/sim/policies/bounds/opt.ts';
import { dedup } from '../../../src/sim/policies/organisations/dedup.ts';
import { reuseCache } from '../../../src/sim/policies/organisations/reuse-cache.ts';
import { play } from '../../support/llc.ts';
import { mixedProgram, runner, smallMachine } from '../../support/policy-runs.ts';

const both = (run) => ['seen', 'ignored'].map(run);
const program = mixedProgram({ lines: 100 });
const simulate = (policy, llc) => runner(smallMachine({ llc }), [program])(policy).cores[0];

test('an ignored write-back dirties its line, and does not promote it', () => {
  const runs = both((writebackHits) =>
    play(srrip, [0, 1, { line: 0, kind: WRITEBACK }, 2], { ways: 2, llc: { writebackHits } }),
  );
  assert.deepEqual(
    runs.map(({ held, written }) => [held(), written]),
    [
      [[0, 2], []],
      [[2, 1], [0]],
    ],
  );
});

test('no hook hears of one, in any mode or organisation', () => {
  for (const [base, inclusion] of [
    [lru, 'non-inclusive'],
    [lru, 'inclusive'],
    [dedup, 'non-inclusive'],
    [reuseCache, 'inclusive'],
  ]) {
    const [seen, ignored] = both((writebackHits) => {
      let heard = 0;
      const create = (...given) => {
        const policy = base.create(...given);
        return {
          ...policy,
          observe: (access, way) => void (heard += isVictim(access) && way >= 0),
          hit: (access, way) => ((heard += isVictim(access)), policy.hit(access, way)),
        };
      };
      return { counts: simulate({ ...base, create }, { inclusion, writebackHits }), heard };
    });
    assert.ok(seen.heard > 0, base.id);
    // These policies take no notice anyway, so the data must have been written all the same.
    assert.deepEqual(ignored, { counts: seen.counts, heard: 0 }, base.id);
  }
});

test('the bounds keep their place in the recorded future', () => {
  for (const bound of [optb, noptbFair])
    assert.deepEqual(...both((writebackHits) => simulate(bound, { writebackHits })));
});
