import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { crc32, deflateRawSync } from 'node:zlib';
import { unpack } from '../../../src/main/traces/unpack.ts';
import * as chunk from '../../../src/sim/trace/chunk.ts';
import { parse } from '../../support/trace-files.ts';

// The types of DynamoRIO's trace_entry.h.
const TYPES = {
  ...{
    read: 0,
    write: 1,
    prefetch: 3,
    instruction: 10,
    oldConditional: 13,
    call: 14,
    return: 16,
    bundle: 17,
  },
  ...{ flush: 20, thread: 22, exit: 23, process: 24, header: 25, footer: 26, marker: 28, noFetch: 29 },
  ...{ encoding: 47, taken: 48, untaken: 49, invalid: 50 },
};

function entries(list, addressBytes = 8) {
  return Buffer.concat(
    list.map(([type, size = 0, value = 0]) => {
      const entry = Buffer.alloc(12);
      entry.writeUInt16LE(TYPES[type]);
      entry.writeUInt16LE(size, 2);
      entry.writeBigUInt64LE(BigInt(value), 4);
      return entry.subarray(0, 4 + addressBytes);
    }),
  );
}

const framed = (body, fileType = 0x240) => [
  ...[
    ['header', 0, 7],
    ['marker', 12, 7],
    ['marker', 9, fileType],
    ['thread', 4, 77],
    ['process', 4, 70],
  ],
  ...body,
  ...[['exit', 4, 77], ['footer']],
];

const BODY = [
  ...[
    ['encoding', 3, 0xe78948],
    ['instruction', 3, 0x1000],
    ['write', 8, 0x8000],
    ['read', 8, 0x9000],
  ],
  ...[
    ['call', 5, 0x1003],
    ['write', 8, 0x7ff8],
    ['marker', 2, 12345],
    ['untaken', 2, 0x2000],
    ['taken', 2, 0x2002],
  ],
  ...[
    ['instruction', 2, 0x2010],
    ['read', 1, 0xa000],
    ['noFetch', 2, 0x2010],
    ['read', 1, 0xa001],
  ],
  ...[
    ['oldConditional', 2, 0x2012],
    ['oldConditional', 2, 0x2014],
    ['instruction', 4, 0x2100],
    ['bundle', 2, 0x0103],
  ],
  ...[
    ['prefetch', 1, 0xb000],
    ['flush', 64, 0xb000],
    ['return', 1, 0x2108],
    ['read', 8, 0x7ff8],
  ],
];

/** The members' own headers and data, and the start of the directory. */
function zipped(...chunks) {
  const members = chunks.flatMap((bytes, index) => {
    const [header, packed] = [Buffer.alloc(30), deflateRawSync(bytes)];
    header.write('PK\x03\x04\x14\0\0\0\x08', 'latin1');
    [crc32(bytes), packed.length, bytes.length, 10].forEach((word, at) =>
      header.writeUInt32LE(word, 14 + 4 * at),
    );
    return [header, Buffer.from(`chunk.000${index}`), packed];
  });
  return Buffer.concat([...members, Buffer.from('PK\x01\x02'.padEnd(46, '\0'), 'latin1')]);
}

async function unzipped(bytes) {
  const pieces = [];
  for await (const piece of unpack(Readable.from([bytes]), {}, [])) pieces.push(Buffer.from(piece));
  return Buffer.concat(pieces);
}

test('entries become instructions with their references and branches, at either width', () => {
  const { STEP_FETCHES: FETCH, STEP_TAKEN: TAKEN, CONDITIONAL_BRANCH: CONDITIONAL } = chunk;
  for (const addressBytes of [8, 4]) {
    const { format, instructions, steps, assumptions } = parse(entries(framed(BODY), addressBytes), {}, 5);
    assert.deepEqual([format, instructions], ['drmemtrace', 11]);
    assert.deepEqual(
      steps.map(({ pc, flags, loads, stores }) => [Number(pc), flags, loads.map(Number), stores.map(Number)]),
      [
        [0x1000, FETCH, [0x9000], [0x8000]],
        [0x1003, FETCH | chunk.DIRECT_CALL | TAKEN, [], [0x7ff8]],
        [0x2000, FETCH | CONDITIONAL, [], []],
        [0x2002, FETCH | CONDITIONAL | TAKEN, [], []],
        [0x2010, FETCH, [0xa000], []],
        [0x2010, chunk.STEP_CONTINUES, [0xa001], []],
        [0x2012, FETCH | CONDITIONAL, [], []],
        [0x2014, FETCH | CONDITIONAL | TAKEN, [], []],
        [0x2100, FETCH, [], []],
        [0x2104, FETCH, [], []],
        [0x2107, FETCH, [0xb000], []],
        [0x2108, FETCH | chunk.RETURN | TAKEN, [0x7ff8], []],
      ],
    );
    assert.match(assumptions.join(), /prefetch instructions are taken as loads.*flushes/);
  }
});

test("threads are told apart, unless the file is one core's", () => {
  const body = [
    ['instruction', 1, 0x10],
    ['thread', 4, 78],
    ['instruction', 1, 0x7f0000000020],
    ['instruction', 1, 0x21],
  ];
  assert.deepEqual(parse(entries(framed(body))).threadInstructions, [1, 2]);
  assert.deepEqual(parse(entries(framed(body, 0x10040))).threadInstructions, [3]);
});

test('a filtered, damaged or cut trace is refused', () => {
  assert.throws(() => parse(entries(framed(BODY, 0xc0))), /instructions were filtered/);
  assert.throws(() => parse(entries(framed([['invalid']]))), /entry 6: .*type 50/);
  assert.throws(() => parse(entries(framed(BODY).slice(0, -1))), { code: 'trace-cut-short' });
  assert.throws(() => parse(entries(framed(BODY)), { belowPrivate: true }), /a program's own references/);
});

test("a zip's chunks are joined in order, and checked", async () => {
  const bytes = entries(framed(BODY));
  const archive = zipped(bytes.subarray(0, 120), bytes.subarray(120));
  assert.deepEqual(await unzipped(archive), bytes);
  await assert.rejects(unzipped(archive.subarray(0, -60)), { code: 'trace-cut-short' });
  const changed = (at, byte) => Buffer.from(archive).fill(byte, at, at + 1);
  await assert.rejects(unzipped(changed(14, ~archive[14])), /zip archive is damaged/);
  await assert.rejects(
    unzipped(changed(archive.indexOf('chunk.0001') + 9, 0x32)),
    /join its chunks in order/,
  );
});
