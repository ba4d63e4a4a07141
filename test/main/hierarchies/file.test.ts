import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadHierarchy, parseHierarchyFile } from '../../../src/main/hierarchies/file.ts';
import { presets } from '../../../src/main/hierarchies/presets.ts';
import { changedFields } from '../../../src/shared/hierarchy/hierarchy.ts';
import { idleMissCycles, llcHitCycles } from '../../../src/sim/hierarchy.ts';
import { scratchFolder } from '../../support/runs.ts';

const folder = scratchFolder();

test('the presets have their published sizes and latencies', () => {
  const sizes = presets().map(({ id, hierarchy }) => [id, hierarchy.llc.size / 2 ** 20]);
  assert.deepEqual(Object.fromEntries(sizes), {
    reference: 1,
    champsim: 2,
    'champsim-prefetch': 2,
    crc1: 1,
    'crc1-4core': 4,
    crc2: 2,
    'crc2-4core': 8,
    'crc2-prefetch': 2,
    'crc2-4core-prefetch': 8,
    gpu: 0.25,
    server: 30,
  });
  const { hierarchy: crc1 } = loadHierarchy('crc1');
  assert.equal(llcHitCycles(crc1) + idleMissCycles(crc1), 240);
  assert.equal(llcHitCycles(loadHierarchy('crc2').hierarchy), 4 + 8 + 20);
});

test('a file reads the same however an editor saved it', () => {
  const text =
    '// Müller\n{\n  "LLC": { "Size": "2MiB", /* wide */ "ways": 32, },\n  "core.fetch": false\n}\n';
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  const forms = [
    text,
    `\ufeff${text}`,
    text.replaceAll('\n', '\r\n'),
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
  ];
  for (const form of forms) {
    writeFileSync(join(folder, 'mine.json'), form);
    const { name, hierarchy } = loadHierarchy(join(folder, 'mine.json'));
    assert.equal(name, 'mine');
    assert.deepEqual(changedFields(hierarchy), {
      'core.fetch': false,
      'llc.size': 2 << 20,
      'llc.ways': 32,
      'dram.timing': 'detailed',
    });
  }
});

test('a file may start from a preset', () => {
  const { llc, core } = parseHierarchyFile('{ "base": "crc2", "llc": { "ways": 8 } }').hierarchy;
  assert.deepEqual([llc.size, llc.ways, core.robEntries], [2 << 20, 8, 256]);
});

test('a fault is named with its place', () => {
  const cases = [
    ['{\n  "llc": {\n    "ways": "many"\n  }\n}', /line 3, column 5: llc.ways: "many" is not a number/],
    [
      '{\n  "llc": { "size": "2MiB" }\n  "private": "none"\n}',
      /line 3, column 3: not valid JSON \(comma expected\)/,
    ],
    ['{ "lineSize": 32,\n"lineSize": 64 }', /line 2, column 1: "lineSize" is given twice/],
    ['{ "llc.ways": 8, "llc": { "ways": 4 } }', /llc.ways: it is given twice/],
    ['{ "base": "crc3" }', /line 1, column 3: unknown hierarchy preset "crc3"/],
    ['[]', /is a JSON object/],
    [' ', /empty/],
    ['['.repeat(100_000), /nested too deeply/],
  ];
  for (const [text, message] of cases)
    assert.throws(() => parseHierarchyFile(text), { name: 'InputError', message });
  assert.throws(() => loadHierarchy('refrence'), /Did you mean "reference"/);
  assert.throws(() => loadHierarchy(join(folder, 'none.json')), /none.json: there is no such file/);
});
