import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Random } from '../../../src/sim/random.ts';
import { STEP_LLC_KIND } from '../../../src/sim/trace/chunk.ts';
import { parse } from '../../support/trace-files.ts';

const fixture = (name) => readFileSync(new URL(`../../fixtures/inputs/${name}`, import.meta.url));

function refusal(input, options) {
  try {
    parse(input, options);
  } catch (error) {
    if (error.name === 'InputError') return error;
    throw error;
  }
  assert.fail('it was read');
}

// Format, instructions, loads, stores, whether it has PCs, and whether it is below the private caches.
const FILES = {
  'dynamorio-memtrace.log': ['memtrace', 12, 9, 3, true, false],
  'usimm.txt': ['usimm', 780, 9, 3, true, true],
  'dinero-third-column.din': ['din', 12, 9, 3, true, false],
  'unknown-header.csv': ['csv', 12, 9, 3, true, true],
  'dramsim2.trc': ['dramsim', 1130, 9, 3, false, true],
  'dramsim3.trace': ['dramsim', 2200, 12, 3, false, true],
  'ramulator2-memory.trace': ['list', 15, 12, 3, false, false],
  'compute-cycles.data': ['din-work', 780, 9, 3, false, false],
  'addresses-only.txt': ['addresses', 12, 12, 0, false, false],
  'pc-address.csv': ['pc-address', 12, 12, 0, true, false],
  'load-trace.txt': ['ml-prefetch', 768, 12, 0, true, true],
  'champsim-types.csv': ['csv', 12, 6, 6, true, true],
  'gem5-packets.csv': ['gem5', 12, 9, 3, false, false],
  'ramulator-unfiltered.trace': ['ramulator-unfiltered', 114, 9, 3, false, false],
  'hash-records.trace': ['hash-records', 780, 9, 3, false, false],
  'floats.csv': ['csv', 12, 9, 3, false, false],
};

for (const [name, expected] of Object.entries(FILES)) {
  test(`${name} is read as its tool means it, and what was assumed is said`, () => {
    const { format, formatTitle, instructions, loads, stores, traits, footprintBytes, assumptions } = parse(
      fixture(name),
    );
    assert.deepEqual([format, instructions, loads, stores, traits.pcs, traits.belowPrivate], expected);
    assert.equal(footprintBytes, 768);
    const said = assumptions.find((sentence) =>
      /private caches; .*below-private changes that/.test(sentence),
    );
    assert.match(said, traits.belowPrivate ? /recorded below/ : /pass through/);
    assert.equal(said.includes(`read as ${formatTitle}`), format !== 'csv');
  });
}

test('the values come from the right columns', () => {
  const third = (name) => parse(fixture(name)).steps[2];
  for (const name of [
    'dynamorio-memtrace.log',
    'usimm.txt',
    'unknown-header.csv',
    'pc-address.csv',
    'load-trace.txt',
  ])
    assert.deepEqual([third(name).pc, third(name).loads], [0x401008n, [0x7f3a10000380n]], name);
  assert.deepEqual(third('floats.csv').loads, [139887353267072n]);
  assert.deepEqual(third('gem5-packets.csv').loads, [16778112n]);
  assert.equal(parse(fixture('dinero-third-column.din')).fetches, 12);
  const kinds = parse(fixture('champsim-types.csv')).steps.map(({ flags, loads }) => [
    loads.length,
    flags & STEP_LLC_KIND,
  ]);
  assert.deepEqual(kinds.slice(0, 4), [
    [1, 0],
    [0, STEP_LLC_KIND],
    [1, STEP_LLC_KIND],
    [0, 0],
  ]);
  assert.deepEqual(parse(fixture('usimm.txt')).firstLines[3], {
    number: 4,
    text: '39 W 0x7f3a10000540',
    meaning: 'write-back 0x7f3a10000540, gap 39',
  });
});

test("other binary records are not taken for ChampSim's", () => {
  assert.equal(refusal(fixture('objects.oracleGeneral.bin')).code, 'not-a-trace');
  assert.equal(
    refusal(fixture('objects.oracleGeneral.bin'), { format: 'cloudsuite' }).code,
    'wrong-trace-format',
  );
  // An address and a flag; and a PC, a flag, an address and a size.
  for (const record of [
    (n) => [0x7f0000 + 4096 * n, n % 2],
    (n) => [0x401000 + (n % 7), n % 2, 0x7f0000 + 64 * n, 8],
  ]) {
    const words = BigUint64Array.from(Array.from({ length: 240 }, (_, n) => record(n)).flat(), BigInt);
    assert.equal(refusal(new Uint8Array(words.buffer)).code, 'not-a-trace');
  }
});

/** A short regular program, and a longer one with loops, a stack and a heap. */
function programs() {
  const random = new Random(5);
  const short = Array.from({ length: 12 }, (_, n) => ({
    ...{ pc: 0x401000 + 4 * (n % 3), address: 0x7f3a10000000 + 448 * n, isWrite: n % 4 === 3 },
    ...{ size: 8, gap: [3, 0, 17, 5][n % 4], cycle: 30 + 100 * n, core: (n >> 1) % 4 },
  }));
  let cycle = 5000;
  const long = Array.from({ length: 150 }, (_, n) => ({
    pc: 0x55d000401000 + 7 * (n % 23) + 4096 * (n >> 5),
    address: random.chance(0.4)
      ? 0x7ffc00002000 + 8 * random.below(60)
      : 0x7f0000100000 + 4 * random.below(1e6),
    ...{
      isWrite: random.chance(0.3),
      size: [1, 4, 8, 8, 32][random.below(5)],
      gap: random.below(1 + random.below(30)),
    },
    ...{ cycle: (cycle += 1 + random.below(90)), core: random.below(4) },
  }));
  return { short, long };
}

const hex = (value) => `0x${value.toString(16)}`;
/** How a column may be written, and what the user would call it. */
const COLUMNS = {
  A: ['address', (row) => hex(row.address)],
  a: ['address', (row) => row.address.toString(16)],
  d: ['address', (row) => row.address],
  P: ['pc', (row) => hex(row.pc)],
  p: ['pc', (row) => row.pc],
  R: ['operation', (row) => (row.isWrite ? 'W' : 'R')],
  L: ['operation', (row) => (row.isWrite ? 'store' : 'load')],
  0: ['operation', (row) => Number(row.isWrite)],
  s: ['size', (row) => row.size],
  t: ['cycle', (row) => row.cycle],
  c: ['core', (row) => row.core],
};
const written = (layout, rows, separator = ' ') =>
  rows.map((row) => `${[...layout].map((letter) => COLUMNS[letter][1](row)).join(separator)}\n`).join('');
const referencesOf = ({ steps }) =>
  steps.map(({ loads, stores }) => [Number(loads[0] ?? stores[0]), stores.length > 0]);

function* layouts(letters = '', left = 3) {
  const roles = [...letters].map((letter) => COLUMNS[letter][0]);
  if (roles.includes('address')) yield letters;
  if (left === 0) return;
  for (const [letter, [role]] of Object.entries(COLUMNS))
    if (!roles.includes(role)) yield* layouts(letters + letter, left - 1);
}

test('a table of up to three columns in any order is read rightly or refused', () => {
  const wrong = [];
  const read = new Set();
  for (const [name, rows] of Object.entries(programs())) {
    for (const layout of [
      ...layouts(),
      'PRsA',
      'PRAs',
      'tRAP',
      'cRAs',
      'cPRA',
      'tcRA',
      'RsAP',
      'c0As',
      'tcAPs',
      'ctAP0',
      'RPAs',
      'cRdst',
    ]) {
      let trace;
      try {
        trace = parse(written(layout, rows));
      } catch (error) {
        if (error.name !== 'InputError') throw error;
        continue;
      }
      read.add(layout);
      const expected = rows.map((row) => [row.address, /[RL0]/.test(layout) && row.isWrite]);
      const isRight =
        JSON.stringify(referencesOf(trace)) === JSON.stringify(expected) &&
        trace.instructions === expected.length &&
        trace.steps.every(({ pc }, at) => pc === 0n || Number(pc) === rows[at].pc);
      if (!isRight) wrong.push(`${name} ${layout} as ${trace.format}`);
    }
  }
  // Two forms are Ramulator's to the letter, and nothing shows that PCs beside hexadecimal addresses are decimal.
  assert.deepEqual(wrong, [
    'short pa as pc-address',
    'short pRa as pinatrace',
    'short sd as ramulator-cpu',
    'short cd as ramulator-cpu',
  ]);
  for (const layout of [
    'A',
    'd',
    'PA',
    'RA',
    'aL',
    '0a',
    'PRA',
    'pRd',
    'RAs',
    'ARt',
    'AsR',
    'PRsA',
    'PRAs',
    'cRdst',
  ])
    assert.ok(read.has(layout), layout);
});

test('a refusal gives the cause, and columns that read the file rightly', () => {
  const { long } = programs();
  const cases = [
    ['tRA', /pinatrace, but its PCs \(column 1\) only rise/, 'cycle,operation,address'],
    ['cRa', /PCs \(column 1\) are too small/, 'core,operation,address'],
    ['c0A', /addresses \(column 2\) are all 0 or 1/, 'core,operation,address'],
    ['tAR', /instruction counts \(column 1\) only rise/, 'cycle,address,operation'],
    ['PAL', /not a trace in any known format/, 'pc,address,operation'],
    ['AP', /nothing shows which column is which/, 'address,pc'],
  ];
  for (const [layout, cause, columns] of cases) {
    const error = refusal(written(layout, long));
    assert.match(error.message, cause);
    assert.equal(error.facts.columns, columns);
    const trace = parse(written(layout, long), { columns });
    assert.deepEqual(
      referencesOf(trace).map(([address]) => address),
      long.map(({ address }) => address),
    );
  }
});

test("neither disordered times nor threads' numbers pass for PCs", () => {
  const firstColumns = [
    (n) => 5e6 + 10 * n + 25 * (n % 4),
    (n) => 5e6 + (n >> 3),
    (n) => hex(30 + 9 * n),
    (n) => 872805 + (n % 4),
  ];
  for (const first of firstColumns) {
    const text = programs()
      .long.map(({ address }, n) => `${first(n)} R ${hex(address)}\n`)
      .join('');
    assert.match(refusal(text).message, /its PCs \(column 1\)/);
  }
});

test('where two readings convince, neither is taken', () => {
  const text = Array.from({ length: 200 }, (_, n) => `${n % 3 === 0 ? 1 : 0} ${9618752 + 64 * n}\n`).join('');
  assert.deepEqual(refusal(text).facts.formats, ['din', 'ramulator-cpu']);
  assert.equal(parse(text, { format: 'din' }).stores, 67);
  assert.equal(parse(text, { format: 'ramulator-cpu' }).instructions, 267);
});

test("a few fetches are a cache's misses, and never the instructions", () => {
  const text = Array.from(
    { length: 2000 },
    (_, n) => `${n % 500 === 0 ? 'I' : 'R'} ${hex(0x400000 + 64 * n)}\n`,
  ).join('');
  assert.match(refusal(text).message, /4 fetches to 1996 other references/);
  for (const trace of [
    parse(text, { belowPrivate: true }),
    parse(text, { format: 'list' }),
    parse(`op address\n${text}`),
  ])
    assert.deepEqual([trace.instructions, trace.loads, trace.traits.pcs], [2000, 2000, false]);
});

test('a line that names columns is a header, even in a comment', () => {
  const rows = '0,0x7f3a10000000,0x401000\n1,0x7f3a100001c0,0x401004\n';
  for (const header of ['cpu,where,who', 'set location origin'])
    assert.match(refusal(`${header}\n${rows}`).message, /line 1 .* is a header/);
  assert.equal(
    refusal('cpu,where,ip,hit\n0,0x7f3a1000,0x401000,0\n1,0x7f3a2000,0x401004,1\n').facts.columns,
    'core,address,pc,skip',
  );
  assert.match(refusal('block\n0x1f40\n0x2f40\n').message, /is a header/);
  assert.equal(parse(`cpu,where,who\n${rows}`, { columns: 'core,address,pc' }).threadInstructions.length, 2);
  const first = (text) => parse(text).steps[0];
  assert.deepEqual(first('time addr latency dir\n5 0x40 9 W\n').stores, [0x40n]);
  assert.deepEqual(first('Memory address list\naddress,op\n0x40,W\n').stores, [0x40n]);
  assert.equal(
    first('# address, pc\n0x601040, 0x401003\n0x601048, 0x401f00\n0x601050, 0x402f00\n').pc,
    0x401003n,
  );
  assert.deepEqual(parse('# core address\n0 7ffe0040\n1 7ffe1080\n').threadInstructions, [1, 1]);
  assert.equal(parse('# gap address\n12 9618752\n40 89528192\n').format, 'ramulator-cpu');
});

test('named columns may be parted in any way, and be empty, missing or left over', () => {
  const columns = 'pc,operation,skip,address';
  for (const row of [
    '0x401: W 8 0x40',
    '0x401:W:8:0x40',
    '0x401,W,,0x40',
    '0x401;"W";"mov a, b";0x40',
    '0x401\tW\tmov a\t0x40',
    '0x401|1|x|64.0',
  ]) {
    const [{ pc, stores }] = parse(row, { columns }).steps;
    assert.deepEqual([pc, stores], [0x401n, [0x40n]], row);
  }
  assert.equal(parse(fixture('usimm.txt'), { columns: 'gap op addr pc' }).instructions, 780);
  assert.equal(parse('0x40 and so on\n0x80\n', { columns: 'address,skip' }).loads, 2);
  assert.equal(parse('7 0x40\n7 0x80\n20 0xc0\n', { columns: 'cycle,address' }).instructions, 21);
  assert.match(
    refusal('0x40 R 8\n', { columns: 'address,operation' }).message,
    /line 1 .*2 columns are named, and it has 3/,
  );
  assert.match(
    parse(fixture('dynamorio-memtrace.log'), { columns: 'pc,op,address,skip' }).assumptions.join(),
    /may be misread/,
  );
  const faults = {
    'pc,adress': /no column "adress"/,
    'pc,op': /must be the address/,
    'addr,addr': /Only one/,
    'gap,cycle,addr': /say the same/,
  };
  for (const [list, message] of Object.entries(faults))
    assert.match(refusal('0x40\n', { columns: list }).message, message);
});

test('either level can be chosen, and is then not called an assumption', () => {
  for (const belowPrivate of [true, false]) {
    for (const name of ['ramulator2-memory.trace', 'dramsim3.trace', 'champsim-types.csv']) {
      const { traits, assumptions } = parse(fixture(name), { belowPrivate });
      assert.equal(traits.belowPrivate, belowPrivate);
      assert.doesNotMatch(assumptions.join(), /below-private/);
    }
  }
  const late = `address,type\n${'0x7f3a10000000,LOAD\n'.repeat(14_000)}0x40,WRITEBACK\n`;
  assert.equal(refusal(late).code, 'trace-level-unknown');
  assert.equal(parse('address,type,hit,victim_address\n0x40,LOAD,0,\n').traits.belowPrivate, true);
  assert.equal(parse('address,type\n0x40,prefetch\n0x80,store\n').traits.belowPrivate, false);
});

test("the tools' own headers and asides are understood", () => {
  const simple =
    'Format: <data address>: <data size>, <(r)ead/(w)rite/opcode>\n0x401003:  5, call\n0x7ffc0008:  8, w\n';
  assert.deepEqual(
    parse(simple).steps.map(({ pc, stores }) => [pc, stores]),
    [[0x401003n, [0x7ffc0008n]]],
  );
  const legend = 'Format: <instr address>,<(r)ead/(w)rite>,<data size>,<data address>\n';
  assert.equal(parse(legend + fixture('dynamorio-memtrace.log')).footprintBytes, 768);
  assert.equal(
    parse(`${fixture('load-trace.txt')}*** Reached end of trace\n700, 2400, 7f3a10001500, 401000, 1\n`).loads,
    13,
  );
  assert.match(
    refusal('u,4096,64,0,10\nu,8192,64,0,20\nr,4160,64,0,30\nr,64,64,0,40\n').message,
    /commands are "u"/,
  );
});

test('whole numbers may be written as floats, unless digits were lost', () => {
  const { steps } = parse('op,address,gap,core\n1.0,1.398873532661760000e+14,5.0,0.0\n');
  assert.deepEqual([steps[0].stores, steps[0].gap], [[139887353266176n], 5]);
  assert.deepEqual(parse('0 1000.0\n1 2000.0\n', { format: 'din' }).steps[1].stores, [2000n]);
  for (const address of ['9007199254740994.0', '1.8446744073709552e+19'])
    assert.match(refusal(`address\n64.0\n${address}\n`).message, /line 3 .*rounded/);
  assert.match(refusal('address\n64.0\n64.5\n').message, /not an address/);
});
