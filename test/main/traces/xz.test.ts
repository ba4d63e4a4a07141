// The xz program is the reference throughout.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { xzUnpackedBytes } from '../../../src/main/traces/xz-index.ts';
import { unxz } from '../../../src/main/traces/xz.ts';
import { Random } from '../../../src/sim/random.ts';
import { scratchFolder } from '../../support/runs.ts';
import { hasProgram, someInstructions } from '../../support/trace-files.ts';
import { champsimBytes } from '../../support/trace.ts';

const skip = !hasProgram('xz');
const random = new Random(1);
const xz = (input, ...flags) => spawnSync('xz', flags, { input, maxBuffer: 2 ** 26 }).stdout;
const noise = (length) => Buffer.from(Array.from({ length }, () => random.below(256)));
const RECORDS = champsimBytes(someInstructions(2000));
/** Matches near and far, literals, and noise that is stored unpacked. */
const MIXED = Buffer.concat([RECORDS, noise(150_000), Buffer.alloc(2_200_000, 'abc'), RECORDS, noise(9)]);

async function unpacked(bytes) {
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += 3001) yield bytes.subarray(at, at + 3001);
  }
  const output = [];
  try {
    for await (const piece of unxz(pieces(), () => Object.assign(new Error(), { code: 'damaged' })))
      output.push(Buffer.from(piece));
    return { bytes: Buffer.concat(output) };
  } catch (error) {
    assert.match(error.code, /^(damaged|trace-cut-short|unpacker-missing)$/, error.stack);
    return { bytes: Buffer.concat(output), code: error.code };
  }
}

test('every check, size of dictionary, context and division into blocks is read', { skip }, async () => {
  for (const flags of [
    ['-2', '--check=crc64'],
    ['-0', '--check=crc32', '--block-size=100000'],
    ['-0', '--check=sha256', '--threads=2', '--block-size=1000001'],
    ['--lzma2=preset=0,dict=4KiB,lc=0,lp=4,pb=4', '--check=none'],
    ['--lzma2=preset=0,dict=96KiB,lc=4,lp=0,pb=0'],
  ]) {
    const { bytes, code } = await unpacked(xz(MIXED, ...flags));
    assert.deepEqual([code, bytes.equals(MIXED)], [undefined, true], `${flags}`);
  }
});

test('matches reach back across the place where the window starts again', { skip }, async () => {
  // Each lap changes a few bytes, so that chunks end often and matches stay at the dictionary's far edge.
  const lap = noise(4093);
  const nextLap = () => {
    lap.set(noise(600), random.below(3400));
    return Buffer.from(lap);
  };
  const plain = Buffer.concat(Array.from({ length: 600 }, nextLap));
  assert.ok((await unpacked(xz(plain, '--lzma2=preset=1,dict=4KiB'))).bytes.equals(plain));
});

test('the CRC-64 is right for the shortest lengths, and at the lengths of its rings', { skip }, async () => {
  for (const length of [0, 1, 7, 8, 9, 32_759, 32_767, 131_063, 131_071, 163_838]) {
    const plain = MIXED.subarray(0, length);
    assert.deepEqual(await unpacked(xz(plain, '-0')), { bytes: plain }, `${length}`);
  }
});

test('a cut file gives exactly what the program gives', { skip }, async () => {
  const packed = xz(MIXED.subarray(0, 300_000), '-1');
  const cuts = [7, 20, 26, 33, packed.length - 30, packed.length - 13, packed.length - 1];
  while (cuts.length < 30) cuts.push(12 + random.below(cuts.length % 2 ? 9000 : packed.length - 12));
  for (const length of cuts) {
    const { bytes, code } = await unpacked(packed.subarray(0, length));
    const expected = xz(packed.subarray(0, length), '-dc');
    assert.deepEqual(
      [code, bytes.length, bytes.equals(expected)],
      ['trace-cut-short', expected.length, true],
    );
  }
});

test('no changed bit goes unnoticed', { skip }, async () => {
  const packed = xz(RECORDS.subarray(0, 1024), '-0');
  for (let at = 0; at < packed.length; at++) {
    const { code } = await unpacked(packed.with(at, packed[at] ^ (1 << (at % 8))));
    assert.ok(code, `byte ${at}`);
  }
  assert.equal((await unpacked(Buffer.concat([packed, Buffer.from('trailing')]))).code, 'damaged');
});

test('the indexes of joined and padded streams give the length', { skip }, async () => {
  const joined = Buffer.concat([
    xz(RECORDS, '-0', '--block-size=50001'),
    Buffer.alloc(8),
    xz('abc'),
    Buffer.alloc(4),
  ]);
  const lengthOf = (bytes) => {
    const path = join(scratchFolder(), 'joined.xz');
    writeFileSync(path, bytes);
    const descriptor = openSync(path, 'r');
    const length = xzUnpackedBytes(descriptor, bytes.length);
    closeSync(descriptor);
    return length;
  };
  assert.equal((await unpacked(joined)).bytes.length, RECORDS.length + 3);
  assert.deepEqual([joined, joined.subarray(0, -8), joined.subarray(4)].map(lengthOf), [
    RECORDS.length + 3,
    undefined,
    undefined,
  ]);
});
