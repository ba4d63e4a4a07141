import assert from 'node:assert/strict';
import { test } from 'node:test';
import { STEP_BELOW_PRIVATE, STEP_CONTINUES, STEP_FETCHES } from '../../../../src/sim/trace/chunk.ts';
import { parse, TEXT_SAMPLES } from '../../../support/trace-files.ts';

/** A step in few characters: gap, `+` if it continues, `!` below the private caches, operation, `@`PC, `/`thread. */
function sketch({ pc, flags, loads, stores, gap, thread }) {
  const hex = (value) => value.toString(16);
  const marks = (flags & STEP_CONTINUES ? '+' : '') + (flags & STEP_BELOW_PRIVATE ? '!' : '');
  const data = loads.length ? `L${hex(loads[0])}` : stores.length ? `S${hex(stores[0])}` : '-';
  const operation = flags & STEP_FETCHES ? 'I' : data;
  return `${gap || ''}${marks}${operation}${pc ? `@${hex(pc)}` : ''}${thread ? `/${thread}` : ''}`;
}
const sketched = (text, options) => parse(text, options).steps.map(sketch).join(' ');

const EXPECTED = {
  din: 'I@40a0 +Lff2f80@40a0 +Sff2f88@40a0 I@40a4 +L3e8@40a4',
  xdin: 'I@40a0 +Lff2f80@40a0 +Sff2f88@40a0 +L3e8@40a0',
  lackey: 'I@40a0 +L1fff000518@40a0 +L60225c@40a0 +S60225c@40a0 I@40a3 +S1fff000510@40a3',
  pinatrace: 'S7fffc7177908@7f85d3b852d3 L0@7f85d3b88a70 Lffffffff81a00040@7f85d3b88a74',
  'ramulator-cpu': '!L92c540 9!L7fff25284740 +!S69bf00 3000!L5577a40',
  'ramulator-memory': '!L12345680 !S4cbd56c0 !L4cbd5700',
  nvmain: '3!L51a9540 +!S25d3bc0 5!L25d3c00/1',
  'ramulator-unfiltered': '3S7ffe0000 L7ffe01c0 40L7ffe0380',
  'din-work': 'L817ae8 26- S817af8 2- L7f0a3b28 79-',
  memtrace: 'L7f3a10000000@401000 S7f3a100001c0@401004 L7f3a10000380@401000',
  'memtrace-simple': 'L7f3a10000000 S7f3a100001c0 L7f3a10000380',
  usimm: '9!L4d2c40@401000 !S81c0 70!L4d2c80@401008',
  dramsim: '29!L2000d5c0 129!S1ff96fc0 !L2000d600',
  gem5: 'L1000000@401000 S10001c0@401004 L1000380@401000',
  'ml-prefetch': '8!L7f3a10000000@40100a 18!L7f3a100001c0@401004 1!L7f3a10000380@40100a',
  addresses: 'L7f3a10000000 L7f3a100001c8 L601040',
  'pc-address': 'L7f3a10000000@401000 L7f3a100001c8@401003 L601040@401000',
  list: 'L7fffe7ff088 S7fffe7ff0c0 Lffffffffffffffff',
  csv: '2L1000@40a0 +S1040@40a0 9L2000@50b0/1',
};

const utf16 = (text) => Buffer.from(text, 'utf16le');
const SPELLINGS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.trimEnd(),
  'blank lines': (text) => `\n \n${text.replaceAll('\n', '\n\t\n')}`,
  comments: (text) => `# Müller 缓存\n${text.replaceAll('\n', '  # so\n// and so\n')}`,
  'a title': (text) => `Memory address trace of gcc, 2024\n-----\n${text}`,
  semicolons: (text) =>
    text.startsWith('address') ? text.replaceAll(',', ';') : text.replace(/(?<=[\w:]) +|,/g, ';'),
  tabs: (text) => text.replace(text.startsWith('address') ? /,/g : / /g, '\t'),
  'upper case': (text) => text.toUpperCase(),
  'lower case': (text) => text.toLowerCase(),
};

for (const [format, text] of Object.entries(TEXT_SAMPLES)) {
  test(`${format} is recognised and read, however it is spelled`, () => {
    const clean = parse(text);
    assert.equal(clean.format, format);
    assert.equal(clean.steps.map(sketch).join(' '), EXPECTED[format]);
    for (const [name, respell] of Object.entries(SPELLINGS)) {
      const words = { assumptions: [], firstLines: [] };
      assert.deepEqual({ ...parse(respell(text)), ...words }, { ...clean, ...words }, name);
    }
  });

  test(`${format} names a line that it cannot read`, () => {
    const lines = text.trimEnd().split('\n');
    const broken = [...lines, '', 'R 0xZZ', ...lines].join('\r\n');
    assert.throws(() => parse(broken), new RegExp(`Cannot read line ${lines.length + 2} \\("R 0xZZ"\\)`));
  });
}

test('pieces may end anywhere, even inside a character or a CRLF', () => {
  const lines = Array.from({ length: 12_000 }, (_, at) => `W 0x${(64 * at).toString(16)}\r\n`).join('');
  const bytes = utf16(`\ufeff${lines}`);
  assert.deepEqual(
    parse(bytes, {}, 3).steps.map(({ stores }) => Number(stores[0]) / 64),
    [...Array(12_000).keys()],
  );
  assert.throws(() => parse(utf16(`${lines}oops\r\n`), {}, 3), /line 12001 /);
});

test('a title is noted, but a faulty first record is no title', () => {
  assert.match(
    parse('gcc run 2\n\nop addr?\nR 0x10\n', { format: 'list' }).assumptions[0],
    /Lines 1, 3 are skipped/,
  );
  for (const first of ['R 0xZZ', 'X 0x40', 'R', 'R zzz', 'Raed 0x40']) {
    assert.throws(() => parse(`${first}\nR 0x10\nW 0x20\n`), /Cannot read line 1 /, first);
  }
});

test('the radix of bare addresses is stated, and can be changed', () => {
  assert.equal(sketched('R 1000\nW 2000\n'), 'L3e8 S7d0');
  assert.match(parse('R 1000\nW 2000\n').assumptions[0], /read as decimal; --address-radix 16/);
  assert.equal(sketched('R 1000\nW 2000\n', { radix: 16 }), 'L1000 S2000');
  assert.doesNotMatch(parse('R 1000\n', { radix: 16 }).assumptions.join(), /radix/);
  assert.equal(sketched('R 1000\nW 20f0\n'), 'L1000 S20f0');
  assert.match(parse('R 1000\nW 20f0\n').assumptions[0], /read as hexadecimal; --address-radix 10/);
  assert.equal(sketched('0041f7a0 R\n13f5e2c0 W\n'), 'L41f7a0 S13f5e2c0');
  assert.equal(sketched('0 1000\n1 2000\n'), 'L1000 S2000');
  assert.throws(() => parse(`${'R 1000\n'.repeat(40_000)}R 10a0\n`), {
    code: 'address-not-decimal',
    message: /line 40001 .*is not decimal/,
  });
});

test('addresses have 64 bits, and no more', () => {
  assert.equal(sketched('R 18446744073709551615\nR 9007199254740993\n'), 'Lffffffffffffffff L20000000000001');
  assert.throws(() => parse('R 5\nR 18446744073709551616\n'), /line 2 .*64 bits/);
  assert.throws(() => parse('R 0x5\nR 0x10000000000000000\n'), /line 2 .*64 bits/);
  assert.throws(() => parse('address\n12\n1.40734E+14\n'), /line 3 .*spreadsheet has rounded/);
  assert.match(parse('R 0\nW 0\n').assumptions[0], /Every address in the trace is zero/);
});

test("Ramulator's first lines are told from Dinero's by their addresses", () => {
  assert.equal(parse('0 9618752\n1 89528192\n0 89618496\n2 89619008\n').format, 'ramulator-cpu');
});

test('without fetches, each reference is an instruction', () => {
  const { instructions, traits } = parse(' L 10,4\n M 2a,4\n');
  assert.deepEqual([instructions, traits.instructions], [3, false]);
  assert.match(parse('0 10a\n5 10a\n').assumptions[0], /invalidate records are left out/);
});

test("NVMain's contents are the new bytes, in order, in both versions", () => {
  const bytes = Buffer.from(Array.from({ length: 64 }, (_, at) => 255 - at));
  const [fresh, old] = [bytes.toString('hex'), '0'.repeat(128)];
  for (const text of [
    `9 W 0x40 ${fresh} 0`,
    `NVMV0\n9 W 0x40 ${fresh} 0`,
    `NVMV1\n9 W 0x40 ${fresh} ${old} 0`,
    `data,address\n0x${fresh},0x40`,
  ]) {
    const { steps, traits } = parse(text);
    assert.deepEqual([Buffer.from(steps[0].contents[0].buffer), traits.contents], [bytes, true]);
  }
  assert.throws(() => parse(`NVMV2\n9 W 0x40 ${fresh} 0\n`), /line 2 .*versions 0 and 1/);
  assert.throws(() => parse(`address,data\n0x40,${fresh}\n0x80,ff\n`), /line 3 .*128 hexadecimal digits/);
  assert.match(parse('address,data\n0x40,ff\n').assumptions.join(), /data in the trace is ignored/);
});

test('a table may quote, reorder, add and repeat its columns', () => {
  const table = 'sep=;\n"Note";"Is write";"Address (hex)";\n"a; b";TRUE;"0x40";\n;false;0x80;\n';
  assert.equal(sketched(table), 'S40 L80');
  assert.match(parse(table).assumptions[0], /columns are ignored: "Note"/);
  assert.equal(sketched('gap addr op\n5 0x40 m\n0 0x80 r\n'), '5L40 +S40 L80');
  assert.equal(sketched('icount,addr\n0,0x40\n3,0x80\nicount,addr\n5000000000,0xc0\n'), 'L40 2L80 Lc0');
  assert.deepEqual(parse('tid,address\n7,0x40\n3,0x40\n7,0x80\n').threadInstructions, [2, 1]);
  assert.throws(() => parse('icount,addr\n9,0x40\n3,0x80\n'), /line 3 .*below the one before/);
  assert.throws(() => parse('address,op\n0x40,R\n1,024,W\n'), /line 3 .*header has 2 columns, and it has 3/);
  assert.throws(() => parse('address,op\n0x40,R\n#REF!,W\n'), /line 3 .*spreadsheet's error/);
  assert.throws(() => parse('address,core\n0x40,0\n0x80,n/a\n'), /line 3 .*thread's number/);
});

test('limits are refused by line', () => {
  assert.throws(
    () => parse(`R 0x40\nW 0x${'0'.repeat(70_000)}\n`),
    /Line 2 is longer than the limit of 64 KiB/,
  );
  const threads = Array.from({ length: 1025 }, (_, thread) => `${thread},0x40\n`).join('');
  assert.throws(() => parse(`core,address\n${threads}`), /line 1026 .*at most 1024 threads/);
  assert.throws(() => parse('7 6400\n3000000000 12800\n', { format: 'ramulator-cpu' }), /line 2 .*2 billion/);
});

test('files that are not traces are told for what they are', () => {
  const cases = [
    ['', /empty/],
    ['# nothing\n\n', /empty/],
    ['\n<!DOCTYPE html>\n<html><title>404</title>', /web page/],
    ['version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n', /Git LFS pointer/],
    ['Dear reader,\nthis is a letter.\n', /any known format. Line 1 is "Dear reader,"/],
    ['address,op\n', /no instructions or references/],
    [Buffer.alloc(6400), /nothing but zeros/],
  ];
  for (const [input, message] of cases) assert.throws(() => parse(input), { name: 'InputError', message });
  assert.throws(() => parse('R 0x40\n', { format: 'dinner' }), /no trace format "dinner".* din,/);
});
