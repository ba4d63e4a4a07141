import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CountedTable, NO_ENTRY } from '../../../../../src/sim/policies/predictive/madcache/counted-table.ts';
import { Random } from '../../../../../src/sim/random.ts';

test('it agrees with a map of reference counts, full or not', () => {
  const random = new Random(1);
  const table = new CountedTable(12);
  const model = new Map();
  let refusals = 0;
  for (let step = 0; step < 20000; step++) {
    const key = [random.below(4) - 2, random.below(2), random.below(2), random.below(2) << 31];
    const known = model.get(`${key}`);
    assert.equal(table.find(...key), known?.entry ?? NO_ENTRY);
    if (known && random.chance(0.7)) {
      table.release(known.entry);
      if (--known.references === 0) model.delete(`${key}`);
      continue;
    }
    const entry = known?.entry ?? table.add(...key);
    assert.equal(entry === NO_ENTRY, !known && model.size === 12);
    if (entry === NO_ENTRY) {
      refusals++;
      continue;
    }
    table.retain(entry);
    model.set(`${key}`, { entry, references: (known?.references ?? 0) + 1 });
    assert.equal(table.size, model.size);
  }
  assert.ok(refusals > 0);
});
