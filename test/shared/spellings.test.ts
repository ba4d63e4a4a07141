import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fieldAt } from '../../src/shared/hierarchy/hierarchy.ts';
import { catalogueEntry } from '../../src/shared/policy-choice.ts';
import { parseCount } from '../../src/shared/quantity.ts';
import { sweepValues } from '../../src/shared/sweep.ts';

const values = (path, text) => sweepValues(fieldAt(path), text);

test("a value may have its field's unit, and no other", () => {
  assert.deepEqual(values('core.frequencyGhz', '4GHz,3300 MHz'), [4, 3.3]);
  assert.deepEqual(values('dram.casNs', '13.75ns/625ps'), [13.75, 0.625]);
  assert.deepEqual(values('dram.megaTransfersPerSecond', '2400MT/s/3.2GT/s'), [2400, 3200]);
  assert.deepEqual(values('l3.latencyCycles', '20 cycles..22cycles'), [20, 21, 22]);
  assert.throws(() => values('llc.latencyCycles', '10ns'), /"10ns" is not a number/);
});

test('commas group digits, except where they can part a list', () => {
  assert.equal(parseCount('50,000,000'), 50e6);
  assert.throws(() => parseCount('1,5M'), /not a number/);
  assert.deepEqual(values('llc.size', '2,097,152'), [2 ** 21]);
  assert.deepEqual(values('core.robEntries', '128,256,512'), [128, 256, 512]);
});

test('other names for fields and policies', () => {
  assert.deepEqual(
    ['l3.size', 'L3.assoc'].map((path) => fieldAt(path).path),
    ['llc.size', 'llc.ways'],
  );
  assert.throws(() => fieldAt('llc.sets'), /llc.size in bytes: the sets × the ways/);
  const catalogue = [{ id: 'mip' }, { id: 'opt' }];
  for (const name of ['Belady', 'MIN', "Bélády's"]) assert.equal(catalogueEntry(name, catalogue).id, 'opt');
  assert.equal(catalogueEntry('min', [...catalogue, { id: 'min' }]).id, 'min');
});
