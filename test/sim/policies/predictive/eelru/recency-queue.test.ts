import assert from 'node:assert/strict';
import { test } from 'node:test';
import { RecencyQueue } from '../../../../../src/sim/policies/predictive/eelru/recency-queue.ts';
import { uniform } from '../../../../support/workloads.ts';

test('positions are those of a plain list, through many compactions', () => {
  for (const depth of [1, 16, 48, 256]) {
    const queue = new RecencyQueue(2, depth);
    const lists = [[], []];
    for (const line of uniform(4 * depth, 12000)) {
      const [set, tag] = [line % 2, (line >> 1) - depth];
      const expected = lists[set].indexOf(tag) + 1 || depth + 1;
      assert.equal(queue.positionOf(set, tag), expected);
      assert.equal(queue.remove(set, tag), expected);
      assert.equal(queue.positionOf(set, tag), depth + 1);
      queue.push(set, tag);
      lists[set] = [tag, ...lists[set].filter((other) => other !== tag)].slice(0, depth);
    }
  }
});
