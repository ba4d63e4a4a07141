import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Access } from '../../../../../src/sim/llc/access.ts';
import {
  AuxiliaryDirectory,
  auxiliaryTag,
} from '../../../../../src/sim/policies/cost-aware/mlp-aware/cost-stack.ts';
import { Random } from '../../../../../src/sim/random.ts';
import { uniform } from '../../../../support/workloads.ts';

test('a directory misses where a list under equation 2 does', () => {
  for (const lambda of [0, 1, 4]) {
    const random = new Random(lambda);
    const directory = new AuxiliaryDirectory(2, 16, lambda);
    /** From the least recent. */
    const list = [];
    for (const tag of uniform(40, 2000)) {
      const access = Object.assign(new Access(), { tag });
      const found = list.findIndex((line) => line.tag === tag);
      assert.equal(directory.misses(1, access), found < 0);
      if (found >= 0) {
        list.push(...list.splice(found, 1));
        continue;
      }
      const scores = list.map(({ cost }, recency) => recency + lambda * cost);
      if (list.length === 16) list.splice(scores.indexOf(Math.min(...scores)), 1);
      list.push({ tag, cost: random.below(8) });
      directory.setCost(1, auxiliaryTag(access), list.at(-1).cost);
    }
  }
});
