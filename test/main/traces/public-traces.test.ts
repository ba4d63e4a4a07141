import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { identifyTrace } from '../../../src/main/traces/identify.ts';
import { importTrace } from '../../../src/main/traces/import.ts';
import { openTrace } from '../../../src/main/traces/store.ts';
import { CATALOGUE } from '../../../src/sim/policies/catalogue.ts';
import { dedup } from '../../../src/sim/policies/organisations/dedup.ts';
import { hierarchy } from '../../support/hierarchy.ts';
import { runner } from '../../support/policy-runs.ts';
import { scratchFolder } from '../../support/runs.ts';
import { stepsOf } from '../../support/trace.ts';

const FOLDER = join(import.meta.dirname, '..', '..', '..', '..', 'shared', 'traces');
const skip = !existsSync(join(FOLDER, 'public'));
process.env.WAYBENCH_HOME = scratchFolder();

const imported = async (...path) => importTrace(await identifyTrace(join(FOLDER, ...path)));

/** From Dinero IV, the Cache Lab of Bryant and O'Hallaron, and an independent model: size, line, ways, hits, misses. */
const LRU_COUNTS = [
  ['mm.din.gz', 'din', 8192, 16, 4, 265_775 - 20_248, 20_248],
  ['simple.xdin', 'xdin', 32_768, 64, 8, 2, 11],
  ['long.trace.gz', 'lackey', 1024, 32, 1, 265_189, 21_775],
  ['trans.trace', 'lackey', 128, 8, 4, 212, 26],
  ['pinatrace.out.gz', 'pinatrace', 32_768, 64, 8, 40_508 - 1674, 1674],
  ['decimal-addresses.out.gz', 'list', 32_768, 64, 8, 182_026 - 638, 638],
];

for (const [file, format, size, lineSize, ways, hits, misses] of LRU_COUNTS) {
  test(`${file} has its known hits and misses`, { skip }, async () => {
    const info = await imported('public', file);
    assert.equal(info.format, format);
    const machine = hierarchy({
      private: 'none',
      lineSize,
      llc: { size, ways },
      core: { fetch: format !== 'lackey' },
    });
    const program = { trace: openTrace(info), window: { warmup: 0, instructions: info.instructions } };
    const { cores } = runner(machine, [program])(CATALOGUE.find(({ id }) => id === 'lru'));
    assert.partialDeepStrictEqual(cores[0], { hits, misses });
  });
}

for (const [file, loads, instructions] of [
  ['403.gcc.gz', 45_675, 203_728_525],
  ['435.gromacs.gz', 218_625, 200_071_768],
  ['456.hmmer.gz', 565_407, 199_984_232],
  ['464.h264ref.gz', 252_571, 202_454_812],
]) {
  test(`${file} has its known reads and instructions`, { skip }, async () => {
    const expected = {
      format: 'ramulator-cpu',
      loads,
      instructions,
      traits: { pcs: false, belowPrivate: true },
    };
    assert.partialDeepStrictEqual(await imported('public', file), expected);
  });
}

test('gcc-values.nvt.xz has its known requests, lines and contents', { skip }, async () => {
  const info = await imported('gcc-values.nvt.xz');
  assert.deepEqual([info.loads + info.stores, info.footprintBytes / 64], [284_788, 25_840]);
  const last = new Map();
  for (const { loads, stores, contents } of stepsOf(openTrace(info).chunks()))
    last.set(loads[0] ?? stores[0], contents[0]);
  assert.equal(new Set([...last.values()].map(String)).size, 22_229);
});

test(
  'a deduplicated LLC that holds all of gcc-values.nvt.xz stores each of its values once',
  { skip },
  async () => {
    const info = await imported('gcc-values.nvt.xz');
    const program = { trace: openTrace(info), window: { warmup: 0, instructions: info.instructions } };
    let cache;
    const kept = { ...dedup, createCache: (...settings) => (cache = dedup.createCache(...settings)) };
    runner(hierarchy({ llc: { size: 8 << 20 } }), [program])(kept, { hash: 'digest' });
    cache.store.detectDuplicates();

    // A cache learns a line's contents when it is filled or written, and never from a read that hits.
    const [held, last] = [new Map(), new Map()];
    for (const { loads, stores, contents } of stepsOf(openTrace(info).chunks())) {
      const line = Number(loads[0] ?? stores[0]);
      last.set(line, String(contents[0]));
      if (stores.length > 0 || !held.has(line)) held.set(line, String(contents[0]));
    }
    assert.deepEqual([cache.lines.occupied, cache.store.occupied()], [25_840, new Set(held.values()).size]);

    // Nine lines change with no write in the trace. Eight trade one value of their own for another. The ninth is last
    // read as zeros, which other lines hold too, so its stale value is one more than the 22,229 of the last contents.
    const stale = [...last.keys()].filter((line) => held.get(line) !== last.get(line));
    const heldValues = new Set(held.values());
    const extra = stale.filter((line) => heldValues.has(last.get(line)));
    assert.deepEqual([stale.length, extra], [9, [0x4f3cc80]]);
    assert.match(last.get(extra[0]), /^0(,0)*$/);
    assert.equal(heldValues.size - extra.length, 22_229);
  },
);
