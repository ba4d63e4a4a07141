import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { gzipSync, zstdCompressSync } from 'node:zlib';
import { unpack } from '../../../src/main/traces/unpack.ts';
import { Random } from '../../../src/sim/random.ts';
import { CutShortError } from '../../../src/sim/trace/format.ts';
import { scratchFolder } from '../../support/runs.ts';
import { hasProgram, mutated, someInstructions } from '../../support/trace-files.ts';
import { champsimBytes } from '../../support/trace.ts';

const PLAIN = champsimBytes(someInstructions(12_000));
const { PATH } = process.env;
const run = (program, args, options) =>
  execFileSync(program, args, { env: { PATH }, maxBuffer: 2 ** 26, ...options });
const xz = (input) => run('xz', ['-1'], { input });
const bzip2 = (input) => run('bzip2', ['-1'], { input });

/** Returns all that came out, with the error if there was one. */
async function unpacked(bytes, options = {}) {
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += 5000) yield bytes.subarray(at, at + 5000);
  }
  const [output, packing] = [[], []];
  try {
    for await (const piece of unpack(pieces(), options, packing)) output.push(Buffer.from(piece));
    return { bytes: Buffer.concat(output), packing };
  } catch (error) {
    assert.equal(error.name, 'InputError', error.stack);
    return { bytes: Buffer.concat(output), error };
  }
}

for (const [title, pack, program, path = PATH] of [
  ['gzip', gzipSync],
  ['zstd', zstdCompressSync],
  ['zstd from its program', (input) => run('zstd', ['--long=31'], { input }), 'zstd'],
  [
    'xz by its program, for a filter',
    (input) => run('xz', ['--delta=dist=64', '--lzma2=preset=1'], { input }),
    'xz',
  ],
  ['xz by the library', xz, 'xz', ''],
  ['bzip2 by its program', bzip2, 'bzip2'],
  ['bzip2 by the library', bzip2, 'bzip2', ''],
]) {
  test(
    `${title}: joined streams, a cut and damage`,
    { skip: program && !hasProgram(program) },
    async (context) => {
      process.env.PATH = path;
      context.after(() => (process.env.PATH = PATH));
      const packed = pack(PLAIN);
      const joined = await unpacked(Buffer.concat([packed, pack(Buffer.from('more')), packed]));
      assert.deepEqual([joined.error, joined.packing], [undefined, [title.split(' ')[0]]]);
      assert.ok(joined.bytes.equals(Buffer.concat([PLAIN, Buffer.from('more'), PLAIN])));

      for (const length of [packed.length >> 1, packed.length - 1]) {
        const cut = await unpacked(packed.subarray(0, length));
        assert.ok(cut.error instanceof CutShortError, `${cut.error}`);
        assert.ok(
          cut.bytes.length > PLAIN.length / 4 && cut.bytes.equals(PLAIN.subarray(0, cut.bytes.length)),
        );
      }
      // Node's zstd writes no checksum.
      if (title !== 'zstd')
        assert.match((await unpacked(Buffer.from(packed).fill(7, 900, 910))).error.message, /damaged/);

      const random = new Random(1);
      const small = pack(PLAIN.subarray(0, 2048));
      for (let round = 0; round < 20; round++) await unpacked(mutated(small, random));
    },
  );
}

function archive(files, ...flags) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return run('tar', [...flags, '-cf', '-', ...Object.keys(files)], { cwd: folder });
}

test(
  "an archive's only trace is found, inside and outside compression",
  { skip: !hasProgram('tar') },
  async () => {
    const files = { README: 'Traces of gcc.\nSee the paper.\n', 'gcc.gz': gzipSync(PLAIN), empty: '' };
    const { bytes, packing } = await unpacked(zstdCompressSync(archive(files)));
    assert.deepEqual([bytes.equals(PLAIN), packing], [true, ['zstd', 'tar', 'gzip']]);
    assert.match((await unpacked(archive({ README: 'Hello there.' }))).error.message, /no trace .* README/);

    const cut = await unpacked(archive({ gcc: PLAIN }).subarray(0, 512 + 400_000));
    assert.ok(cut.error instanceof CutShortError && cut.bytes.equals(PLAIN.subarray(0, 400_000)));

    const random = new Random(1);
    const small = archive({ a: 'R 0x40\n', b: 'words' }).subarray(0, 2560);
    for (let round = 0; round < 40; round++) await unpacked(mutated(small, random));
  },
);

test('one of several traces must be named', { skip: !hasProgram('tar') }, async () => {
  const long = `${'Müller 缓存/'.repeat(8)}b.txt`;
  for (const format of ['gnu', 'pax', 'ustar']) {
    const tar = archive({ './a.txt': 'R 0x40\n', [long]: 'W 0x80\n' }, `--format=${format}`);
    const { code, facts } = (await unpacked(tar)).error;
    assert.deepEqual([code, facts.members], ['archive-has-several-traces', `a.txt, ${long}`]);
    assert.equal(`${(await unpacked(tar, { member: long })).bytes}`, 'W 0x80\n');
    assert.equal(`${(await unpacked(tar, { member: 'a.txt' })).bytes}`, 'R 0x40\n');
    assert.match((await unpacked(tar, { member: 'c' })).error.message, /no member "c"/);
  }
  assert.match((await unpacked(PLAIN, { member: 'c' })).error.message, /not a tar archive/);
});

test('skippable zstd frames are skipped', async () => {
  const skippable = Buffer.from('5e2a4d1803000000aabbcc', 'hex');
  const frame = zstdCompressSync('R 0x40\n');
  assert.equal(
    `${(await unpacked(Buffer.concat([skippable, frame, skippable, frame]))).bytes}`,
    'R 0x40\nR 0x40\n',
  );
});

test('endless layers are refused', async () => {
  const bytes = Array.from({ length: 10 }).reduce((inner) => gzipSync(inner), 'R 0x40\n');
  assert.match((await unpacked(bytes)).error.message, /packed more than 6 times/);
});
