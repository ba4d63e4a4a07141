import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { StreamCache } from '../../../src/main/tasks/stream-cache.ts';
import { DamagedStream, writeStream } from '../../../src/main/tasks/stream-file.ts';
import { scratchFolder } from '../../support/runs.ts';

const folder = (process.env.WAYBENCH_HOME = scratchFolder());
const SEGMENTS = [[1, -2, 3], [4], [5, 6, 7, 8]];
/** Eight words, once they are unpacked. */
const SIZE_BYTES = 4 * 8;
const contents = (open) => Array.from({ [Symbol.iterator]: open }, (words) => [...words]);

function written(name) {
  writeStream(
    join(folder, name),
    SEGMENTS.map((words) => Int32Array.from(words)),
  );
  return join(folder, name);
}

test('a stream reads the same from memory and from the disk, as often as it is opened', () => {
  for (const budget of [0, SIZE_BYTES]) {
    const [open] = new StreamCache(budget).open([written('a')]);
    assert.deepEqual([contents(open), contents(open)], [SEGMENTS, SEGMENTS]);
  }
});

test('memory holds the latest streams, and never more than its budget', () => {
  const cache = new StreamCache(2 * SIZE_BYTES);
  const [a, b, c] = ['a', 'b', 'c'].map(written);
  assert.deepEqual(cache.open([a, b, c, a]).map(contents), Array(4).fill(SEGMENTS));
  assert.equal(cache.heldBytes, 2 * SIZE_BYTES);
  cache.open([a]);
  cache.open([c]);
  for (const path of [a, b, c]) rmSync(path);
  assert.deepEqual(cache.open([a, c]).map(contents), [SEGMENTS, SEGMENTS]);
  assert.throws(() => cache.open([b]), DamagedStream);
});

test('any changed byte, any cut and a run of zeros are noticed', () => {
  const path = written('a');
  const sound = readFileSync(path);
  for (let at = 0; at < sound.length; at++) {
    for (const damaged of [
      sound.with(at, sound[at] ^ 0x10),
      sound.subarray(0, at),
      Buffer.from(sound).fill(0, Math.min(at, 56)),
    ]) {
      writeFileSync(path, damaged);
      assert.throws(() => new StreamCache(0).open([path]).map(contents), DamagedStream);
    }
  }
});

test('a filter that is stopped leaves nothing', () => {
  function* stopped() {
    yield Int32Array.of(1);
    throw new Error('stopped');
  }
  assert.throws(() => writeStream(join(folder, 'partial'), stopped()), /stopped/);
  assert.equal(existsSync(join(folder, 'partial')), false);
  assert.deepEqual(readdirSync(join(folder, 'scratch')), []);
});
