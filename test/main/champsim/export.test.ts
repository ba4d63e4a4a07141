import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fromChampSim } from '../../../src/main/hierarchies/champsim/convert.ts';
import { differenceText, toChampSim } from '../../../src/main/hierarchies/champsim/export.ts';
import { presetById, presetIds } from '../../../src/main/hierarchies/presets.ts';
import { withFields } from '../../../src/shared/hierarchy/hierarchy.ts';

const stock = presetById('champsim').hierarchy;

test("ChampSim's machines come back exactly, with nothing that is not modelled", () => {
  const other = withFields(
    {
      'llc.size': 2 ** 23,
      'llc.ways': 8,
      'dram.channels': 2,
      'core.robEntries': 256,
      'translation.placement': 'in-order',
    },
    stock,
  );
  for (const hierarchy of [stock, presetById('champsim-prefetch').hierarchy, other]) {
    const { configuration, differences } = toChampSim(hierarchy, 4);
    assert.deepEqual([fromChampSim(configuration).hierarchy, differences], [hierarchy, []]);
  }
  assert.partialDeepStrictEqual(toChampSim(stock, 4).configuration, {
    num_cores: 4,
    L1D: { sets: 64, ways: 12, latency: 5 },
    LLC: { sets: 2048, ways: 16 },
    physical_memory: { tCAS: 24, tRAS: 52, bank_rows: 65_536, refresh_period: 32 },
  });
});

test('what ChampSim cannot express is listed', () => {
  const changes = { 'llc.size': 3 * 2 ** 20, 'llc.inclusion': 'inclusive', 'l2.prefetcher': 'stream' };
  assert.deepEqual(
    toChampSim(withFields(changes, stock), 1)
      .differences.map(differenceText)
      .filter((text) => text.includes('becomes')),
    [
      'l2.prefetcher=stream becomes none',
      'llc.size=3MiB becomes 4MiB',
      'llc.inclusion=inclusive becomes non-inclusive',
    ],
  );
});

test('every preset but the GPU can be written', () => {
  for (const { hierarchy } of presetIds().map(presetById)) {
    if (hierarchy.processor === 'gpu') assert.throws(() => toChampSim(hierarchy, 1), /no GPU/);
    else assert.equal(toChampSim(hierarchy, 1).configuration.LLC.ways, hierarchy.llc.ways);
  }
});
